import type { Needles } from '../core/types';
import { escapePattern } from '../text/escapes';

/** Enough to be rare, and short enough for a pattern that searches for many. */
const MAX_SEARCHED_CHARS = 64;

/** Past this many, the search costs more than the pass of the rule that it might save. */
export const MAX_SEARCHED_NEEDLES = 64;

/** Finds the next place, from `from` on, where a needle may start; -1 if there is none. */
export type NeedleSearch = (text: string, from: number) => number;

export function searchFor({ anyOf, ignoreCase }: Needles): NeedleSearch {
  const [only, second] = anyOf;
  if (only === undefined) return () => -1;
  if (second === undefined && !ignoreCase) return (text, from) => text.indexOf(only, from);
  if (anyOf.length > MAX_SEARCHED_NEEDLES) return (text, from) => (from < text.length ? from : -1);
  const starts = anyOf.map((needle) => escapePattern([...needle].slice(0, MAX_SEARCHED_CHARS).join('')));
  const pattern = new RegExp(starts.join('|'), ignoreCase ? 'giu' : 'g');
  return (text, from) => {
    pattern.lastIndex = from;
    return pattern.exec(text)?.index ?? -1;
  };
}

/** Needles for text that any of several rules could change. */
export function joinNeedles(all: readonly (Needles | null)[]): Needles | null {
  const known = all.filter((needles) => needles !== null);
  if (known.length < all.length) return null;
  return { anyOf: [...new Set(known.flatMap(({ anyOf }) => anyOf))], ignoreCase: known.some(({ ignoreCase }) => ignoreCase) };
}
