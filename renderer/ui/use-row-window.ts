import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useState, type RefObject } from 'react';

export const ROW_PX = 28;
/** Chromium caps an element's height, so a longer list has this many slots, and its rows slide through them as it scrolls. */
const MAX_SLOTS = 200_000;
const rowHeight = (): number => ROW_PX;

export interface RowWindow {
  heightPx: number;
  /** The rows to draw: each one's index, and where it stands. */
  slots: { index: number; topPx: number }[];
  onScroll: () => void;
  /** Scrolls no further than it takes to show a row. */
  reveal: (index: number) => void;
}

export function useRowWindow(scroller: RefObject<HTMLElement | null>, total: number): RowWindow {
  const count = Math.min(total, MAX_SLOTS);
  const virtualizer = useVirtualizer({ count, getScrollElement: () => scroller.current, estimateSize: rowHeight, overscan: 4 });
  const [scrolledPx, setScrolledPx] = useState(0);
  const scrollRangePx = count * ROW_PX - (virtualizer.scrollRect?.height ?? 0);
  const skipped = total > count ? Math.round(Math.min(1, scrolledPx / scrollRangePx) * (total - count)) : 0;

  const reveal = useCallback(
    (index: number) => {
      const element = scroller.current;
      if (!element) return;
      const { scrollTop, scrollHeight, clientHeight } = element;
      const slides = total > MAX_SLOTS;
      const speed = slides ? (total * ROW_PX - clientHeight) / (scrollHeight - clientHeight) : 1;
      const marginPx = slides ? ROW_PX : 0;
      const highest = index * ROW_PX - marginPx;
      const lowest = (index + 1) * ROW_PX + marginPx - clientHeight;
      element.scrollTop = Math.min(highest, Math.max(lowest, scrollTop * speed)) / speed;
    },
    [scroller, total],
  );

  return {
    heightPx: count * ROW_PX,
    slots: virtualizer.getVirtualItems().map(({ index, start }) => ({ index: index + skipped, topPx: start })),
    onScroll: () => setScrolledPx(total > count ? (scroller.current?.scrollTop ?? 0) : 0),
    reveal,
  };
}
