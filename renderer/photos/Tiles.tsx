import { useEffect, useId, useLayoutEffect, useRef, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import type { Shot } from '#shared/protocol/media';
import { rangeOf, type Selection } from '../ui/Grid';
import type { Pager } from '../ui/pager';

const MIN_WIDTH_PX = 170;
const LINES_BEYOND = 1;

interface Props extends Omit<ComponentProps<'div'>, 'children' | 'onSelect'> {
  label: string;
  shots: Pager<Shot>;
  heightPx: number;
  selection: Selection | null;
  /** Shift then extends the selection. */
  allowsRange?: boolean;
  onSelect: (selection: Selection) => void;
  /** Where dragged tiles would land: before this one. */
  gap?: number | null;
  /** What a tile takes besides its place, such as whether it is ticked. */
  tileProps?: (shot: Shot) => ComponentProps<'div'>;
  children: (shot: Shot, index: number) => ReactNode;
}

/** A grid of any length, of which only the lines on screen are drawn. */
export function Tiles({ label, shots, heightPx, selection, allowsRange, onSelect, gap, tileProps, children, ...rest }: Props): ReactNode {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const { total, start, items } = shots.usePage();
  const [{ columns, lines }, setRoom] = useState({ columns: 1, lines: 1 });
  const [topLine, setTopLine] = useState(0);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const observer = new ResizeObserver(() =>
      setRoom({ columns: Math.max(1, Math.floor(element.clientWidth / MIN_WIDTH_PX)), lines: Math.ceil(element.clientHeight / heightPx) }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [heightPx]);

  const first = Math.max(0, topLine - LINES_BEYOND) * columns;
  const end = Math.min(total, (topLine + lines + 1 + LINES_BEYOND) * columns);
  useEffect(() => shots.look(first, Math.max(first, end - 1)), [shots, first, end]);

  const active = selection?.active;
  useEffect(() => {
    const element = scroller.current;
    if (!element || active === undefined) return;
    const topPx = Math.floor(active / columns) * heightPx;
    element.scrollTop = Math.min(topPx, Math.max(element.scrollTop, topPx + heightPx - element.clientHeight));
  }, [active, columns, heightPx]);

  const pick = (index: number, extend: boolean): void =>
    onSelect({ anchor: extend && allowsRange && selection ? selection.anchor : index, active: index });
  const onKeyDown = (event: KeyboardEvent<HTMLDivElement>): void => {
    rest.onKeyDown?.(event);
    const page = columns * Math.max(1, lines - 1);
    const step = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -columns,
      ArrowDown: columns,
      PageUp: -page,
      PageDown: page,
      Home: -total,
      End: total,
    }[event.key];
    if (step === undefined || total === 0 || event.defaultPrevented) return;
    event.preventDefault();
    pick(Math.max(0, Math.min(total - 1, (active ?? (event.key === 'End' ? 0 : -step)) + step)), event.shiftKey);
  };

  const range = selection && rangeOf(selection);
  const tiles = items.flatMap((shot, offset) => {
    const index = start + offset;
    if (index < first || index >= end) return [];
    return (
      <div
        key={shot.row.path}
        id={`${id}-${index}`}
        role="option"
        className={`tile ${gap === index ? 'gap-before' : gap === total && index === total - 1 ? 'gap-after' : ''}`}
        aria-selected={range !== null && index >= range.first && index <= range.last}
        aria-posinset={index + 1}
        aria-setsize={total}
        data-tile={index}
        style={{
          top: Math.floor(index / columns) * heightPx,
          left: `${((index % columns) * 100) / columns}%`,
          width: `${100 / columns}%`,
          height: heightPx,
        }}
        onClick={(event) => pick(index, event.shiftKey)}
        {...tileProps?.(shot)}
      >
        {children(shot, index)}
      </div>
    );
  });
  return (
    <div
      {...rest}
      ref={scroller}
      className="tiles"
      role="listbox"
      aria-label={label}
      aria-multiselectable={allowsRange}
      aria-activedescendant={active !== undefined && active >= first && active < end && shots.at(active) ? `${id}-${active}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onScroll={(event) => setTopLine(Math.floor(event.currentTarget.scrollTop / heightPx))}
    >
      <div role="presentation" style={{ height: Math.ceil(total / columns) * heightPx }}>
        {tiles}
      </div>
    </div>
  );
}
