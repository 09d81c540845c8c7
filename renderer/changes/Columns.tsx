import { ArrowDown, ArrowUp } from 'lucide-react';
import { memo, useMemo, useRef, useState, type CSSProperties, type ReactNode } from 'react';
import { FACT_COLUMNS } from '#shared/protocol/columns';
import type { Row, View } from '#shared/protocol/preview';
import { sameJson } from '#shared/same-json';
import type { Pager } from '../ui/pager';
import { TallRows } from '../ui/use-row-window';
import { useWidth } from '../ui/use-width';
import { factColumnsIn, setColumnShare, useColumnShares } from './column-choices';
import { HEADINGS, MIN_COLUMN_PX, needsOf, NO_NEEDS, SIGN_PX, widthsFor, type ColumnId, type Needs, type Widths } from './column-widths';
import { ColumnEdge } from './ColumnEdge';

/** As in grid.css and theme.css. */
const TICK_COLUMN_PX = 34;
const SCROLLBAR_PX = 12;
const MAX_SHARE = 0.7;
/** Room for the words “Type a new name”. */
const EMPTY_NEW_NAME_PX = 140;

type Sorting = Pick<View, 'sortBy' | 'descending'>;

interface Props {
  pager: Pager<Row>;
  /** Stands before the first heading. */
  lead?: ReactNode;
  /** Whether the optional columns can be shown: only for files that are still there. */
  withFacts?: boolean;
  /** Names can be typed, so their column is always shown. */
  isEditable?: boolean;
  /** A name is being typed, which needs room. */
  isEditing?: boolean;
  sorting?: Sorting;
  onSort?: (sorting: Sorting) => void;
  children: (widths: Widths, headings: string[]) => ReactNode;
}

/** Up, then down, then back to the order of numbering. */
const nextSorting = (id: View['sortBy'], { sortBy, descending }: Sorting): Sorting =>
  sortBy !== id ? { sortBy: id, descending: false } : { sortBy: descending ? 'order' : id, descending: !descending };

/** What the rows in hand need. While the list scrolls no column narrows or goes, so that the table holds still. */
function useNeeds(pager: Pager<Row>): Needs {
  const { start, items } = pager.usePage();
  const [seen, setSeen] = useState(() => ({ start, items, needs: needsOf(items, NO_NEEDS) }));
  if (seen.items === items) return seen.needs;
  const needs = needsOf(items, start === seen.start ? NO_NEEDS : seen.needs);
  setSeen({ start, items, needs });
  return needs;
}

function Heading({ id, sorting, onSort }: { id: ColumnId } & Pick<Props, 'sorting' | 'onSort'>): ReactNode {
  const text = <span className="clip">{HEADINGS[id]}</span>;
  if (!sorting) return <span>{text}</span>;
  const isSorted = sorting.sortBy === id;
  return (
    <button type="button" aria-label={`Sort by ${HEADINGS[id]}`} aria-pressed={isSorted} onClick={() => onSort?.(nextSorting(id, sorting))}>
      {text}
      {isSorted && (sorting.descending ? <ArrowDown /> : <ArrowUp />)}
    </button>
  );
}

/** Most new rows leave the widths as they are, and then only their list need be drawn again. */
const Body = memo(
  ({ widths, draw }: { widths: Widths; draw: Props['children'] }) =>
    draw(
      widths,
      (Object.keys(widths) as ColumnId[]).map((id) => HEADINGS[id]),
    ),
  (a, b) => a.draw === b.draw && sameJson(a.widths, b.widths),
);

/** Headings that sort and resize, above rows that follow their widths. A column with nothing in it is not shown. */
export function Columns({
  pager,
  lead,
  withFacts = false,
  isEditable = false,
  isEditing = false,
  sorting,
  onSort,
  children,
}: Props): ReactNode {
  const table = useRef<HTMLDivElement>(null);
  const totalPx = Math.max(MIN_COLUMN_PX, useWidth(table) - SCROLLBAR_PX - (lead ? TICK_COLUMN_PX : 0));
  // Rows stay tall until the width changes, so that the table holds still under typing and scrolling.
  const [tallAtPx, setTallAtPx] = useState<number | null>(null);
  const tallRows = useMemo(() => ({ areTall: tallAtPx === totalPx, ask: () => setTallAtPx(totalPx) }), [tallAtPx, totalPx]);
  const shares = useColumnShares();
  const needs = { ...useNeeds(pager) };
  if (isEditable) needs.newName ||= Math.max(EMPTY_NEW_NAME_PX, Math.min(needs.name, totalPx / 3));
  if (isEditing) needs.newName = Math.max(needs.newName, needs.name, totalPx / 3);
  // The heading that sorts must stay, to be clicked again.
  if (sorting?.sortBy === 'status') Object.assign(needs, { status: needs.status || 1, needsWords: true });

  const chosen = Object.fromEntries(Object.entries(shares).flatMap(([id, share]) => (share ? [[id, (share / 100) * totalPx]] : [])));
  const widths = widthsFor(totalPx, needs, withFacts ? factColumnsIn(shares) : [], chosen);
  const columns = Object.entries(widths) as [ColumnId, number][];
  const resize = (id: ColumnId, px: number | null): void =>
    setColumnShare(id, px !== null ? (px / totalPx) * 100 : FACT_COLUMNS.some((column) => column === id) ? 0 : null);
  /** The names take what is left, so an edge sizes the column on its far side from them. */
  const edgeBefore = (id: ColumnId): ReactNode => {
    const sized = id === 'newName' ? 'name' : id;
    const size = { widthPx: widths[sized] ?? 0, maxPx: totalPx * MAX_SHARE };
    return <ColumnEdge label={HEADINGS[sized]} side={sized === id ? 'left' : 'right'} {...size} onResize={(px) => resize(sized, px)} />;
  };

  const template = `${lead ? 'var(--tick-column)' : ''} ${columns.map(([, px]) => `${px}px`).join(' ')}`;
  return (
    <div ref={table} className="table" style={{ '--columns': template } as CSSProperties}>
      <div className="table-head sortable">
        {lead}
        {columns.map(([id, px], index) => (
          <div key={id} className="heading">
            {index > 0 && edgeBefore(id)}
            {px > SIGN_PX && <Heading id={id} sorting={sorting} onSort={onSort} />}
          </div>
        ))}
      </div>
      <TallRows value={tallRows}>
        <Body widths={widths} draw={children} />
      </TallRows>
    </div>
  );
}
