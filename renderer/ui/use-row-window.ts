import { useVirtualizer } from '@tanstack/react-virtual';
import { createContext, useCallback, useContext, useEffect, useLayoutEffect, useRef, useState, type RefObject } from 'react';

const ROW_PX = 28;
const TALL_ROW_PX = 38;
/** Chromium caps an element's height, so a longer list has this many slots, and its rows slide through them as it scrolls. */
const MAX_SLOTS = 200_000;

/** A list's rows are all of one height, so a cell that needs two lines asks for tall ones. */
export const TallRows = createContext<{ areTall: boolean; ask?: () => void }>({ areTall: false });

export interface RowWindow {
  rowPx: number;
  heightPx: number;
  /** The rows to draw: each one's index, and where it stands. */
  slots: { index: number; topPx: number }[];
  topRow: number;
  onScroll: () => void;
  /** Scrolls no further than it takes to show a row. */
  reveal: (index: number) => void;
}

/** Where rows slide, each pixel of the scroll bar is `speed` pixels of rows. The wheel is slowed by as much, or it would jump over rows. */
function useSteadyWheel(scroller: RefObject<HTMLElement | null>, speed: number): void {
  useEffect(() => {
    const element = scroller.current;
    if (!element || !(speed > 1)) return;
    let owedPx = 0;
    const turn = (event: WheelEvent): void => {
      if (event.ctrlKey) return;
      event.preventDefault();
      owedPx += event.deltaY / speed;
      element.scrollTop += Math.trunc(owedPx);
      owedPx %= 1;
    };
    element.addEventListener('wheel', turn, { passive: false });
    return () => element.removeEventListener('wheel', turn);
  }, [scroller, speed]);
}

export function useRowWindow(scroller: RefObject<HTMLElement | null>, total: number): RowWindow {
  const count = Math.min(total, MAX_SLOTS);
  const rowPx = useContext(TallRows).areTall ? TALL_ROW_PX : ROW_PX;
  const virtualizer = useVirtualizer({ count, getScrollElement: () => scroller.current, estimateSize: () => rowPx, overscan: 4 });
  const lastRowPx = useRef(rowPx);
  // The same row stays at the top when the height changes.
  useLayoutEffect(() => {
    if (lastRowPx.current === rowPx) return;
    const offsetPx = ((virtualizer.scrollOffset ?? 0) * rowPx) / lastRowPx.current;
    lastRowPx.current = rowPx;
    virtualizer.measure();
    scroller.current?.scrollTo({ top: offsetPx });
  }, [rowPx, scroller, virtualizer]);
  const [scrolled, setScrolled] = useState({ px: 0, topRow: 0 });
  const scrollRangePx = count * rowPx - (virtualizer.scrollRect?.height ?? 0);
  const slidPxAt = (px: number): number => Math.round(Math.min(1, px / scrollRangePx) * (total - count) * rowPx) || 0;
  const slidPx = slidPxAt(scrolled.px);
  useSteadyWheel(scroller, total / count);

  const onScroll = (): void => {
    const px = scroller.current?.scrollTop ?? 0;
    const next = { px: total > count ? px : 0, topRow: Math.floor((px + slidPxAt(px)) / rowPx) };
    if (next.px !== scrolled.px || next.topRow !== scrolled.topRow) setScrolled(next);
  };

  const reveal = useCallback(
    (index: number) => {
      const element = scroller.current;
      if (!element) return;
      const { scrollTop, scrollHeight, clientHeight } = element;
      const slides = total > MAX_SLOTS;
      const speed = slides ? (total * rowPx - clientHeight) / (scrollHeight - clientHeight) : 1;
      const marginPx = slides ? rowPx : 0;
      const highest = index * rowPx - marginPx;
      const lowest = (index + 1) * rowPx + marginPx - clientHeight;
      element.scrollTop = Math.min(highest, Math.max(lowest, scrollTop * speed)) / speed;
    },
    [scroller, total, rowPx],
  );

  return {
    rowPx,
    heightPx: count * rowPx,
    slots: virtualizer
      .getVirtualItems()
      .map(({ index, start }) => ({ index: index + Math.floor(slidPx / rowPx), topPx: start - (slidPx % rowPx) })),
    topRow: scrolled.topRow,
    onScroll,
    reveal,
  };
}
