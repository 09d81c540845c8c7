import { useState, type ReactNode } from 'react';
import { counted, formatBytes } from '#shared/format';
import type { History } from '#shared/protocol/history';
import { Button } from '../ui/Button';
import { ConfirmDialog } from '../ui/Dialog';
import { Select } from '../ui/fields';
import { attempt } from '../ui/notices';
import { clearHistory, setHistoryLimit } from './store';

const GiB = 1024 ** 3;
const LIMITS = [GiB / 8, GiB / 2, GiB, 2 * GiB, 5 * GiB, 20 * GiB, 100 * GiB];

interface Loss {
  title: string;
  text: string;
  dangerLabel: string;
  run: () => Promise<void>;
}

const CLEARING: Loss = {
  title: 'Clear the history?',
  text: 'Your files stay as they are, but no batch can be undone or redone any more.',
  dangerLabel: 'Clear history',
  run: clearHistory,
};

export function HistoryBar({ history: { batches, bytes, limitBytes } }: { history: History }): ReactNode {
  const [loss, setLoss] = useState<Loss | null>(null);
  // Keys that are whole numbers would not keep their order.
  const choices = Object.fromEntries([...LIMITS, limitBytes].sort((a, b) => a - b).map((limit) => [`${limit} bytes`, formatBytes(limit)]));
  const limitTo = (limit: number): void => {
    const run = (): Promise<void> => setHistoryLimit(limit);
    if (limit >= bytes) return attempt(run());
    const text = 'The oldest batches are dropped until the rest fit, and can then no longer be undone.';
    setLoss({ title: `Keep only ${formatBytes(limit)}?`, text, dangerLabel: 'Drop the oldest', run });
  };
  const confirm = (): void => {
    if (loss) attempt(loss.run());
    setLoss(null);
  };
  return (
    <footer className="bottom-bar">
      <p role="status">
        {counted(batches.length, 'batch', 'batches')} · {formatBytes(bytes)} of
      </p>
      <Select<string> label="History limit" choices={choices} value={`${limitBytes} bytes`} onChange={(key) => limitTo(parseInt(key))} />
      <p className="muted clip apart">Past the limit the oldest go first.</p>
      <Button disabled={batches.length === 0} onClick={() => setLoss(CLEARING)}>
        Clear…
      </Button>
      {loss && (
        <ConfirmDialog title={loss.title} dangerLabel={loss.dangerLabel} onClose={() => setLoss(null)} onConfirm={confirm}>
          <p>{loss.text}</p>
        </ConfirmDialog>
      )}
    </footer>
  );
}
