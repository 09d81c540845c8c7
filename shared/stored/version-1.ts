/** All that version 1 of a recipe and of the settings can hold. Releases that read only version 1 exist, so this never changes. */
import { free, type Fields, type Format } from './format';

const target = ['names', 'contents', 'both'];
const part = ['name', 'stem', 'ext', 'path'];
const dialect = ['modern', 'basic', 'extended'];

const RECIPE_FIELDS = free('version name rules filters options');
const FILTER_FIELDS: Fields = { ...free('include exclude depth hidden ignored'), kinds: ['files', 'folders', 'both'] };
const OPTION_FIELDS: Fields = {
  ...free('reverse sidecars encoding'),
  sort: ['name', 'mtime', 'size', 'taken'],
  onConflict: ['stop', 'skip', 'number'],
};
const SETTINGS_FIELDS = free('version lastRecipe recentFolders layouts sideBySide showWhitespace');

const COMMON_RULE_FIELDS = free('kind id enabled only');
const RULE_FIELDS: Readonly<Record<string, Fields>> = {
  replace: { ...free('find replace regex ignoreCase word preserveCase wholeFile'), target, part },
  newName: { ...free('template'), part },
  insert: { ...free('text position anchor'), at: ['start', 'end', 'position', 'before', 'after'], part },
  remove: { ...free('count from to text'), what: ['first', 'last', 'range', 'brackets', 'digits', 'prefix', 'suffix'], part },
  changeCase: { to: ['lower', 'upper', 'title', 'sentence', 'camel', 'pascal', 'snake', 'kebab'], part },
  number: { ...free('start step padding separator perFolder'), at: ['start', 'end', 'replace'] },
  extension: { ...free('to'), action: ['set', 'add', 'remove', 'lower', 'upper'] },
  cleanUp: { ...free('underscores accents windows'), spaces: ['keep', 'tidy', 'underscore', 'hyphen', 'remove'], part },
  moveInto: { ...free('folder'), under: ['here', 'top'] },
  lines: {
    ...free('find until markers regex ignoreCase'),
    action: ['delete', 'keep', 'deleteBlank', 'trimEnd', 'trimStart', 'trim'],
    where: ['matching', 'between'],
  },
  tidy: { ...free('uniqueLines uniqueFields'), eol: ['keep', 'lf', 'crlf'] },
  markup: { ...free('selector script'), action: ['remove', 'script'], dialect },
  split: { ...free('at outFolder'), by: ['pattern', 'brackets'] },
  pairs: { ...free('pairs ignoreCase word preserveCase'), target, part },
  list: { ...free('items template ignoreCase word'), target, part },
  map: free('rows'),
  script: { ...free('script quiet wholeFile'), dialect, target, part },
};

const TOKENS = [
  ...['name', 'stem', 'ext', 'parent', 'original', 'size', 'n', 'n.folder', 'mtime', 'created', 'now', 'hash.sha256', 'hash.md5', 'uuid'],
  ...['date', 'make', 'model', 'lens', 'iso', 'width', 'height'].map((name) => `exif.${name}`),
  ...['artist', 'album', 'title', 'track', 'disc', 'year', 'genre'].map((name) => `audio.${name}`),
];
const TOKEN_FILTERS = 'upper lower title sentence camel pascal snake kebab trim length number ascii pad add times slice default'.split(' ');

export const VERSION_1: Format = {
  recipe: RECIPE_FIELDS,
  filters: FILTER_FIELDS,
  options: OPTION_FIELDS,
  settings: SETTINGS_FIELDS,
  everyRule: COMMON_RULE_FIELDS,
  rules: RULE_FIELDS,
  tokens: TOKENS,
  tokenFilters: TOKEN_FILTERS,
};
