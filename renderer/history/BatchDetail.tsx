import { Ellipsis, FileDiff, FileSpreadsheet, Redo2, Repeat, SquareTerminal, Undo2 } from 'lucide-react';
import { useCallback, useEffect, useState, type ComponentProps, type ReactNode } from 'react';
import { baseName } from '#shared/plan/names';
import type { Batch } from '#shared/protocol/history';
import type { Row } from '#shared/protocol/preview';
import { engine } from '../bridge/engine';
import { Columns, HEADINGS } from '../changes/Columns';
import { DiffView } from '../changes/DiffView';
import { FileFacts } from '../changes/FileFacts';
import { RowCells } from '../changes/RowCells';
import { Summary } from '../changes/Summary';
import { recover, replay } from '../job/batches';
import { Button, IconButton } from '../ui/Button';
import { Grid } from '../ui/Grid';
import { Menu, MenuItem } from '../ui/Menu';
import { attempt } from '../ui/notices';
import { Pager } from '../ui/pager';
import { RowsOverDetail } from '../ui/Panes';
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

function PastChange({ id, row }: { id: string; row: Row }): ReactNode {
  const { path } = row;
  const load = useCallback<ComponentProps<typeof DiffView>['load']>((paging) => engine.batchDiff({ id, path, ...paging }), [id, path]);
  return row.hasDiff ? <DiffView name={baseName(path)} load={load} /> : <FileFacts row={row} />;
}

const pagerOf = (id: string): Pager<Row> =>
  new Pager(async (start, count) => {
    const { total, rows } = await engine.batchRows({ id, start, count });
    return { total, items: rows };
  });

/** What a batch changed. Its key must be the batch. */
export function BatchDetail({ batch }: { batch: Batch }): ReactNode {
  const [pager] = useState(() => pagerOf(batch.id));
  useEffect(() => pager.refresh(), [pager]);
  const [active, setActive] = useState(0);
  const onScreen = pager.usePage(({ start, items }) => items[active - start]);
  const [chosen, setChosen] = useState(onScreen);
  if (onScreen && onScreen.path !== chosen?.path) setChosen(onScreen);
  return (
    <section className="column" aria-label="Batch">
      <div className="batch-head">
        <Summary {...batch} />
        <Actions batch={batch} />
      </div>
      <RowsOverDetail detail={<div className="column">{chosen && <PastChange key={chosen.path} id={batch.id} row={chosen} />}</div>}>
        <Columns>
          {(room) => (
            <Grid
              label="Changed files"
              headings={HEADINGS}
              pager={pager}
              selection={{ anchor: active, active }}
              onSelect={(selection) => setActive(selection.active)}
            >
              {(row) => <RowCells row={row} {...room} />}
            </Grid>
          )}
        </Columns>
      </RowsOverDetail>
    </section>
  );
}
