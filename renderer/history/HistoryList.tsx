import { RadioGroup } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { formatBytes, formatCount } from '#shared/format';
import { describeTotals } from '#shared/plan/totals';
import type { Batch, History } from '#shared/protocol/history';
import { folderLabel, formatTime } from '../text/format';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Button } from '../ui/Button';
import { useHistory } from './store';

/** A watch can leave thousands of batches. */
const BATCHES_AT_ONCE = 200;
const STATES: Record<Batch['state'], string> = {
  applied: '',
  undone: 'Undone',
  'partly-undone': 'Partly undone',
  interrupted: 'Interrupted',
  abandoned: 'Abandoned',
};

export function HistoryList({ history, chosen }: { history: History; chosen: Batch | undefined }): ReactNode {
  const [shown, setShown] = useState(BATCHES_AT_ONCE);
  const { batches, unreadable } = history;
  return (
    <aside className="side-pane" aria-label="History">
      <div className="side-body">
        {unreadable.map(({ id, folder, reason }) => (
          <Banner key={id} tone="warning" text={<Visible text={`Batch ${id} cannot be read. ${reason} It is kept in ${folder}.`} />} />
        ))}
        <RadioGroup.Root
          className="batches"
          aria-label="Batches"
          value={chosen?.id ?? ''}
          onValueChange={(chosenId) => useHistory.setState({ chosenId })}
        >
          {batches.slice(0, shown).map((batch) => (
            <RadioGroup.Item key={batch.id} value={batch.id} className="batch" title={`Batch ${batch.id}, ${formatBytes(batch.bytes)}`}>
              <span className="cluster">
                <strong className="clip apart">{batch.folders.slice(0, 3).map(folderLabel).join(', ')}</strong>
                <span className="muted">{formatTime(batch.time)}</span>
              </span>
              <span className="clip">
                <Visible text={batch.rules.join('; ') || 'Names given by hand'} />
              </span>
              <span className="cluster">
                <span className="muted clip apart">{describeTotals(batch.totals)}</span>
                {STATES[batch.state] && <span className="badge">{STATES[batch.state]}</span>}
              </span>
            </RadioGroup.Item>
          ))}
        </RadioGroup.Root>
        {batches.length > shown && (
          <Button onClick={() => setShown(shown + BATCHES_AT_ONCE)}>{formatCount(batches.length - shown)} older</Button>
        )}
      </div>
    </aside>
  );
}
