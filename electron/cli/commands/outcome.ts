import { describeTotals, NO_TOTALS, type Totals } from '#shared/plan/totals';
import type { Batch, Outcome } from '#shared/protocol/history';
import { EXIT } from '../exit';

/** How a call ended: its last line, and the last fields of its JSON. */
export interface Ending {
  outcome: 'preview' | Outcome['kind'];
  message: string;
  batch: Batch | null;
  totals: Totals;
}

export function endingOf(outcome: Outcome, success: (totals: string, batchId: string) => string): Ending {
  if (outcome.kind !== 'done') return { outcome: outcome.kind, message: outcome.message, batch: null, totals: NO_TOTALS };
  const { batch, totals } = outcome;
  return { outcome: 'done', message: success(describeTotals(totals), batch.id), batch, totals };
}

export const exitStatusOf = ({ outcome }: Ending): number => (['preview', 'done', 'nothing'].includes(outcome) ? EXIT.done : EXIT.failed);
