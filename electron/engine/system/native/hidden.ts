import { systemCall } from './calls';

const NONE: ReadonlySet<string> = new Set();

/** The entries of a folder that are hidden by an attribute, not by their names. */
export function markedHiddenIn(folder: string): ReadonlySet<string> {
  const hiddenNames = systemCall('hiddenNames');
  return hiddenNames ? new Set(hiddenNames(folder)) : NONE;
}
