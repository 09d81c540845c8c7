import { randomBytes } from 'node:crypto';
import type { FileNote } from '#shared/plan/notes';
import type { Outcome } from '#shared/protocol/history';
import type { Journal } from '../history/journal';
import { Cancelled } from '../../system/errors';
import type { Failure } from './execute';

export const newToken = (): string => randomBytes(4).toString('hex');

export const blocked = (message: string, problems: FileNote[] = [], rest = 0): Outcome => ({ kind: 'blocked', message, problems, rest });

export const whereOriginalsAre = (journal: Journal): string =>
  `The originals are safe in ${journal.folder}. Put right what is named, then recover again (rebatch recover).`;

export function outcomeOfFailure({ cause, restored, notes }: Failure, journal: Journal): Outcome {
  const why = cause instanceof Cancelled ? 'Cancelled.' : cause.message;
  if (!restored) return { kind: 'stuck', message: `${why} Putting the files back failed too. ${whereOriginalsAre(journal)}`, notes };
  return { kind: 'rolled-back', message: `${why} Every file is back as it was${notes.length > 0 ? ', but for those named' : ''}.`, notes };
}
