import { ruleKinds, type RuleKind } from '#shared/rules/kinds/index';

interface Entry {
  group: (typeof GROUPS)[number];
  example: string;
  /** What else people call the job. */
  words?: string;
}

export const GROUPS = ['Names or contents', 'Build names', 'Rework names', 'Contents'] as const;
const [EITHER, BUILD, REWORK, CONTENTS] = GROUPS;

/** In the order of the menu. */
export const ENTRIES: Record<RuleKind, Entry> = {
  replace: { group: EITHER, example: 'IMG_7 → Rome 7', words: 'search wildcards regex' },
  pairs: { group: EITHER, example: 'cat → dog, red → blue', words: 'table csv translate' },
  list: { group: EITHER, example: 'draft, old, copy → nothing', words: 'words glossary' },
  script: { group: EITHER, example: 's/(\\d+)-(\\d+)/$2-$1/', words: 'perl regex' },
  newName: { group: BUILD, example: 'IMG_7 → 2031-03-24 001', words: 'template exif tags photo music' },
  insert: { group: BUILD, example: 'lease → Agreement lease', words: 'prefix suffix append prepend' },
  number: { group: BUILD, example: 'beach → beach 001', words: 'counter sequence letters' },
  moveInto: { group: BUILD, example: 'a.jpg → 2031/03/a.jpg', words: 'sort flatten directory' },
  map: { group: BUILD, example: 'scan1, scan2 → Lease, Tax', words: 'spreadsheet csv excel' },
  remove: { group: REWORK, example: 'Song (live) → Song', words: 'delete trim strip prefix suffix parentheses truncate' },
  fields: { group: REWORK, example: 'Fox - Den → Den - Fox', words: 'delimiter separator columns parts order' },
  changeCase: { group: REWORK, example: 'old TOWN → Old Town', words: 'capitals headline camel kebab' },
  changeNumbers: { group: REWORK, example: 'page 7 → page 007', words: 'zeros padding increment subtract offset shift' },
  changeDates: { group: REWORK, example: '24.3.2031 → 2031-03-24', words: 'format month year iso' },
  extension: { group: REWORK, example: 'a.JPEG → a.jpg', words: 'type suffix' },
  cleanUp: { group: REWORK, example: 'café_menu → cafe menu', words: 'underscores diacritics sanitize' },
  lines: { group: CONTENTS, example: 'Delete lines with DEBUG', words: 'blank empty whitespace' },
  tidy: { group: CONTENTS, example: 'CRLF → LF', words: 'duplicates unique endings' },
  convert: { group: CONTENTS, example: 'Windows-1252 → UTF-8', words: 'encoding charset bom unicode' },
  markup: { group: CONTENTS, example: 'Remove each div.advert', words: 'css selector tags' },
  split: { group: CONTENTS, example: 'book → book-001, book-002', words: 'chapters' },
};

/** The kinds that have every typed word, those with it in their title first. */
export function kindsFor(search: string): RuleKind[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const having = (textOf: (kind: RuleKind) => string): RuleKind[] =>
    (Object.keys(ENTRIES) as RuleKind[]).filter((kind) => words.every((word) => textOf(kind).toLowerCase().includes(word)));
  const inFull = (kind: RuleKind): string => [ruleKinds[kind].title, ruleKinds[kind].explanation, ENTRIES[kind].words].join(' ');
  return [...new Set([...having((kind) => ruleKinds[kind].title), ...having(inFull)])];
}
