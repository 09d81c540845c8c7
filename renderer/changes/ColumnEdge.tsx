import { useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { MIN_COLUMN_PX } from './column-widths';

const KEY_STEP_PX = 16;

interface Props {
  label: string;
  widthPx: number;
  maxPx: number;
  /** The edge of the column that moves. */
  side: 'left' | 'right';
  /** Null leaves the width to the table again. */
  onResize: (widthPx: number | null) => void;
}

/** Sets a column's width by a drag or the arrow keys. A double click or Enter takes that back. */
export function ColumnEdge({ label, widthPx, maxPx, side, onResize }: Props): ReactNode {
  const grabbed = useRef({ x: 0, widthPx });
  const move = (fromPx: number, byPx: number): void =>
    onResize(Math.max(MIN_COLUMN_PX, Math.min(maxPx, fromPx + (side === 'left' ? -byPx : byPx))));
  const grab = (event: PointerEvent): void => {
    event.currentTarget.setPointerCapture(event.pointerId);
    grabbed.current = { x: event.clientX, widthPx };
  };
  const drag = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    if (currentTarget.hasPointerCapture(pointerId)) move(grabbed.current.widthPx, clientX - grabbed.current.x);
  };
  const press = ({ key }: KeyboardEvent): void => {
    if (key === 'ArrowLeft' || key === 'ArrowRight') move(widthPx, key === 'ArrowLeft' ? -KEY_STEP_PX : KEY_STEP_PX);
    if (key === 'Enter') onResize(null);
  };
  return (
    <span
      role="separator"
      className="column-edge"
      tabIndex={0}
      aria-label={`Width of ${label}`}
      aria-orientation="vertical"
      aria-valuenow={Math.round(widthPx)}
      aria-valuemin={0}
      aria-valuemax={Math.round(maxPx)}
      onPointerDown={grab}
      onPointerMove={drag}
      onDoubleClick={() => onResize(null)}
      onKeyDown={press}
    />
  );
}
