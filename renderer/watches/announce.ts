import { counted } from '#shared/format';
import { describeTotals } from '#shared/plan/totals';
import type { WatchRun } from '#shared/protocol/watch';
import { announceBatch } from '../job/batches';
import { notify } from '../ui/notices';
import { openDialog } from '../ui/open-dialog';
import { WatchesDialog } from './WatchesDialog';

export function announceRun({ batch, problems }: WatchRun): void {
  if (batch) announceBatch('watch', `A watch has made ${describeTotals(batch.totals)}.`, batch, 'undo');
  if (problems.length === 0) return;
  const action = { label: 'Show', run: () => openDialog(WatchesDialog) };
  notify({ topic: 'watch-problem', tone: 'warning', text: `A watch left ${counted(problems.length, 'file')} alone, and goes on.`, action });
}
