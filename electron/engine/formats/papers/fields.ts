/** Values that stand beside or under a label. */
import { escapePattern } from '#shared/rules/text/escapes';
import { soundsLikeLabel } from './date-labels';
import { neighbourOf } from './layout';
import type { Page, Phrase, Reading } from './paper';
import { findPrintedDates } from './printed-dates';

export interface Field extends Reading {
  label: string;
  phrase: Phrase;
}

const MAX_LABEL_CHARS = 40;
const MAX_LABELS = 300;
/** In heights of a letter. What is further to the right may belong to another block. */
const NEAR = 14;

const bare = (label: string): string => label.replace(/[\s:.]+$/, '').trim();
const hasDigit = (phrase: Phrase): boolean => /\d/.test(phrase.text);
const looksAlike = (a: Phrase, b: Phrase): boolean => a.isBold === b.isBold && Math.abs(a.size - b.size) < 0.3;

/** A phrase may go on with the next label, as in "12 Date: 4 March". */
function upToNextLabel(text: string): string {
  const colon = text.search(/\p{L}\.? ?:(?: |$)/u);
  if (colon < 0) return text;
  const words = text.slice(0, colon + 1).split(' ');
  const lastNumber = words.map((word) => /\d/.test(word)).lastIndexOf(true);
  return words
    .slice(0, lastNumber < 0 ? -1 : lastNumber + 1)
    .join(' ')
    .replace(/[ ,;|–-]+$/, '');
}

/** Without a colon, only a date or a number is known to be a value and not the rest of a sentence. */
function leadingValue(text: string): string {
  const [date] = findPrintedDates(text);
  return date?.start === 0 ? text.slice(0, date.end) : (/^(?:[$€£] ?)?\S*\d\S*(?: \d\S*)*/.exec(text)?.[0].replace(/[,;.]$/, '') ?? '');
}

/** For a label that is a phrase of its own. Undefined where it could as well be either. */
function besideOrUnder(page: Page, index: number, label: Phrase): Phrase | undefined {
  const line = page[index] ?? [];
  const rest = line.slice(line.indexOf(label) + 1);
  const hasColon = /[:#]$/.test(label.text) || rest[0]?.text.startsWith(':');
  const asValue = (phrase: Phrase | undefined): Phrase | undefined => (phrase && !soundsLikeLabel(phrase.text) ? phrase : undefined);
  const next = rest.find(({ text }) => text !== ':');
  const [beside, under] = [asValue(next), asValue(neighbourOf(page, index, label, 1))];
  if (!beside) return under && (hasColon || next || hasDigit(under) || !looksAlike(label, under)) ? under : undefined;
  const isNear = beside.left - label.right < NEAR * label.size;
  if (!under) return isNear || hasColon || hasDigit(beside) ? beside : undefined;
  if (hasColon && isNear) return beside;
  if (hasDigit(beside) !== hasDigit(under)) return hasDigit(beside) ? beside : under;
  if (looksAlike(label, beside) !== looksAlike(label, under)) return looksAlike(label, under) ? beside : under;
  return hasDigit(beside) && isNear ? beside : undefined;
}

/** In any case and with any spacing. A label with a colon goes before one without, and the first before later ones. */
export function fieldOf(pages: readonly Page[], wanted: string): Field | undefined {
  const letters = [...bare(wanted.normalize()).replace(/\s/g, '')].map(escapePattern);
  if (letters.length === 0) return undefined;
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}])(${letters.join(' ?')})(?!(?<=\\p{L})[\\p{L}-])\\.?( ?[:#]+)? ?`, 'iu');
  let best: { rank: number; field: Field } | undefined;
  for (const page of pages) {
    for (const [index, line] of page.entries()) {
      for (const own of line) {
        const match = pattern.exec(own.text);
        if (!match) continue;
        const [all, label = '', colon] = match;
        const [before, after] = [own.text.slice(0, match.index), own.text.slice(match.index + all.length)];
        // "Date" is not the label of "Due date".
        const followsWord = /(?:^| )[\p{L}.]+[ -]$/u.test(before);
        if (followsWord && !label.includes(' ')) continue;
        const phrase = after !== '' ? own : before === '' || colon ? besideOrUnder(page, index, own) : undefined;
        if (!phrase) continue;
        const value = after === '' ? upToNextLabel(phrase.text.replace(/^: ?/, '')) : colon ? upToNextLabel(after) : leadingValue(after);
        const rank = (followsWord ? 4 : 0) + (colon ? 0 : after === '' ? 1 : 2);
        if (/[\p{L}\p{N}]/u.test(value) && rank < (best?.rank ?? Infinity))
          best = { rank, field: { label, value, words: `${label}: ${value}`, phrase } };
      }
    }
    if (best) break;
  }
  return best?.field.phrase.isUnsure ? undefined : best?.field;
}

/** Every labelled value, as `fieldOf` would find it. Those whose label is most like one come first. */
export function fieldsOf(pages: readonly Page[]): Field[] {
  const texts = pages.flat(2).map(({ text }) => text);
  const withColon = texts.flatMap((text) => [...text.matchAll(/(?:^|(?<=\d\S* ))(\p{L}[^\d:]*):/gu)].map(([, label = '']) => label));
  const without = texts.map((text) => /^\p{L}[^\d:]*?(?=$| \S*\d|(?<=[#°º.])\d)/u.exec(text)?.[0] ?? '');
  const sure = new Set([...withColon, ...without.filter(soundsLikeLabel)].map(bare));
  const labels = [...new Set([...sure, ...without.map(bare)])].filter(({ length }) => length > 1 && length <= MAX_LABEL_CHARS);
  return labels.slice(0, MAX_LABELS).flatMap((label) => {
    const field = fieldOf(pages, label);
    // Any words could pass for the label of the words beside them, so an unsure one must be short and have a number.
    return field && (sure.has(label) || (/\d/.test(field.value) && label.split(' ').length <= 3)) ? field : [];
  });
}
