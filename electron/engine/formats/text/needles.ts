import { isAscii as isAsciiBytes } from 'node:buffer';
import { isAscii } from '#shared/rules/text/characters';
import { MAX_SEARCHED_NEEDLES } from '#shared/rules/pattern/needles';
import type { CharacterRow, Needles } from '#shared/rules/core/types';
import { GramSearch, MIN_GRAM_NEEDLE } from './grams';

/** Past this many, one pass of the rule itself is cheaper than a search for each. */
const MAX_NEEDLES = 8;
/** Roughly the commonest bytes of prose and code, commonest first. */
const COMMON_BYTES = ' etiraosn_cdl\n\tupmf0h,gExTSACIR*;vb)(D.PNO1LM-=/kyF2w';
/** The only letters outside ASCII that ignoring case makes equal to one inside, as UTF-8. */
const FOLDS_TO: Record<string, string> = { k: '\xe2\x84\xaa', s: '\xc5\xbf' };

const rarity = (byte: number): number => COMMON_BYTES.indexOf(String.fromCharCode(byte)) >>> 0;

/** For some bytes, the next place from `from` on that lies within a needle; -1 where none is left. `from` never falls. */
export type NeedleFinder = (bytes: Buffer) => (from: number) => number;

/** `indexOf` runs at memory speed while the first byte is rare, so the search starts at the needle's rarest. */
function exactFinder(needle: Buffer): NeedleFinder {
  const starts = needle.subarray(0, Math.max(1, needle.length - 2));
  const rarest = starts.reduce((best, byte, at) => (rarity(byte) > rarity(needle[best] ?? 0) ? at : best), 0);
  // From eight bytes on, Node changes to a slower algorithm.
  const probe = needle.subarray(rarest, rarest + 7);
  return (bytes) => {
    let found = -Infinity;
    return (from) => {
      if (found === -1 || found >= from) return found;
      const at = bytes.indexOf(probe, from);
      return (found = at < 0 ? -1 : bytes.indexOf(needle, Math.max(from, at - rarest)));
    };
  };
}

function caselessFinder(needles: readonly string[]): NeedleFinder {
  const spell = (character: string): string => {
    const escaped = `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
    const other = FOLDS_TO[character.toLowerCase()];
    return other ? `(?:${escaped}|${other})` : escaped;
  };
  const pattern = new RegExp(needles.map((needle) => [...needle.slice(0, 64)].map(spell).join('')).join('|'), 'gi');
  return (bytes) => {
    const text = bytes.toString('latin1');
    return (from) => {
      pattern.lastIndex = from;
      return pattern.exec(text)?.index ?? -1;
    };
  };
}

const suitGrams = ({ anyOf }: Needles): boolean => anyOf.every((needle) => needle.length >= MIN_GRAM_NEEDLE && isAscii(needle));

function gramFinder(needles: Needles): NeedleFinder {
  const search = new GramSearch(needles);
  const folding = Object.entries(needles.ignoreCase ? FOLDS_TO : {})
    .filter(([letter]) => needles.anyOf.join('').toLowerCase().includes(letter))
    .map(([, other]) => Buffer.from(other, 'latin1'));
  const slowFinder = folding.length > 0 && caselessFinder(needles.anyOf);
  return (bytes) =>
    slowFinder && !isAsciiBytes(bytes) && folding.some((other) => bytes.includes(other))
      ? slowFinder(bytes)
      : (from) => search.indexIn(bytes, from);
}

/** Whether `needleFinder` gives one that goes through bytes faster than they can be read. */
export const areQuickToFind = (needles: Needles): boolean =>
  needles.anyOf.length <= MAX_NEEDLES && (suitGrams(needles) || (!needles.ignoreCase && needles.anyOf.length <= 2));

/** Finds needles in UTF-8 bytes. Null where that would not pay. */
export function needleFinder(needles: Needles | null): NeedleFinder | null {
  if (!needles || needles.anyOf.length > MAX_NEEDLES || needles.anyOf.some((needle) => needle === '' || /\p{Cs}/u.test(needle)))
    return null;
  if (needles.anyOf.length > (needles.ignoreCase ? 0 : 2) && suitGrams(needles)) return gramFinder(needles);
  if (needles.ignoreCase) return needles.anyOf.every(isAscii) && needles.anyOf.length > 0 ? caselessFinder(needles.anyOf) : null;
  const finders = needles.anyOf.map((needle) => exactFinder(Buffer.from(needle)));
  if (finders.length === 1) return finders[0] ?? null;
  return (bytes) => {
    const nexts = finders.map((finder) => finder(bytes));
    // As an unsigned number, -1 is the largest.
    return (from) => nexts.reduce((first, next) => Math.min(first, next(from) >>> 0), -1 >>> 0) | 0;
  };
}

/** A test of UTF-8 bytes that is false only where no needle is in their text. Null where none would pay. */
export function needleSearch(needles: Needles | null): ((bytes: Buffer) => boolean) | null {
  const finder = needleFinder(needles);
  return finder && ((bytes) => finder(bytes)(0) >= 0);
}

/** A test of bytes in any encoding that holds ASCII. It looks at where a row would end, and so leaps a row's length at most bytes. */
export function rowSearch(row: CharacterRow | null): ((bytes: Buffer) => boolean) | null {
  if (!row) return null;
  const { members, length } = row;
  const isMember = new Uint8Array(256);
  for (const byte of Buffer.from(members)) isMember[byte] = 1;
  return (bytes) => {
    // The bytes from `start` up to `known` are members.
    for (let start = 0, known = 0, size = bytes.length; start + length <= size;) {
      const end = start + length;
      let at = end - 1;
      while (at >= known && isMember[bytes[at] ?? 0] === 1) at--;
      if (at < known) return true;
      start = at + 1;
      known = end;
    }
    return false;
  };
}

/** Whether text without any of `known` is also without any of `wanted`, as when a person types on. */
export const rulesOut = (known: Needles, wanted: Needles): boolean =>
  known.anyOf.length <= MAX_SEARCHED_NEEDLES &&
  (known.ignoreCase || !wanted.ignoreCase) &&
  wanted.anyOf.every((needle) => known.anyOf.some((part) => needle.includes(part)));
