import { DndContext, PointerSensor, useDraggable, useSensor, useSensors, type DragStartEvent } from '@dnd-kit/core';
import { useEffect, useState, type ReactNode } from 'react';
import { canReorder, moveRows, rangeAround } from '../job/selection';
import { rowIndexAt } from '../ui/Grid';
import { attempt, notifyBriefly } from '../ui/notices';

const DRAG_AFTER = { activationConstraint: { distance: 6 } };
const EDGE_PX = 28;
const SCROLL_STEP_PX = 10;

/** The gap between rows that is nearest to a point, as the index of the row after it. */
function gapAt(x: number, y: number): number | null {
  const row = document.elementFromPoint(x, y)?.closest('[data-index]') ?? null;
  const index = rowIndexAt(row);
  if (!row || index === null) return null;
  const { top, height } = row.getBoundingClientRect();
  return y < top + height / 2 ? index : index + 1;
}

function Handle({ children }: { children: ReactNode }): ReactNode {
  const { setNodeRef, listeners, isDragging } = useDraggable({ id: 'rows' });
  return (
    <div ref={setNodeRef} className={`fill ${isDragging ? 'dragging-rows' : ''}`} {...listeners}>
      {children}
    </div>
  );
}

/** The list as a whole is the draggable, since its rows come and go while it scrolls. `children` draws the gap where they would land. */
export function RowDragging({ children }: { children: (gap: number | null) => ReactNode }): ReactNode {
  const [drag, setDrag] = useState<{ first: number; last: number; list: Element } | null>(null);
  const [gap, setGap] = useState<number | null>(null);
  const sensors = useSensors(useSensor(PointerSensor, DRAG_AFTER));

  useEffect(() => {
    if (!drag) return;
    let pointer: PointerEvent | undefined;
    const follow = (event: PointerEvent): void => {
      pointer = event;
      setGap(gapAt(event.x, event.y));
    };
    const scrollAtEdges = (): void => {
      frame = requestAnimationFrame(scrollAtEdges);
      if (!pointer) return;
      const { top, bottom } = drag.list.getBoundingClientRect();
      if (pointer.y < top + EDGE_PX) drag.list.scrollTop -= SCROLL_STEP_PX;
      if (pointer.y > bottom - EDGE_PX) drag.list.scrollTop += SCROLL_STEP_PX;
      follow(pointer);
    };
    let frame = requestAnimationFrame(scrollAtEdges);
    addEventListener('pointermove', follow);
    return () => {
      cancelAnimationFrame(frame);
      removeEventListener('pointermove', follow);
    };
  }, [drag]);

  const begin = ({ activatorEvent: { target } }: DragStartEvent): void => {
    const index = rowIndexAt(target);
    const list = target instanceof Element && target.closest('[role=grid]');
    if (index === null || !list) return;
    if (canReorder()) setDrag({ ...rangeAround(index), list });
    else notifyBriefly('Rows can be dragged only while no column is sorted.');
  };
  const stop = (): void => {
    setDrag(null);
    setGap(null);
  };
  const drop = (): void => {
    if (drag && gap !== null) attempt(moveRows(drag, gap));
    stop();
  };
  return (
    <DndContext sensors={sensors} autoScroll={false} onDragStart={begin} onDragEnd={drop} onDragCancel={stop}>
      <Handle>{children(gap)}</Handle>
    </DndContext>
  );
}
