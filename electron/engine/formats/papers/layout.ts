/** Rebuilds lines from the places of words, since a PDF may draw all the labels first and all the values afterwards. */
import { cleaned, type Page, type Phrase } from './paper';

export interface Word extends Phrase {
  baseline: number;
  /** No space was drawn before it. */
  isGlued?: boolean;
}

/** In heights of a letter. A space is about a quarter, and up to two thirds in a typewriter's font. */
const COLUMN_GAP = 0.95;
const NO_GAP = 0.12;
const SAME_LINE = 0.45;
const OTHER_SIZE = 1.4;

const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}]/u;

function phraseOf(words: Word[]): Phrase {
  const readsLeftwards = words.filter(({ text }) => RIGHT_TO_LEFT.test(text)).length > words.length / 2;
  const [first] = words as [Word];
  const phrase: Phrase = { text: '', left: first.left, right: first.right, top: first.top, bottom: first.bottom, size: 0 };
  let last: Word | undefined;
  for (const word of readsLeftwards ? words.reverse() : words) {
    const touches = last && !readsLeftwards && word.isGlued && Math.abs(word.left - last.right) < NO_GAP * word.size;
    phrase.text += touches ? word.text : ` ${word.text}`;
    phrase.right = Math.max(phrase.right, word.right);
    phrase.top = Math.min(phrase.top, word.top);
    phrase.bottom = Math.max(phrase.bottom, word.bottom);
    phrase.size = Math.max(phrase.size, word.size);
    if (word.isUnsure) phrase.isUnsure = true;
    last = word;
  }
  for (const key of ['left', 'right', 'top', 'bottom', 'size'] as const) phrase[key] = Math.round(phrase[key] * 10) / 10;
  return { ...phrase, text: cleaned(phrase.text), ...(first.isBold && { isBold: true }) };
}

function phrasesOf(line: Word[]): Phrase[] {
  const groups: Word[][] = [];
  let last: Word | undefined;
  for (const word of line.sort((a, b) => a.left - b.left)) {
    // Some programs make bold by printing twice.
    if (last?.text === word.text && word.left - last.left < NO_GAP * word.size) continue;
    const [small, large] = [Math.min(word.size, last?.size ?? 0), Math.max(word.size, last?.size ?? 0)];
    const gap = word.left - (last?.right ?? -Infinity);
    if (gap > COLUMN_GAP * small || (large > OTHER_SIZE * small && gap > NO_GAP * large)) groups.push([word]);
    else groups.at(-1)?.push(word);
    last = word;
  }
  return groups.map(phraseOf).filter(({ text }) => text !== '');
}

export function layOut(words: Word[]): Page {
  const lines: Word[][] = [];
  for (const word of words.sort((a, b) => a.baseline - b.baseline)) {
    const line = lines.at(-1);
    const first = line?.[0];
    if (first && word.baseline - first.baseline <= SAME_LINE * Math.min(first.size, word.size)) line.push(word);
    else lines.push([word]);
  }
  return lines.map(phrasesOf).filter((line) => line.length > 0);
}

/** A label and its value are no more lines apart than this. */
const REACH = 1.7;

/** The phrase straight under (1) or above (-1) one in the line with this index. Other columns may have lines in between. */
export function neighbourOf(page: Page, line: number, phrase: Phrase, direction: 1 | -1): Phrase | undefined {
  const gapTo = (other: Phrase): number => (direction === 1 ? other.top - phrase.bottom : phrase.top - other.bottom);
  const reach = REACH * (phrase.bottom - phrase.top);
  for (let step = 1; step <= 4; step++) {
    const overlap = (other: Phrase): number => Math.min(other.right, phrase.right) - Math.max(other.left, phrase.left);
    const [found] = (page[line + step * direction] ?? []).filter((other) => overlap(other) > 0).sort((a, b) => overlap(b) - overlap(a));
    if (found) return gapTo(found) <= reach ? found : undefined;
  }
  return undefined;
}

/** The largest text, and the topmost among equals. It may run over several lines. */
export function headingOf(page: Page): string | undefined {
  const phrases = page.flatMap((line, index) => line.map((phrase) => ({ phrase, index })));
  const worded = phrases.filter(({ phrase }) => /\p{L}.*\p{L}/u.test(phrase.text));
  const largest = worded.reduce((size, { phrase }) => Math.max(size, phrase.size), 0);
  const isLargest = ({ size }: Phrase): boolean => size >= largest * 0.96;
  const first = worded.find(({ phrase }) => isLargest(phrase));
  if (!first || first.phrase.isUnsure) return undefined;
  const standsOut = worded.filter(({ phrase }) => isLargest(phrase)).length <= Math.min(3, worded.length / 2);
  let { phrase, index } = first;
  let { text } = phrase;
  while (standsOut) {
    const next = neighbourOf(page, index, phrase, 1);
    if (!next || !isLargest(next) || next.isUnsure || next.top - phrase.bottom > 0.5 * largest) break;
    text += ` ${next.text}`;
    [phrase, index] = [next, page.findIndex((line) => line.includes(next))];
  }
  return text;
}
