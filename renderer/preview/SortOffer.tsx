import { useEffect, useState, type ReactNode } from 'react';
import { FACT_COLUMNS, type FactColumn } from '#shared/protocol/columns';
import { engine } from '../bridge/engine';
import { HEADINGS } from '../changes/column-widths';
import { Offer } from '../job/Offer';
import { rows, setView, usePreview } from '../job/preview';

import { numberFiles } from './number-files';
import { useRecipe } from '../job/recipe';
import { Button } from '../ui/Button';
import { attempt } from '../ui/notices';

/** To sort by a fact the engine must read it from every file. False until it has, for the first time. */
function useWholeColumn(column: FactColumn): boolean {
  const previewId = usePreview(({ settled }) => settled?.previewId);
  const [isRead, setRead] = useState(false);
  useEffect(() => {
    const read = async (): Promise<void> => {
      if (!(await engine.readColumn({ column }))) return;
      setRead(true);
      rows.refresh();
    };
    attempt(read());
    return () => attempt(engine.readColumn({ column: null }));
  }, [column, previewId]);
  return isRead;
}

function Sorted({ column, descending }: { column: FactColumn; descending: boolean }): ReactNode {
  const isRead = useWholeColumn(column);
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
  return column && <Sorted key={column} column={column} descending={descending} />;
}
