export interface Flag {
  /** How help shows the value. A flag without `value` or `choices` takes none. */
  value?: string;
  choices?: readonly string[];
  short?: string;
  repeats?: true;
  /** An empty value is refused elsewhere, since it is mostly a shell variable that was never set. */
  mayBeEmpty?: true;
  about: string;
}

/** Every flag, once. commands.ts says which command takes which. */
export const FLAGS = {
  expression: { short: 'e', value: 'SCRIPT', repeats: true, mayBeEmpty: true, about: 'add to the script; repeatable' },
  file: { short: 'f', value: 'FILE', repeats: true, about: 'add the script in a file; - is standard input' },
  quiet: { short: 'n', about: 'keep only what the script prints, as in sed' },
  dialect: { choices: ['modern', 'basic', 'extended'], about: 'the pattern syntax: modern by default, basic as in plain sed' },
  'regexp-extended': { short: 'E', about: 'the same as --dialect extended' },
  'whole-file': { about: 'let a match span lines' },
  part: { choices: ['name', 'stem', 'base', 'ext', 'path'], about: 'what the rule sees; the whole name by default' },

  map: { value: 'FILE', about: 'rename by a table of old path and new name' },
  names: { value: 'FILE', about: 'take new names from a list, one a line, in the sort order' },
  editor: { about: 'edit the names, or the lines that --matches finds, in $VISUAL or $EDITOR' },
  example: { value: 'OLD NEW', repeats: true, about: 'infer the rule from an example; repeatable' },

  'unique-lines': { about: 'keep the first of each line' },
  'unique-fields': { value: 'SEP', about: 'keep the first of each field in its line' },
  eol: { choices: ['lf', 'crlf'], about: 'convert line endings' },
  convert: { value: 'NAME', about: 'save in this encoding; utf-8-bom has a byte-order mark, utf-8 none' },
  select: { value: 'CSS', about: 'work on these HTML or XML elements' },
  'text-only': { about: 'the script sees the text of the selected elements, and no tags' },
  remove: { about: 'delete the selected elements whole' },

  in: { choices: ['contents', 'names', 'both'], about: 'where to replace; contents by default' },
  regex: { about: 'FROM is a pattern, and TO may hold $1 and ${tokens}' },
  wildcard: { about: '* and ? in FROM match any text and any one character, and come back in TO' },
  'ignore-case': { about: 'match upper and lower case alike' },
  word: { about: 'match whole words only' },
  loose: { about: 'a quote, hyphen or space also matches its typographic and no-break forms' },
  'preserve-case': { about: 'replace userName, USER_NAME, user-name each in its own style' },
  pairs: { value: 'FILE', about: 'replace by a two-column table, all pairs at once' },
  list: { value: 'FILE', about: 'plain texts, one a line: replace deletes them, extract prints their lines' },
  with: { value: 'TEMPLATE', mayBeEmpty: true, about: 'put this in place of the listed strings' },
  'outside-links': { about: 'with a list or table, leave alone what is in a link or tag already' },

  matches: { value: 'REGEX', about: 'extract prints each match on a line; edit --editor opens their lines' },
  plain: { about: 'what --matches looks for is plain text' },
  lines: { about: 'print each line that holds a match' },
  field: { value: '[NAME=]CSS[@ATTR]', repeats: true, about: 'print the selected elements as CSV, with this column; repeatable' },
  unique: { about: 'print each result once' },
  'list-files': { short: 'l', about: 'print the files that have results, or all that the filters choose' },
  null: { about: 'end each listed file with NUL' },
  rows: { about: 'print the rows of the --files-from table whose files would be listed' },
  attr: { value: 'NAME', about: 'print this attribute of the selected elements' },
  count: { about: 'print only the total' },
  csv: { about: 'print file, line, match and groups as a table' },
  binary: { about: 'look in binary files too' },

  at: { value: 'REGEX', about: 'cut at matching lines, which are dropped' },
  brackets: { about: 'keep each top-level {}, [], () or <> block' },
  'bracket-kinds': { value: 'SIGNS', about: "only these kinds of bracket count, as in '{}[]'" },
  out: { value: 'DIR', about: 'put the results in this folder; the originals stay' },
  move: { about: 'with --out: move the files instead of copying' },
  'keep-mtime': { about: 'edited files keep their modified time' },
  'set-mtime': { value: 'TOKEN', about: 'set the modified time from a date token, such as taken' },
  'remove-emptied': { about: 'remove the folders that the batch empties' },

  include: { value: 'GLOB', repeats: true, about: 'only files that match; repeatable' },
  exclude: { value: 'GLOB', repeats: true, about: 'leave out files that match; repeatable' },
  containing: { value: 'TEXT', repeats: true, about: 'only files that hold this plain text; repeatable, all must be there' },
  'not-containing': { value: 'TEXT', repeats: true, about: 'only files that lack this plain text; repeatable' },
  'older-than': { value: 'AGE', about: 'only files modified before this: 30d, 6w, 3mo, 1y or a date' },
  'newer-than': { value: 'AGE', about: 'only files modified since then' },
  'larger-than': { value: 'SIZE', about: 'only files above this size, such as 500MB' },
  'smaller-than': { value: 'SIZE', about: 'only files below this size' },
  duplicates: { choices: ['only', 'skip'], about: 'take only the files that repeat the bytes of another, or leave those out' },
  depth: { value: 'N', about: "how deep to go; 1 is the folder's own entries" },
  hidden: { about: 'take in dot files, and system files such as Thumbs.db' },
  packages: { about: 'enter apps and photo, music and video libraries' },
  download: { about: 'read files that are only in the cloud, which downloads them' },
  'no-ignore': { about: 'take in what a .gitignore leaves out' },
  'files-from': { value: 'FILE', about: 'take paths from a list, one a line; - is standard input' },
  column: { value: 'NAME', about: 'that list is a table, and this column holds the paths' },
  header: { choices: ['yes', 'no'], about: 'whether a table or list begins with headings; guessed for tables' },
  sheet: { value: 'NAME', about: "the workbook's sheet that holds the table or list; the first by default" },
  columns: { value: 'FROM,TO', about: "the table's two columns, or the list's one, by heading, letter or number" },
  folders: { about: 'rename folders too' },
  'only-folders': { about: 'rename folders and no files' },
  companions: { about: 'keep photos, videos and songs together with their raw files, sidecars and subtitles' },
  sidecars: { about: 'keep together all files that share a stem' },
  shift: { value: '[MODEL=]OFFSET', repeats: true, about: 'correct the date taken for one camera or all, as Z6=+7h or -1h30m; repeatable' },
  undated: {
    choices: ['stop', 'leave', 'mtime'],
    about: 'files without a date taken: a problem (default), left alone, or dated as modified',
  },
  'update-links': { about: 'mend links, imports and playlists that lead to or from a moved file' },
  'update-mentions': { about: 'as --update-links, and also mend paths in prose, comments and other unsure places' },
  'link-targets': { about: 'as --documents, and rules also see the addresses of links' },
  documents: { about: 'look inside Word, Excel, PowerPoint, OpenDocument and EPUB files; search PDFs too' },
  ocr: { about: 'read the pages of PDFs that hold no text, offline' },
  sort: { choices: ['name', 'mtime', 'created', 'size', 'taken'], about: 'the order for numbering; by name by default' },
  reverse: { about: 'turn that order round' },
  encoding: { value: 'NAME', about: 'the encoding of files, tables, lists and scripts that are not Unicode' },

  apply: { about: 'carry it out; without this, only preview' },
  'on-conflict': { choices: ['stop', 'skip', 'number'], about: 'stop at any problem (default), skip those files, or number clashes' },
  clash: { value: 'TEMPLATE', about: 'number clashes with this suffix; " (${n})" by default' },
  'clash-first': { about: 'number the first of the clashing names too' },
  continue: { about: 'count on from the highest number among the names that are there' },
  'dry-run': { about: 'say what would happen, and change nothing' },
  merge: { about: 'also take files that were edited since, on other lines' },
  chain: { about: 'also undo the later batches that stand in its way' },
  find: { value: 'TEXT', about: 'list all the names of the files whose old or new path holds this' },
  abandon: { about: 'give up on a batch that cannot be restored, and leave its files as they lie' },
  'this-disk': { about: 'take the disk that is there for the one that the batch ran on' },
  export: { choices: ['csv', 'patch'], about: 'write the batch to the file named by --to' },
  to: { value: 'FILE', about: 'the new file that --export writes' },
  limit: { value: 'SIZE', about: 'set how much history may hold, such as 500MB or 4GB' },
  clear: { about: 'forget every batch; none can be undone afterwards' },

  json: { about: 'print one JSON document' },
  verbose: { short: 'v', about: 'list every file and every change, however many' },
  help: { short: 'h', about: 'show this help' },
  version: { about: 'show the version; with --verbose, which native parts work here' },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

type Given<Spec> = Spec extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Spec extends { repeats: true }
    ? string[]
    : Spec extends { value: string }
      ? string
      : true;

/** The flags of one call. */
export type Flags = { -readonly [Name in FlagName]?: Given<(typeof FLAGS)[Name]> };

export const flagSpec = (name: FlagName): Flag => FLAGS[name];

export const isFlagName = (name: string): name is FlagName => Object.hasOwn(FLAGS, name);

/** What follows the flag in a call, as help shows it. */
export const valueLabel = (name: FlagName): string | undefined => flagSpec(name).value ?? flagSpec(name).choices?.join('|');
