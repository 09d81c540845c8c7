import { useCallback, useEffect, useState, type ComponentProps, type ReactNode } from 'react';
import { baseName } from '#shared/plan/names';
import type { Batch } from '#shared/protocol/history';
import type { Row } from '#shared/protocol/preview';
import { engine } from '../bridge/engine';
import { Grid } from '../ui/Grid';
import { Pager } from '../ui/pager';
import { RowsOverDetail } from '../ui/Panes';
import { Columns } from './Columns';
import { DiffView } from './DiffView';
import { RowCells } from './RowCells';

function PastChange({ id, row }: { id: string; row: Row }): ReactNode {
  const { path } = row;
  const load = useCallback<ComponentProps<typeof DiffView>['load']>((paging) => engine.batchDiff({ id, path, ...paging }), [id, path]);
  return <DiffView name={baseName(path)} load={load} />;
}

const pagerOf = (id: string, withStates: boolean): Pager<Row> =>
  new Pager(async (start, count) => {
    const { total, rows } = await engine.batchRows({ id, start, count, withStates });
    return { total, items: rows };
  });

/** What a batch changed, old beside new. With `stateOf` each row says how it stands now. Its key must be the batch. */
export function BatchChanges({ id, stateOf }: { id: string; stateOf?: Batch }): ReactNode {
  const [pager] = useState(() => pagerOf(id, stateOf !== undefined));
  useEffect(() => pager.refresh(), [pager, stateOf]);
  const [active, setActive] = useState(0);
  const onScreen = pager.usePage(({ start, items }) => items[active - start]);
  const [chosen, setChosen] = useState(onScreen);
  if (onScreen && onScreen.path !== chosen?.path) setChosen(onScreen);
  return (
    <RowsOverDetail
      detail={
        chosen?.hasDiff && (
          <div className="column">
            <PastChange key={chosen.path} id={id} row={chosen} />
          </div>
        )
      }
    >
      <Columns pager={pager}>
        {(widths, headings) => (
          <Grid
            label="Changed files"
            headings={headings}
            pager={pager}
            selection={{ anchor: active, active }}
            onSelect={(selection) => setActive(selection.active)}
          >
            {(row) => <RowCells row={row} widths={widths} />}
          </Grid>
        )}
      </Columns>
    </RowsOverDetail>
  );
}
