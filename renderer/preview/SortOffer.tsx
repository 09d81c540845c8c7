import { useEffect, useState, type ReactNode } from 'react';
import { FACT_COLUMNS, type FactColumn } from '#shared/protocol/columns';
import { engine } from '../bridge/engine';
import { useColumnShares } from '../changes/column-choices';
import { HEADINGS } from '../changes/column-widths';
import { Offer } from '../job/Offer';
import { rows, setView, usePreview } from '../job/preview';

import { numberFiles } from './number-files';
import { useRecipe } from '../job/recipe';
import { Button } from '../ui/Button';
import { attempt } from '../ui/notices';

/**
 * Has the engine read every file for the column that sorts, and for the dates taken if they are shown: companions, zones and shifts
 * make those depend on each other. Gives the column that has been read for sorting.
 */
function useWholeColumns(sorted: FactColumn | undefined): FactColumn | undefined {
  const previewId = usePreview(({ settled }) => settled?.previewId);
  const showsTaken = 'taken' in useColumnShares();
  const [read, setRead] = useState<FactColumn>();
  useEffect(() => {
    const columns = new Set([sorted ?? [], showsTaken ? (['taken'] as const) : []].flat());
    if (previewId === undefined || columns.size === 0) return;
    let isWanted = true;
    const readAll = async (): Promise<void> => {
      for (const column of columns) {
        if (!(await engine.readColumn({ column })) || !isWanted) return;
        if (column === sorted) setRead(column);
        rows.refresh();
      }
    };
    attempt(readAll());
    return () => {
      isWanted = false;
      attempt(engine.readColumn({ column: null }));
    };
  }, [sorted, showsTaken, previewId]);
  return read;
}

function Sorted({ column, descending, isRead }: { column: FactColumn; descending: boolean; isRead: boolean }): ReactNode {
  const isInOrder = useRecipe(({ options }) => options.sort === column && options.reverse === descending);
  const fact = HEADINGS[column].toLowerCase();
  if (!isRead) return <Offer text={`Reading the ${fact} of every file, to sort them…`} />;
  const number = async (): Promise<void> => {
    await numberFiles({ sort: column, reverse: descending });
    setView({ sortBy: 'order', descending: false });
  };
  return (
    !isInOrder && (
      <Offer id={`sorted-by-${column}`} text={`Sorted by ${fact}, which changes only what you see.`}>
        <Button onClick={() => attempt(number())}>Number in this order</Button>
      </Offer>
    )
  );
}

export function SortOffer(): ReactNode {
  const { sortBy, descending } = usePreview((state) => state.view);
  const column = FACT_COLUMNS.find((fact) => fact === sortBy);
  const read = useWholeColumns(column);
  return column && <Sorted column={column} descending={descending} isRead={read === column} />;
}
