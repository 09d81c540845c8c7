/** The one list of warnings. Each check runs on every changed file, so it must be cheap where it finds nothing. */
import { windowsObjection } from '../plan/name-checks';
import { joinPath } from '../plan/names';
import type { Warning } from '../plan/notes';
import type { BatchFacts, Change, Check, CheckMaker } from './check';
import { companionsCheck } from './companions';
import { dateFormatCheck } from './date-format';
import { doubtCheck } from './doubt';
import { extensionCheck } from './extension';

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

const TILDE: Warning = { code: 'tilde-folder', message: 'It goes into a folder named ~ inside the given one, not into the home folder.' };
const tildeFolder: Check = ({ folder, newFolder }) =>
  newFolder !== folder && `${newFolder}/`.includes('/~/') && !`${folder}/`.includes('/~/') ? TILDE : null;

const repeated: CheckMaker = ({ earlierBatchOf }) =>
  earlierBatchOf &&
  (({ folder, name }) => {
    const id = earlierBatchOf(joinPath(folder, name));
    return id === undefined
      ? null
      : { code: 'repeated', message: `The same rules have already changed it, in batch ${id}, and would change it again.` };
  });

/** A row that has room for one warning shows the first. */
const CHECKS: CheckMaker[] = [
  () => guessedEncoding,
  () => doubtCheck,
  () => windowsName,
  () => numbered,
  extensionCheck,
  repeated,
  dateFormatCheck,
  companionsCheck,
  () => tildeFolder,
];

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
