import { ArrowDown, ArrowUp } from 'lucide-react';
import { Fragment, useState, type CSSProperties, type ReactNode } from 'react';
import { Panel } from 'react-resizable-panels';
import type { View } from '#shared/protocol/preview';
import { Divider, Panes } from '../ui/Panes';

const COLUMNS = [
  { id: 'name', heading: 'Name', share: '28%' },
  { id: 'newName', heading: 'New name', share: '32%' },
  { id: 'folder', heading: 'Folder', share: '13%' },
  { id: 'status', heading: 'Status', share: '27%' },
] as const;
export const HEADINGS = COLUMNS.map(({ heading }) => heading);

const LETTER_PX = 7;
const ICON_AND_PADDING_PX = 36;

type Widths = Partial<Record<(typeof COLUMNS)[number]['id'], number>>;
type Sorting = Pick<View, 'sortBy' | 'descending'>;

interface Props {
  /** Stands before the first heading. */
  lead?: ReactNode;
  sorting?: Sorting;
  onSort?: (sorting: Sorting) => void;
  children: (room: { nameRoom: number; newNameRoom: number }) => ReactNode;
}

/** Up, then down, then back to the order of numbering. */
const nextSorting = (id: View['sortBy'], { sortBy, descending }: Sorting): Sorting =>
  sortBy !== id ? { sortBy: id, descending: false } : { sortBy: descending ? 'order' : id, descending: !descending };

/** Headings that resize and sort, above rows that follow their widths. */
export function Columns({ lead, sorting, onSort, children }: Props): ReactNode {
  const [widths, setWidths] = useState<Widths>({});
  const room = (px = 200): number => Math.floor((px - ICON_AND_PADDING_PX) / LETTER_PX);
  // Each divider is one pixel wide.
  const sizes = COLUMNS.slice(0, -1).map(({ id, share }) => (widths[id] === undefined ? share : `${widths[id] + 1}px`));
  const style = { '--columns': `${lead ? 'var(--tick-column)' : ''} ${sizes.join(' ')} minmax(0, 1fr)` } as CSSProperties;
  return (
    <div className="table" style={style}>
      <div className="table-head">
        {lead}
        <Panes id="columns">
          {COLUMNS.map(({ id, heading, share }, index) => (
            <Fragment key={id}>
              {index > 0 && <Divider label={`Width of ${HEADINGS[index - 1] ?? ''}`} />}
              <Panel
                id={id}
                className="heading"
                defaultSize={share}
                minSize={64}
                onResize={({ inPixels }) => setWidths((all) => ({ ...all, [id]: inPixels }))}
              >
                {sorting ? (
                  <button
                    type="button"
                    aria-label={`Sort by ${heading}`}
                    aria-pressed={sorting.sortBy === id}
                    onClick={() => onSort?.(nextSorting(id, sorting))}
                  >
                    <span className="clip">{heading}</span>
                    {sorting.sortBy === id && (sorting.descending ? <ArrowDown /> : <ArrowUp />)}
                  </button>
                ) : (
                  <span>{heading}</span>
                )}
              </Panel>
            </Fragment>
          ))}
        </Panes>
      </div>
      {children({ nameRoom: room(widths.name), newNameRoom: room(widths.newName) })}
    </div>
  );
}
