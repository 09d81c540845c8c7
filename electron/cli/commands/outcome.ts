import type { FileNote } from '#shared/plan/notes';
import type { Batch, Outcome } from '#shared/protocol/history';
import type { Totals } from '#shared/protocol/preview';
import { EXIT } from '../exit';
import { describeTotals } from '../output/notes';

/** How a call ended: its last line, and the last fields of its JSON. */
export interface Ending {
  outcome: 'preview' | Outcome['kind'];
  message: string;
  batch: Batch | null;
  totals: Totals;
}

const NO_TOTALS: Totals = { renames: 0, edits: 0, editedFiles: 0, newFiles: 0, changed: 0 };

export function endingOf(outcome: Outcome, success: (totals: string, batchId: string) => string): Ending {
  if (outcome.kind !== 'done') return { outcome: outcome.kind, message: outcome.message, batch: null, totals: NO_TOTALS };
  const { batch, totals } = outcome;
  return { outcome: 'done', message: success(describeTotals(totals), batch.id), batch, totals };
}

/** What stood in the way. */
export function notesOf(outcome: Outcome): FileNote[] {
  if (outcome.kind === 'blocked') return outcome.problems;
  return 'notes' in outcome ? outcome.notes : [];
}

export const exitStatusOf = ({ outcome }: Ending): number => (['preview', 'done', 'nothing'].includes(outcome) ? EXIT.done : EXIT.failed);
