/** Tells a row of headings from a first pair: by the usual words, or else by how it differs from the rows below. */
import { firstWideRow, topOf } from './columns';
import { filledTexts, headingKey, type TableRow } from './rows';

const THING = '(?:file|filename|name|path|text|value|word|string|term)?';
const FROM_HEADING = new RegExp(
  `^(?:from|find|findwhat|search|searchfor|(?:old|original|current|source)${THING}|before|filename|file|path)$`,
);
const TO_HEADING = new RegExp(`^(?:to|replace|replacewith|replacement|renameto|(?:new|target)${THING}|destination|after)$`);
/** Words that are as likely a pair to replace as headings. They head a table of files, or when they begin with capitals. */
const DOUBTFUL_HEADINGS = new Set(
  [
    'before,after file,target path,target path,destination source,destination source,target',
    'wrong,right wrong,correct incorrect,correct input,output original,translation',
    'alt,neu vorher,nachher suchen,ersetzen von,nach ancien,nouveau avant,après rechercher,remplacer antes,después buscar,reemplazar',
  ].flatMap((pairs) => pairs.split(' ')),
);

export interface Purpose {
  /** The first column holds files, and not texts. */
  ofFiles: boolean;
  /** Where the files are known. */
  namesFile?: (cell: string) => boolean;
}

export interface Headings {
  /** That of the row; -1 where there is none. */
  index: number;
  from: number;
  to: number;
}

export const SAMPLE_ROWS = 200;
/** So many of the rows below must agree, since a long list has its odd ones. */
const MOST = 2 / 3;
const LABEL = /^\p{L}[\p{L}\p{M} _()'’-]{0,60}[.:]?$/u;
/** What the cells of a column may have and a heading seldom has: a digit, an extension or domain, the signs of an address or of code. */
const MARKS_OF_DATA = [/\d/, /\w\.\w/, /[/\\@<>{}$=]/];

const hasCapital = (cell: string): boolean => /^\p{Lu}/u.test(cell);
const isSmall = (cell: string): boolean => /^\p{Ll}/u.test(cell);

export const headsNewTexts = (cell: string): boolean => TO_HEADING.test(headingKey(cell));

/** As "New URL" does. It may as well be a text to replace, so it counts only beside other signs. */
export const speaksOfNew = (cell: string): boolean => cell.split(/[ _]/).some(headsNewTexts);

function standsAsHeadings(rows: readonly TableRow[], index: number, { ofFiles }: Purpose): boolean {
  return ofFiles || (index === firstWideRow(rows) && index + 1 < rows.length && filledTexts(rows[index]).every(hasCapital));
}

/** A row whose words say which columns hold the old and the new. */
export function findUsualHeadings(rows: readonly TableRow[], purpose: Purpose): Headings | null {
  for (const [index, { cells }] of topOf(rows).entries()) {
    const keys = cells.map(headingKey);
    const [from, to] = [keys.findIndex((key) => FROM_HEADING.test(key)), keys.findIndex((key) => TO_HEADING.test(key))];
    const isDoubtful = DOUBTFUL_HEADINGS.has(`${keys[from]},${keys[to]}`);
    if (from >= 0 && to >= 0 && (!isDoubtful || standsAsHeadings(rows, index, purpose))) return { index, from, to };
  }
  return null;
}

/** Whether the row at `index` is unlike those below it in a way that headings are. `from` is the column of the old texts. */
export function differsLikeHeadings(rows: readonly TableRow[], index: number, from: number, purpose: Purpose): boolean {
  const [first, below] = [rows[index], rows.slice(index + 1, index + 1 + SAMPLE_ROWS)];
  const labels = filledTexts(first);
  if (!first || below.length === 0 || labels.length < 2) return false;
  const old = first.cells[from]?.trim() ?? '';
  const columnBelow = (column: number): string[] => below.map(({ cells }) => cells[column]?.trim() ?? '').filter((cell) => cell !== '');
  if (purpose.namesFile?.(old)) return false;
  if (first.isBold && !below.some(({ isBold }) => isBold)) return true;
  if (DOUBTFUL_HEADINGS.has(labels.map(headingKey).join())) return standsAsHeadings(rows, index, purpose);
  // "Colour,Color" above "colour,color" is one more spelling.
  if (!LABEL.test(old) || columnBelow(from).some((cell) => headingKey(cell) === headingKey(old))) return false;
  if (labels.filter((label) => LABEL.test(label)).length < 2) return false;
  if (purpose.namesFile && columnBelow(from).some(purpose.namesFile)) return true;

  // One row says little about the rest, unless a usual word or a file's extension backs it up.
  const hasUsualWord = labels.some(speaksOfNew);
  const fewest = hasUsualWord || purpose.ofFiles ? 1 : 2;
  const hasOtherCase = labels.every(hasCapital) ? isSmall : hasUsualWord && labels.every(isSmall) ? hasCapital : null;
  const differs = (cell: string): boolean => MARKS_OF_DATA.some((mark) => mark.test(cell)) || hasOtherCase?.(cell) === true;
  return first.cells.some((heading, column) => {
    const cells = columnBelow(column);
    return LABEL.test(heading.trim()) && cells.length >= fewest && cells.filter(differs).length >= MOST * cells.length;
  });
}
