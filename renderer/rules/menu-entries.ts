/** What Add rule offers: rules, and by an everyday word also filled-in rules, filters and starters. Each is one line. */
import { Clock, ListFilter, TextSearch, WandSparkles, type LucideIcon } from 'lucide-react';
import { ruleKinds, type Rule, type RuleKind } from '#shared/rules/kinds/index';
import { starters } from '#shared/starters';
import { FLATTEN, ONLY_REPAIR, recipeOfStarter } from '../job/defaults';
import { loadRecipe } from '../job/load-recipe';
import { setFilters, setOptions } from '../job/recipe';
import { showFilters, showScreen } from '../job/screen';
import { forms } from './forms/index';
import { addRule } from './store';

export const GROUPS = ['Names or contents', 'Build names', 'Rework names', 'Contents'] as const;
const [EITHER, BUILD, REWORK, CONTENTS] = GROUPS;

export interface Entry {
  title: string;
  icon: LucideIcon;
  /** Without one it is found only by searching. */
  group?: (typeof GROUPS)[number];
  example: string;
  explanation: string;
  /** What else people call the job. */
  words: string;
  run: () => void;
}

function rule(kind: RuleKind, group: Entry['group'], example: string, words: string): Entry {
  const { title, explanation } = ruleKinds[kind];
  return { title, icon: forms[kind].icon, group, example, explanation, words, run: () => addRule(kind) };
}

function preset<Kind extends RuleKind>(
  title: string,
  kind: Kind,
  fields: Partial<Extract<Rule, { kind: Kind }>>,
  example: string,
  words = '',
): Entry {
  return { ...rule(kind, undefined, example, words), title, explanation: `${example}.`, run: () => addRule(kind, fields) };
}

/** `field` is the label of the field in Filters that gets the keyboard. */
function filter(title: string, field: string, words: string): Entry {
  const explanation = 'Opens Filters, which chooses the files that the rules see.';
  return { title, icon: ListFilter, example: 'A filter', explanation, words: `filter ${words}`, run: () => showFilters(field) };
}

function flatten(): void {
  addRule('moveInto', FLATTEN.fields);
  setOptions(FLATTEN.options);
}

/** In the order of the menu. */
const ENTRIES: Entry[] = [
  rule('replace', EITHER, 'IMG_7 → Rome 7', 'search wildcards regex substitute change swap'),
  rule('pairs', EITHER, 'cat → dog, red → blue', 'table csv translate list words glossary several multiple'),
  rule('script', EITHER, 's/(\\d+)-(\\d+)/$2-$1/', 'perl regex'),
  rule('newName', BUILD, 'IMG_7 → 2031-03-24 001', 'template exif tags photo music rename date taken'),
  rule('insert', BUILD, 'lease → Agreement lease', 'prefix suffix append prepend add text'),
  rule('number', BUILD, 'beach → beach 001', 'counter sequence letters numbering renumber index'),
  rule('moveInto', BUILD, 'a.jpg → 2031/03/a.jpg', 'sort directory organize organise group subfolders'),
  rule('sortByKind', BUILD, 'tax.pdf → Documents/tax.pdf', 'downloads tidy desktop type organize organise archive older duplicates'),
  rule('map', BUILD, 'scan1, scan2 → Lease, Tax', 'spreadsheet csv excel'),
  rule('remove', REWORK, 'Song (live) → Song', 'delete trim strip prefix suffix parentheses truncate cut shorten'),
  rule('fields', REWORK, 'Fox - Den → Den - Fox', 'delimiter separator columns parts order'),
  rule(
    'changeCase',
    REWORK,
    'old TOWN → Old Town',
    'capitals headline camel kebab lowercase uppercase capitalize capitalise caps titlecase small letters',
  ),
  rule('changeNumbers', REWORK, 'page 7 → page 007', 'zeros padding increment subtract offset shift'),
  rule('changeDates', REWORK, '24.3.2031 → 2031-03-24', 'format month year iso'),
  rule('extension', REWORK, 'a.JPEG → a.jpg', 'type suffix'),
  rule('cleanUp', REWORK, 'café_menu → cafe menu', 'underscores diacritics sanitize spaces accents special characters names'),
  rule('lines', CONTENTS, 'Delete lines with DEBUG', 'blank empty whitespace trailing'),
  rule('convert', CONTENTS, 'Windows-1252 → UTF-8', 'encoding charset bom unicode'),
  rule('markup', CONTENTS, 'Remove each div.advert', 'css selector tags'),
  rule('split', CONTENTS, 'book → book-001, book-002', 'chapters'),
  {
    title: 'Extract',
    icon: TextSearch,
    group: CONTENTS,
    example: 'List what the files hold',
    explanation: 'Lists matches, lines or records, to copy or save. It changes nothing.',
    words: 'grep collect export',
    run: () => showScreen('extract'),
  },
  preset('Lowercase', 'changeCase', { to: 'lower' }, 'Old TOWN → old town'),
  preset('Lowercase with hyphens', 'changeCase', { to: 'kebab' }, 'Old Town → old-town', 'dashes slug web'),
  preset('Lowercase with underscores', 'changeCase', { to: 'snake' }, 'Old Town → old_town'),
  preset('Uppercase', 'changeCase', { to: 'upper' }, 'Old town → OLD TOWN'),
  preset('Capitalize', 'changeCase', { to: 'title' }, 'old town → Old Town', 'capitalise'),
  {
    ...preset('Flatten folders', 'moveInto', {}, 'a/b/c.jpg → c.jpg', 'unnest nested subfolders collapse gather empty emptied'),
    explanation: 'Brings all files to the top folder. Names that clash get a number, and the emptied folders go.',
    run: flatten,
  },
  preset(
    'Correct wrong extensions',
    'extension',
    { action: 'correct' },
    'a.heic that is a JPEG → a.jpg',
    'fix repair missing true real type format',
  ),
  preset('Repair garbled names', 'cleanUp', ONLY_REPAIR, 'CafÃ© → Café', 'fix mojibake encoding broken strange percent url umlauts'),
  {
    title: 'Set the modified time',
    icon: Clock,
    example: 'From the date taken',
    explanation: 'Gives photos and videos the time at which they were taken. Options has the other dates.',
    words: 'date mtime timestamp touch file',
    run: () => setOptions({ setModified: 'taken', undated: 'leave' }),
  },
  {
    ...filter('Find duplicates', 'Duplicates', 'duplicate identical same copies twice dedupe files'),
    explanation: 'Lists only the files that repeat another, each beside its original. A rule can then move them aside.',
    run: () => setFilters({ duplicates: 'only' }),
  },
  filter('Older or newer files', 'Older than', 'old age date modified recent days year'),
  filter('Larger or smaller files', 'Larger than', 'size big bigger large small'),
  preset('Drop repeated lines', 'tidy', { uniqueLines: true }, 'a, b, a → a, b', 'duplicates unique tidy'),
  preset('Line endings', 'tidy', { eol: 'lf' }, 'CRLF → LF', 'newlines dos unix tidy'),
  filter('Only some types', 'Include', 'include extension kind select'),
  filter('Leave files out', 'Exclude', 'exclude ignore except skip'),
  filter('Files with a text', 'Containing', 'containing contains'),
  filter('Subfolders or not', 'Depth', 'depth recursive levels'),
  filter('Rename folders', 'Work on', 'directories'),
  filter('Hidden files', 'Hidden files', 'dotfiles'),
  ...starters.map((starter) => ({
    title: starter.recipe.name,
    icon: WandSparkles,
    example: 'A whole recipe',
    explanation: starter.explanation,
    words: 'starter recipe',
    run: () => loadRecipe(recipeOfStarter(starter)),
  })),
];

/** The entries that have every typed word, those with it in their title first. */
export function entriesFor(search: string): Entry[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return ENTRIES.filter(({ group }) => group);
  // Only a word's start counts, or “older” would find every “folder”.
  const has = (text: string): boolean => words.every((word) => ` ${text.toLowerCase().replace(/[(_,]/g, ' ')}`.includes(` ${word}`));
  const inFull = ENTRIES.filter((entry) => has(`${entry.title} ${entry.explanation} ${entry.words}`));
  return [...new Set([...ENTRIES.filter(({ title }) => has(title)), ...inFull])];
}
