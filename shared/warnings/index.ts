/** The one list of warnings. Each check runs on every changed file, so it must be cheap where it finds nothing. */
import { windowsObjection } from '../plan/name-checks';
import type { Warning } from '../plan/notes';
import type { BatchFacts, Change, Check, CheckMaker } from './check';

const guessedEncoding: Check = ({ guessedEncoding: encoding }) =>
  encoding === null
    ? null
    : { code: 'encoding-guess', message: `Its encoding is a guess: ${encoding}. Check the changes, or choose another.` };

const windowsName: Check = ({ newName }) => {
  const message = newName === null ? null : windowsObjection(newName);
  return message === null ? null : { code: 'windows-name', message };
};

const NUMBERED: Warning = { code: 'numbered', message: 'The name was taken, so it gets a number.' };
const numbered: Check = (change) => (change.numbered ? NUMBERED : null);

/** A row that has room for one warning shows the first. */
const CHECKS: CheckMaker[] = [() => guessedEncoding, () => windowsName, () => numbered];

export function warningsFor(batch: BatchFacts): (change: Change) => readonly Warning[] {
  const checks = CHECKS.flatMap((make) => make(batch) ?? []);
  return (change) => {
    let warnings = change.noticed;
    for (const check of checks) {
      const warning = check(change);
      if (warning) warnings = [...warnings, warning];
    }
    return warnings;
  };
}
