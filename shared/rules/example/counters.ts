/** Finds the count that gives each example its number, from where its file stands among those that the rule takes. */
import { fromLetters, toLetters } from '../template/name-filters';
import { isNumber } from './words';

export interface Place {
  overall: number;
  inFolder: number;
}

export interface Counting {
  perFolder: boolean;
  start: number;
  step: number;
  padding: number;
  style: 'digits' | 'letters' | 'capitals';
  cost: number;
}

/** Any two numbers are some step apart, but people count only in these. */
const STEP_COSTS = new Map([1, 2, 5, 10, 100, 1000, -1].map((step) => [step, step === 1 ? 0 : 1]));

export function spellCount({ perFolder, start, step, padding, style }: Counting, place: Place): string | null {
  const number = start + step * ((perFolder ? place.inFolder : place.overall) - 1);
  if (number < (style === 'digits' ? 0 : 1)) return null;
  if (style === 'digits') return String(number).padStart(padding, '0');
  return style === 'letters' ? toLetters(String(number)) : toLetters(String(number)).toUpperCase();
}

export function counterToken({ perFolder, start, step, padding, style }: Counting): string {
  const spelling = { digits: padding > 1 ? `|pad:${padding}` : '', letters: '|letters', capitals: '|letters|upper' }[style];
  return `\${${perFolder ? 'n.folder' : 'n'}${step === 1 ? '' : `|times:${step}`}${start === step ? '' : `|add:${start - step}`}${spelling}}`;
}

/** `staysInFolder`: files of different folders cannot clash, so each folder may have its own count. */
export function countings(seen: readonly { text: string; place: Place }[], hasFolders: boolean, staysInFolder: boolean): Counting[] {
  const [first] = seen;
  if (!first) return [];
  const style = isNumber(first.text) ? 'digits' : first.text === first.text.toLowerCase() ? 'letters' : 'capitals';
  const valueOf = (text: string): number => (style === 'digits' ? Number(text) : fromLetters(text));
  const padding = seen.find(({ text }) => /^0\d/.test(text))?.text.length ?? 1;
  return (hasFolders ? [true, false] : [false]).flatMap((perFolder) => {
    const rankOf = ({ place }: (typeof seen)[number]): number => (perFolder ? place.inFolder : place.overall) - 1;
    const other = seen.find((example) => rankOf(example) !== rankOf(first));
    const step = other ? (valueOf(other.text) - valueOf(first.text)) / (rankOf(other) - rankOf(first)) : 1;
    const start = valueOf(first.text) - step * rankOf(first);
    const startCost = start === 1 || (start === 0 && style === 'digits') || start === step ? 0 : start < 1000 ? 1.6 : 3;
    const cost = (STEP_COSTS.get(step) ?? Infinity) + startCost + (hasFolders && perFolder !== staysInFolder ? 0.5 : 0);
    const counting: Counting = { perFolder, start, step, padding, style, cost };
    return cost < Infinity && start >= (style === 'digits' ? 0 : 1) && seen.every(({ text, place }) => spellCount(counting, place) === text)
      ? [counting]
      : [];
  });
}
