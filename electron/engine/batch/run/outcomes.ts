import { randomBytes } from 'node:crypto';
import { counted } from '#shared/format';
import type { FileNote } from '#shared/plan/notes';
import { makesFile } from '#shared/plan/plan';
import type { Outcome } from '#shared/protocol/history';
import type { Journal } from '../history/journal';
import type { Run } from '../history/run-file';
import { Cancelled } from '../../system/errors';
import type { Failure } from './execute';

export const newToken = (): string => randomBytes(4).toString('hex');

export const blocked = (message: string, problems: FileNote[] = [], rest = 0): Outcome => ({ kind: 'blocked', message, problems, rest });

export const PUT_IT_RIGHT = 'Put right what is named, then recover again.';

/** Of the files whose bytes the history does not hold. Someone who believed that it does might format a card. */
export function whereFilesAreKept({ plan: { moves, copies } }: Run): string[] {
  return [
    moves.length > 0 && 'Rebatch has no copies of moved or renamed files: each is at its old place or its new one, so erase neither.',
    copies.length > 0 && 'The originals of its copies were not touched. The copies may not all be there, so keep the originals.',
  ].filter((sentence) => sentence !== false);
}

/** What an open run's journal does and does not hold. */
export function whatIsSafe(journal: Journal, run: Run): string {
  const held = run.plan.edits.filter((edit) => !makesFile(edit) && !edit.isLitter).length;
  return [
    ...(held > 0 ? [`What ${counted(held, 'file')} held before is kept in ${journal.folder}.`] : []),
    ...(run.plan.relinks.length > 0 ? [`The old targets of its links are kept in ${journal.folder}.`] : []),
    ...(run.plan.retimes.length > 0 ? [`The old modified times are kept in ${journal.folder}.`] : []),
    ...whereFilesAreKept(run),
  ].join(' ');
}

export function outcomeOfFailure({ cause, restored, notes }: Failure, journal: Journal, run: Run): Outcome {
  const why = cause instanceof Cancelled ? 'Cancelled.' : cause.message;
  const stuck = [why, 'Putting the files back failed too.', whatIsSafe(journal, run), PUT_IT_RIGHT];
  if (!restored) return { kind: 'stuck', message: stuck.filter(Boolean).join(' '), notes };
  return { kind: 'rolled-back', message: `${why} Every file is back as it was${notes.length > 0 ? ', but for those named' : ''}.`, notes };
}
