/** JavaScript has neither atomic groups nor `\K`. Both are built from groups that the person did not write and must not see. */
import type { Analysis } from './analyse';

export const HELPER_NAME = '$helper';

/** Indexes into a match of the translated pattern. */
export interface HelperGroups {
  /** The groups as typed, from the first. */
  typed: number[];
  /** An empty group at each `\K`. */
  keeps: number[];
}

/** After `\K`, `index` is no longer where the pattern began to match. */
export type PatternMatch = RegExpExecArray & { began?: number };

/** Where the search goes on: after the match, or one further if that took no text at all. */
export function resumeAfter({ index, 0: found, began = index }: PatternMatch): number {
  const end = index + found.length;
  return end > began ? end : end + 1;
}

export const typedGroups = ({ groupNames }: Analysis, { typed }: HelperGroups): Pick<Analysis, 'groupCount' | 'groupNames'> => ({
  groupCount: typed.length,
  groupNames: groupNames.filter((name) => !name.startsWith(HELPER_NAME)),
});

/** Changes the match into what the typed pattern would have given. With `keeps`, it must have been found with the flag `d`. */
export function asTyped(match: PatternMatch, { typed, keeps }: HelperGroups): PatternMatch {
  const began = match.index;
  const start = Math.max(began, ...keeps.map((group) => match.indices?.[group]?.[0] ?? began));
  match.splice(0, match.length, match[0].slice(start - began), ...typed.map((group) => match[group] as string));
  match.began = began;
  match.index = start;
  return match;
}
