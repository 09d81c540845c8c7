import type { FlagName } from './flags';

export interface Command {
  usage: string;
  about: string;
  /** The words that its argument can be. */
  choices?: readonly string[];
  /** The flags that it takes, under the headings of its help. */
  flags: Record<string, FlagName[]>;
  examples: string[];
}

export const SHELLS = ['bash', 'zsh', 'fish', 'powershell'] as const;
export type Shell = (typeof SHELLS)[number];

export const SCRIPT_FLAGS: FlagName[] = ['expression', 'file', 'quiet', 'dialect', 'regexp-extended'];
const FILTERS: FlagName[] = [
  'include',
  'exclude',
  'containing',
  'not-containing',
  'depth',
  'hidden',
  'packages',
  'download',
  'no-ignore',
  'documents',
  'ocr',
];
const FILES: FlagName[] = [...FILTERS, 'files-from', 'column', 'header', 'sheet'];
const BY_FACTS: FlagName[] = ['older-than', 'newer-than', 'larger-than', 'smaller-than', 'duplicates'];
const NAMES: FlagName[] = ['folders', 'only-folders', 'companions', 'sidecars', 'update-links', 'update-mentions', 'clash', 'clash-first'];
const ORDER: FlagName[] = ['sort', 'reverse', 'shift', 'undated'];
const FILES_AND_NAMES = {
  Files: [...FILES, ...BY_FACTS, 'link-targets', 'encoding'],
  Names: [...NAMES, 'remove-emptied'],
  'Order and dates': [...ORDER, 'continue', 'set-mtime'],
} satisfies Command['flags'];
const BATCH: FlagName[] = ['apply', 'on-conflict', 'json', 'verbose'];
const DESTINATION: FlagName[] = ['out', 'move'];
const REPLAY: FlagName[] = ['dry-run', 'merge', 'this-disk', 'on-conflict', 'json', 'verbose'];

export const COMMANDS = {
  open: { usage: '[PATH…]', about: 'open the window; "open" may be left out', flags: {}, examples: ['open Photos'] },
  rename: {
    usage: 'SCRIPT PATH…',
    about: 'run a sed script on names',
    flags: {
      Rule: [...SCRIPT_FLAGS, 'part', 'map', 'names', 'columns', 'editor', 'example'],
      ...FILES_AND_NAMES,
      Batch: [...DESTINATION, 'keep-mtime', ...BATCH],
    },
    examples: [
      `rename 's/^/Agreement /' Contracts --include '*.doc'`,
      "rename 's/.*/${taken} ${n|pad:3}/' Photos --part stem --sort taken",
      `rename --example IMG_20300102.jpg 2030-01-02.jpg Photos --apply`,
    ],
  },
  edit: {
    usage: 'SCRIPT PATH…',
    about: 'run a sed script on contents',
    flags: {
      Rule: [...SCRIPT_FLAGS, 'whole-file', 'unique-lines', 'unique-fields', 'eol', 'convert', 'select', 'text-only', 'remove'],
      'By hand': ['editor', 'matches', 'plain', 'ignore-case', 'word'],
      Files: [...FILES, ...BY_FACTS, 'link-targets', 'encoding'],
      'Order and dates': ORDER,
      Batch: [...DESTINATION, 'keep-mtime', ...BATCH],
    },
    examples: [
      `edit '/^DEBUG/d' logs`,
      `edit -E 's/([0-9]+)px/\\1pt/g' styles --apply`,
      `edit --select div.advert --remove site`,
      `edit --convert utf-8 docs`,
      `edit --editor --matches 'port *=' config --apply`,
    ],
  },
  replace: {
    usage: 'FROM TO PATH…',
    about: 'replace plain text in contents, names or both',
    flags: {
      Rule: [
        'in',
        'regex',
        'wildcard',
        'ignore-case',
        'word',
        'loose',
        'preserve-case',
        'whole-file',
        'part',
        'pairs',
        'list',
        'columns',
        'with',
        'outside-links',
      ],
      ...FILES_AND_NAMES,
      Batch: [...DESTINATION, 'keep-mtime', ...BATCH],
    },
    examples: [
      `replace colour color docs --word`,
      `replace 'user name' 'login id' src --preserve-case --in both`,
      `replace --pairs terms.csv docs`,
    ],
  },
  run: {
    usage: 'RECIPE PATH…',
    about: 'run a saved recipe, or one in a JSON file',
    flags: { ...FILES_AND_NAMES, Batch: [...DESTINATION, 'keep-mtime', ...BATCH] },
    examples: [`run 'Photos and videos by date' Photos`, `run tidy.json Downloads --apply`],
  },
  extract: {
    usage: 'SCRIPT PATH…',
    about: 'print from contents, as sed -n does',
    flags: {
      Rule: [
        ...SCRIPT_FLAGS,
        'whole-file',
        'matches',
        'plain',
        'lines',
        'list',
        'columns',
        'ignore-case',
        'word',
        'select',
        'attr',
        'field',
      ],
      Files: [...FILES, 'binary', 'encoding'],
      Output: ['unique', 'count', 'csv', 'list-files', 'null', 'rows', 'verbose'],
    },
    examples: [
      `extract '/BEGIN/,/END/p' notes`,
      `extract --matches 'id-(\\d+)' logs --csv`,
      `extract --select a --attr href site`,
      `extract --list-files --containing TODO src`,
    ],
  },
  split: {
    usage: 'PATH… --out DIR',
    about: 'cut files into numbered pieces',
    flags: { Rule: ['at', 'brackets', 'bracket-kinds', 'out'], Files: [...FILES, 'encoding'], Batch: BATCH },
    examples: [`split book.txt --at '^Chapter \\d+' --out chapters`, `split dump.txt --brackets --out records --apply`],
  },
  watch: {
    usage: 'RECIPE DIR',
    about: 'run a recipe on files as they arrive',
    flags: {
      Files: [...FILTERS, ...BY_FACTS, 'link-targets', 'encoding'],
      Names: ['companions', 'sidecars', 'update-links', 'update-mentions', 'clash'],
      'Order and dates': ORDER,
      Batch: [...DESTINATION, 'keep-mtime', 'apply', 'on-conflict', 'json'],
    },
    examples: [`watch 'Tidy downloads' Downloads --apply`],
  },
  recipes: { usage: '', about: 'list the saved and starter recipes', flags: { Output: ['json'] }, examples: ['recipes'] },
  history: {
    usage: '[ID]',
    about: "list the batches, or show one batch's changes",
    flags: { Flags: ['find', 'export', 'to', 'limit', 'clear', 'json', 'verbose'] },
    examples: ['history', 'history --find IMG_4001', 'history --limit 4GB'],
  },
  undo: {
    usage: '[ID]',
    about: 'take back the newest batch, or the given one',
    flags: { Flags: ['chain', ...REPLAY] },
    examples: ['undo', 'undo 3 --chain', 'undo --merge --dry-run', 'undo --on-conflict skip'],
  },
  redo: { usage: '[ID]', about: 'apply an undone batch again', flags: { Flags: REPLAY }, examples: ['redo --dry-run'] },
  recover: {
    usage: '',
    about: 'restore the files of a batch that was cut short',
    flags: { Flags: ['dry-run', 'abandon', 'this-disk', 'json'] },
    examples: ['recover --dry-run'],
  },
  completions: {
    usage: 'SHELL',
    about: 'print a script that completes flags on Tab',
    choices: SHELLS,
    flags: {},
    examples: ['completions bash', 'completions fish > rebatch.fish'],
  },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

export const COMMAND_NAMES = Object.keys(COMMANDS) as CommandName[];

export const commandNamed = (name: string | undefined): CommandName | undefined => COMMAND_NAMES.find((known) => known === name);

export const flagsOf = (command: CommandName): FlagName[] => Object.values<FlagName[]>(COMMANDS[command].flags).flat();

export const takesFlag = (command: CommandName, flag: FlagName): boolean =>
  flag === 'help' || flag === 'version' || flagsOf(command).includes(flag);
