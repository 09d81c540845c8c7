/** What version 2 of a recipe adds to version 1. Releases that read no later version exist, so this never changes. */
import { free, type Fields, type Format } from './format';
import { VERSION_1 } from './version-1';

const ADDED_TO_RULES: Record<string, Fields> = {
  replace: free('wildcard findOnly'),
  remove: {
    ...free('toEnd until keepMarkers'),
    what: ['first', 'last', 'range', 'brackets', 'digits', 'prefix', 'suffix', 'before', 'after', 'between', 'characters', 'bracketSigns'],
    occurrence: ['first', 'last'],
    brackets: ['all', 'round', 'square', 'curly'],
  },
  fields: { ...free('delimiter fields joiner'), action: ['keep', 'drop', 'swap'], part: ['name', 'stem', 'ext', 'path'] },
  changeCase: { to: ['lower', 'upper', 'title', 'headline', 'sentence', 'camel', 'pascal', 'snake', 'kebab'] },
  number: { style: ['digits', 'letters', 'capitals'] },
  changeNumbers: { ...free('add digits'), which: ['last', 'first', 'all'], width: ['widest', 'fixed', 'keep'] },
  changeDates: { ...free('format'), order: ['ask', 'dmy', 'mdy', 'ymd'], at: ['same', 'start', 'end'] },
  convert: free('to'),
  markup: free('textOnly'),
  split: free('brackets'),
  pairs: free('outsideLinks'),
  list: free('outsideLinks'),
  map: free('keepExtensions names'),
};

const kinds = Object.keys({ ...VERSION_1.rules, ...ADDED_TO_RULES });

export const VERSION_2: Format = {
  ...VERSION_1,
  filters: { ...VERSION_1.filters, ...free('containing notContaining packages') },
  options: {
    ...VERSION_1.options,
    ...free('companions shift clash clashFirst continue out move keepModified updateLinks documents'),
    sort: ['name', 'mtime', 'created', 'size', 'taken'],
    undated: ['stop', 'leave', 'mtime'],
  },
  everyRule: { ...VERSION_1.everyRule, ...free('except') },
  rules: Object.fromEntries(kinds.map((kind) => [kind, { ...VERSION_1.rules[kind], ...ADDED_TO_RULES[kind] }])),
  tokens: [
    ...VERSION_1.tokens,
    ...'parent.N n.match taken exif.aperture exif.shutter exif.focal video.width video.height video.duration'.split(' '),
    ...'place.city place.country audio.albumArtist audio.composer doc.title doc.author'.split(' '),
  ],
  tokenFilters: [...VERSION_1.tokenFilters, ...'headline digits letters replace month or pad:auto'.split(' ')],
};
