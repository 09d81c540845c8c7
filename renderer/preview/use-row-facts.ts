import { useCallback } from 'react';
import type { RowFacts } from '#shared/protocol/columns';
import type { Row } from '#shared/protocol/preview';
import { engine } from '../bridge/engine';
import { factColumnsIn, useColumnShares } from '../changes/column-choices';
import { rows } from '../job/preview';
import { useAnswer } from '../ui/use-answer';

const NO_ROWS: Row[] = [];

/** What the optional columns show of the rows in hand, by path. It comes after the rows, which never wait for it. */
export function useRowFacts(): Map<string, RowFacts> | undefined {
  const shares = useColumnShares();
  const items = rows.usePage((page) => (factColumnsIn(shares).length > 0 ? page.items : NO_ROWS));
  const ask = useCallback(async () => {
    const paths = items.map(({ path }) => path);
    const facts = await engine.rowFacts({ paths, columns: factColumnsIn(shares) });
    return new Map(paths.map((path, index) => [path, facts[index] ?? {}]));
  }, [items, shares]);
  return useAnswer(items.length > 0 ? ask : null);
}
