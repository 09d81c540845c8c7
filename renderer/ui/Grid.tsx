import { useEffect, useEffectEvent, useId, useRef, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import type { Pager } from './pager';
import { useRowWindow } from './use-row-window';
import './grid.css';

/** A run of rows, from where it began to where the keyboard now is. */
export interface Selection {
  anchor: number;
  active: number;
}

export const rangeOf = ({ anchor, active }: Selection): { first: number; last: number } => ({
  first: Math.min(anchor, active),
  last: Math.max(anchor, active),
});

/** The rows that a click on one acts on: with `extend` those from the anchor to it, else the selection if it holds the row, else the row. */
export function rangeHolding(selection: Selection | null, index: number, extend = false): { first: number; last: number } {
  const range = selection && rangeOf(extend ? { ...selection, active: index } : selection);
  return range && index >= range.first && index <= range.last ? range : { first: index, last: index };
}

interface Props<Item> extends Omit<ComponentProps<'div'>, 'onSelect' | 'children' | 'ref'> {
  label: string;
  /** For screen readers; the headings on screen are drawn apart, since they sort and resize. */
  headings: string[];
  pager: Pager<Item>;
  selection: Selection | null;
  onSelect: (selection: Selection) => void;
  ranges?: boolean;
  /** Hears which row is the first in view. */
  onTopRow?: (index: number) => void;
  rowClass?: (item: Item, index: number) => string;
  children: (item: Item, index: number) => ReactNode;
}

/** The index of the row that holds an element. */
export function rowIndexAt(target: EventTarget | null): number | null {
  const index = target instanceof Element ? target.closest<HTMLElement>('[data-index]')?.dataset['index'] : undefined;
  return index === undefined ? null : Number(index);
}

/** A list of any length that draws only the rows on screen. It is one stop for Tab, and the arrow keys move in it. */
export function Grid<Item>({
  label,
  headings,
  pager,
  selection,
  onSelect,
  ranges = false,
  onTopRow,
  rowClass,
  children,
  onKeyDown,
  className = '',
  ...rest
}: Props<Item>): ReactNode {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const { total, start, items } = pager.usePage();
  const { rowPx, heightPx, slots, topRow, onScroll, reveal } = useRowWindow(scroller, total);
  useEffect(() => onTopRow?.(topRow), [onTopRow, topRow]);
  const [first, last] = [slots[0]?.index, slots.at(-1)?.index];
  useEffect(() => {
    if (first !== undefined && last !== undefined) pager.look(first, last);
  }, [pager, first, last]);

  const active = selection?.active ?? -1;
  const revealActive = useEffectEvent(() => active >= 0 && reveal(active));
  useEffect(() => void revealActive(), [active]);

  const select = (index: number, extend: boolean): void =>
    onSelect({ anchor: ranges && extend && selection ? selection.anchor : index, active: index });
  const move = (event: KeyboardEvent<HTMLDivElement>): void => {
    if (event.target !== event.currentTarget) return;
    onKeyDown?.(event);
    const page = Math.floor(event.currentTarget.clientHeight / rowPx);
    const to = { ArrowDown: active + 1, ArrowUp: active - 1, PageDown: active + page, PageUp: active - page, Home: 0, End: total }[
      event.key
    ];
    if (to === undefined || event.defaultPrevented || total === 0) return;
    event.preventDefault();
    const index = Math.max(0, Math.min(total - 1, to));
    select(index, event.shiftKey);
    reveal(index);
  };

  const range = selection && rangeOf(selection);
  return (
    <div
      ref={scroller}
      className={`grid ${className}`}
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={total + 1}
      aria-multiselectable={ranges}
      aria-activedescendant={slots.some(({ index }) => index === active) ? `${id}-${active}` : undefined}
      onScroll={onScroll}
      onKeyDown={move}
      onClick={(event) => {
        const index = rowIndexAt(event.target);
        if (index !== null) select(index, event.shiftKey);
      }}
      {...rest}
    >
      <div role="row" aria-rowindex={1} className="unseen">
        {headings.map((heading) => (
          <span key={heading} role="columnheader">
            {heading}
          </span>
        ))}
      </div>
      <div role="rowgroup" className="grid-rows" style={{ height: heightPx }}>
        {slots.map(({ index, topPx }) => {
          const item = items[index - start];
          return (
            <div
              key={index}
              id={`${id}-${index}`}
              role="row"
              aria-rowindex={index + 2}
              aria-selected={range !== null && index >= range.first && index <= range.last}
              data-index={index}
              className={`grid-row ${index === active ? 'active' : ''} ${(item !== undefined && rowClass?.(item, index)) || ''}`}
              style={{ top: topPx, height: rowPx }}
            >
              {item === undefined ? <span role="gridcell" aria-label="Loading" /> : children(item, index)}
            </div>
          );
        })}
      </div>
    </div>
  );
}
