import { LayoutGrid } from 'lucide-react';
import { useState, type DragEvent, type KeyboardEvent, type ReactNode } from 'react';
import { formatCount } from '#shared/format';
import { engine } from '../bridge/engine';
import { adjust, usePreview } from '../job/preview';
import type { MainView } from '../job/slots';
import { rangeOf, type Selection } from '../ui/Grid';
import { attempt } from '../ui/notices';
import './photos.css';
import { ShotTile } from './ShotTile';
import { Tiles } from './Tiles';
import { useShots } from './use-shots';

type Range = ReturnType<typeof rangeOf>;

const TILE_PX = 186;
const PAGE_SHOTS = 10_000;

async function pathsIn(search: string, { first, last }: Range): Promise<string[]> {
  const paths: string[] = [];
  for (let start = first; start <= last; start += PAGE_SHOTS) {
    const page = await engine.shots({ search, camera: null, start, count: Math.min(PAGE_SHOTS, last + 1 - start) });
    if (!page) throw new Error(`The ${formatCount(last + 1 - first)} chosen photos are still being put in order. Try again in a moment.`);
    for (const { row } of page.items) paths.push(row.path);
  }
  return paths;
}

function tileAt({ target }: DragEvent): HTMLElement | null {
  return target instanceof Element ? target.closest('[data-tile]') : null;
}

function PhotoGrid(): ReactNode {
  const search = usePreview(({ view }) => view.search);
  const shots = useShots(search, null);
  const [selection, setSelection] = useState<Selection | null>(null);
  const [drag, setDrag] = useState<{ range: Range; gap: number | null } | null>(null);

  /** The selection if it holds the tile, and else the tile alone. */
  const rangeAround = (index: number): Range => {
    const range = selection && rangeOf(selection);
    return range && index >= range.first && index <= range.last ? range : { first: index, last: index };
  };
  const pathsOf = async (range: Range): Promise<string[]> => {
    const { start, items } = shots.usePage.getState();
    const isInHand = shots.at(range.first) && shots.at(range.last);
    return isInHand ? items.slice(range.first - start, range.last + 1 - start).map(({ row }) => row.path) : pathsIn(search, range);
  };
  const toggle = async (index: number): Promise<void> => {
    const ticked = !shots.at(index)?.row.ticked;
    adjust({ kind: 'tick', paths: await pathsOf(rangeAround(index)), ticked });
  };
  /** Puts a range before the tile at `gap`, which may be one past the last. The selection goes with it. */
  const move = async (range: Range, gap: number): Promise<void> => {
    if (gap < 0 || gap > shots.usePage.getState().total || (gap >= range.first && gap <= range.last + 1)) return;
    const [paths, [before = null]] = await Promise.all([pathsOf(range), pathsOf({ first: gap, last: gap })]);
    adjust({ kind: 'reorder', paths, before });
    const first = gap < range.first ? gap : gap - paths.length;
    setSelection({ anchor: first, active: first + paths.length - 1 });
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const range = selection && rangeOf(selection);
    if (event.key === 'a' && (event.ctrlKey || event.metaKey)) setSelection({ anchor: shots.usePage.getState().total - 1, active: 0 });
    else if (selection && event.key === ' ') attempt(toggle(selection.active));
    else if (range && event.altKey && event.key === 'ArrowLeft') attempt(move(range, range.first - 1));
    else if (range && event.altKey && event.key === 'ArrowRight') attempt(move(range, range.last + 2));
    else return;
    event.preventDefault();
  };
  const onDragOver = (event: DragEvent): void => {
    const tile = tileAt(event);
    if (!drag || !tile) return;
    event.preventDefault();
    const { left, width } = tile.getBoundingClientRect();
    const gap = Number(tile.dataset['tile']) + (event.clientX < left + width / 2 ? 0 : 1);
    if (gap !== drag.gap) setDrag({ ...drag, gap });
  };
  const onDrop = (): void => {
    if (drag && drag.gap !== null) attempt(move(drag.range, drag.gap));
    setDrag(null);
  };

  return (
    <Tiles
      label="Photos and videos"
      shots={shots}
      heightPx={TILE_PX}
      selection={selection}
      allowsRange
      onSelect={setSelection}
      gap={drag?.gap}
      tileProps={({ row }) => ({ draggable: true, 'aria-checked': row.ticked })}
      onKeyDown={onKeyDown}
      onDragStart={(event) => setDrag({ range: rangeAround(Number(tileAt(event)?.dataset['tile'])), gap: null })}
      onDragOver={onDragOver}
      onDrop={onDrop}
      onDragEnd={() => setDrag(null)}
    >
      {(shot, index) => <ShotTile shot={shot} onTick={() => attempt(toggle(index))} />}
    </Tiles>
  );
}

/** A project with a few icons among its code has no use for it. */
const SMALLEST_SHARE = 0.25;

export const photoGridView: MainView = {
  id: 'photos',
  icon: LayoutGrid,
  tab: ({ counts }) =>
    counts && counts.media.photos > 1 && counts.media.photos >= counts.files * SMALLEST_SHARE ? { label: 'Thumbnails' } : null,
  View: PhotoGrid,
};
