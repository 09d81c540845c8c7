/** How the window and the command line tell of the history. */
import { counted } from './format';
import { describeTotals } from './plan/totals';
import type { Batch, PastName } from './protocol/history';

export const titleOfBatch = ({ title, totals }: Batch): string => title ?? describeTotals(totals);

/** Batches in their order, with the runs of one watch that follow each other in one group. */
export function groupWatchRuns(batches: readonly Batch[]): [Batch, ...Batch[]][] {
  const groups: [Batch, ...Batch[]][] = [];
  for (const batch of batches) {
    const group = groups.at(-1);
    if (batch.watch !== undefined && group?.[0].watch === batch.watch && group[0].folders[0] === batch.folders[0]) group.push(batch);
    else groups.push([batch]);
  }
  return groups;
}

export function describeWatchRuns(runs: readonly [Batch, ...Batch[]]): string {
  const [{ watch }] = runs;
  const files = runs.reduce((sum, { totals }) => sum + totals.changed, 0);
  return `Watch${watch ? ` “${watch}”` : ''}: ${counted(runs.length, 'run')}, ${counted(files, 'file')}`;
}

/** `renamed by batch 2`, `removed by the undo of batch 3`. */
export function describePastName({ how, batch }: PastName): string {
  if (!batch) return how === 'found' ? 'at first' : 'gone, and another file has had this path since';
  return `${how} by ${batch.action === 'apply' ? '' : `the ${batch.action} of `}batch ${batch.id}`;
}
