import { ChevronDown, ChevronRight } from 'lucide-react';
import { RadioGroup } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { formatBytes, formatCount } from '#shared/format';
import { describeWatchRuns, groupWatchRuns, titleOfBatch } from '#shared/history-words';
import type { Batch, History } from '#shared/protocol/history';
import { folderLabel, formatTime } from '../text/format';
import { describeWithMoves } from '../text/totals';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Button } from '../ui/Button';
import { showBatch, useHistory } from './store';

/** A watch can leave thousands of batches. */
const AT_ONCE = 200;
const STATES: Record<Batch['state'], string> = {
  applied: '',
  undone: 'Undone',
  'partly-undone': 'Partly undone',
  interrupted: 'Interrupted',
  abandoned: 'Abandoned',
};

const foldersOf = ({ folders }: Batch): string => folders.slice(0, 3).map(folderLabel).join(', ');

function FirstOf({ items }: { items: ReactNode[] }): ReactNode {
  const [shown, setShown] = useState(AT_ONCE);
  return (
    <>
      {items.slice(0, shown)}
      {items.length > shown && <Button onClick={() => setShown(shown + AT_ONCE)}>{formatCount(items.length - shown)} older</Button>}
    </>
  );
}

function BatchItem({ batch }: { batch: Batch }): ReactNode {
  return (
    <RadioGroup.Item value={batch.id} className="batch" title={`Takes ${formatBytes(batch.bytes)} of history`}>
      <strong>
        <Visible text={titleOfBatch(batch)} />
      </strong>
      <span className="cluster batch-place">
        <span className="muted">
          Batch {batch.id} in {foldersOf(batch)}
        </span>
        <span className="muted">{formatTime(batch.time)}</span>
      </span>
      <span className="cluster">
        <span className="muted apart">{describeWithMoves(batch.totals, batch.moves)}</span>
        {STATES[batch.state] && <span className="badge">{STATES[batch.state]}</span>}
      </span>
    </RadioGroup.Item>
  );
}

function WatchRuns({ runs }: { runs: [Batch, ...Batch[]] }): ReactNode {
  const holdsChosen = useHistory(({ chosenId }) => runs.some(({ id }) => id === chosenId));
  const [wasOpened, setOpened] = useState<boolean | null>(null);
  const isOpen = wasOpened ?? holdsChosen;
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <>
      <button type="button" className="batch" aria-expanded={isOpen} onClick={() => setOpened(!isOpen)}>
        <span className="cluster">
          <strong className="apart">
            <Visible text={describeWatchRuns(runs)} />
          </strong>
          <Chevron />
        </span>
        <span className="cluster batch-place">
          <span className="muted">
            Batches {runs.at(-1)?.id} to {runs[0].id} in {foldersOf(runs[0])}
          </span>
          <span className="muted">{formatTime(runs[0].time)}</span>
        </span>
      </button>
      {isOpen && (
        <div className="batches watch-runs">
          <FirstOf
            items={runs.map((batch) => (
              <BatchItem key={batch.id} batch={batch} />
            ))}
          />
        </div>
      )}
    </>
  );
}

export function HistoryList({ history, chosen }: { history: History; chosen: Batch | undefined }): ReactNode {
  const search = useHistory((state) => state.search);
  const items = groupWatchRuns(history.batches).map((group) =>
    group.length > 1 ? <WatchRuns key={group.at(-1)?.id} runs={group} /> : <BatchItem key={group[0].id} batch={group[0]} />,
  );
  return (
    <aside className="side-pane" aria-label="History">
      <input
        type="search"
        className="history-search"
        aria-label="Find a file"
        placeholder="Find a file by any name, or drop it here"
        value={search}
        onChange={(event) => useHistory.setState({ search: event.target.value })}
      />
      <div className="side-body">
        {history.unreadable.map(({ id, folder, reason }) => (
          <Banner key={id} tone="warning" text={<Visible text={`Batch ${id} cannot be read. ${reason} It is kept in ${folder}.`} />} />
        ))}
        <RadioGroup.Root className="batches" aria-label="Batches" value={chosen?.id ?? ''} onValueChange={showBatch}>
          <FirstOf items={items} />
        </RadioGroup.Root>
      </div>
    </aside>
  );
}
