import { useEffect, useMemo } from 'react';
import type { Shot } from '#shared/protocol/media';
import { engine } from '../bridge/engine';
import { useJob, wantsPreview } from '../job/life';
import { usePreview } from '../job/preview';
import { Pager } from '../ui/pager';
import { forgetThumbnails } from './thumbnails';

useJob.subscribe(({ phase, serial }, before) => (phase.kind === 'running' || serial !== before.serial) && forgetThumbnails());

function pagerOf(search: string, camera: string | null): Pager<Shot> {
  const pager: Pager<Shot> = new Pager(async (start, count) => {
    const page = wantsPreview() && usePreview.getState().status ? await engine.shots({ search, camera, start, count }) : null;
    const shown = new Map(pager.usePage.getState().items.map(({ row }) => [row.path, row]));
    // A shot that the rules have not reached keeps its last name.
    const keepLast = (shot: Shot): Shot =>
      shot.row.status === 'pending' ? { ...shot, row: { ...(shown.get(shot.row.path) ?? shot.row), ticked: shot.row.ticked } } : shot;
    return page && { total: page.total, items: page.items.map(keepLast) };
  });
  return pager;
}

/** The shots on screen, which follow the preview. */
export function useShots(search: string, camera: string | null): Pager<Shot> {
  const pager = useMemo(() => pagerOf(search, camera), [search, camera]);
  useEffect(() => {
    pager.refresh();
    return usePreview.subscribe(({ status }, before) => status !== before.status && pager.refresh());
  }, [pager]);
  return pager;
}
