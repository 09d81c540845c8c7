import { Ellipsis, FileDiff, FileSpreadsheet, Redo2, Repeat, SquareTerminal, Undo2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { describeDestination } from '#shared/options';
import type { Batch } from '#shared/protocol/history';
import { describeInWords } from '#shared/rules/kinds/templates';
import { engine } from '../bridge/engine';
import { BatchChanges } from '../changes/BatchChanges';
import { Summary } from '../changes/Summary';
import { recover, replay } from '../job/batches';
import { Button, IconButton } from '../ui/Button';
import { Menu, MenuItem } from '../ui/Menu';
import { attempt } from '../ui/notices';
import { copyBatchCommand, exportBatch, reuseRules } from './store';

function Actions({ batch }: { batch: Batch }): ReactNode {
  const { id, state } = batch;
  return (
    <div className="cluster">
      {state === 'interrupted' && <Button onClick={() => attempt(recover())}>Recover</Button>}
      {(state === 'applied' || state === 'partly-undone') && (
        <Button look="primary" icon={Undo2} onClick={() => attempt(replay('undo', id))}>
          Undo
        </Button>
      )}
      {(state === 'undone' || state === 'partly-undone') && (
        <Button icon={Redo2} onClick={() => attempt(replay('redo', id))}>
          Redo
        </Button>
      )}
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label="Batch actions" />}>
        <MenuItem icon={FileSpreadsheet} label="Export as CSV…" onSelect={() => attempt(exportBatch(batch, 'csv'))} />
        <MenuItem icon={FileDiff} label="Export as a patch…" onSelect={() => attempt(exportBatch(batch, 'patch'))} />
        <MenuItem icon={SquareTerminal} label="Copy as command" onSelect={() => attempt(copyBatchCommand(batch))} />
        <MenuItem icon={Repeat} label="Use these rules again" onSelect={() => attempt(reuseRules(batch))} />
      </Menu>
    </div>
  );
}

/** The rules as their cards told them, with `[Date]` where the stored line has a token. */
function useRulesInWords({ id, rules }: Batch): string[] {
  const [words, setWords] = useState<string[] | null>([]);
  useEffect(() => {
    engine.batchRecipe({ id }).then(
      ({ recipe }) =>
        setWords([...recipe.rules.filter(({ enabled }) => enabled).map(describeInWords), ...describeDestination(recipe.options)]),
      () => setWords(null),
    );
  }, [id]);
  return words ?? rules;
}

/** What a batch changed. Its key must be the batch. */
export function BatchDetail({ batch }: { batch: Batch }): ReactNode {
  const rules = useRulesInWords(batch);
  return (
    <section className="column" aria-label="Batch">
      <div className="batch-head">
        <Summary {...batch} rules={rules} />
        <Actions batch={batch} />
      </div>
      <BatchChanges id={batch.id} stateOf={batch} />
    </section>
  );
}
