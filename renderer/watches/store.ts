import { create } from 'zustand';
import { counted } from '#shared/format';
import type { Watch, WatchRun } from '#shared/protocol/watch';
import { openDialog } from '../app/store';
import { announceBatch } from '../batch/store';
import { notify } from '../notices/store';
import { describeTotals } from '../text/format';

export const useWatches = create<{ watches: Watch[] }>(() => ({ watches: [] }));

export function announceRun({ batch, problems }: WatchRun): void {
  if (batch) announceBatch('watch', `A watch has made ${describeTotals(batch.totals).join(', ')}.`, batch, 'undo');
  if (problems.length === 0) return;
  const action = { label: 'Show', run: () => openDialog('watches') };
  notify({ topic: 'watch-problem', tone: 'warning', text: `A watch left ${counted(problems.length, 'file')} alone, and goes on.`, action });
}
