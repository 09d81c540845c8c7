import { isPhotoOrVideo } from '#shared/file-kinds/media';
import { cameraOf } from '#shared/media/clocks';
import type { Taken } from '#shared/media/taken';
import type { mediaMethods, Shot } from '#shared/protocol/media';
import type { Api } from '#shared/protocol/method';
import { viewSchema } from '#shared/protocol/preview';
import { readThumbnail } from '../../formats/metadata/thumbnail';
import { pathOf, type Entry } from '../scan/entry';
import type { Preview } from '../preview';
import type { Session } from '../session';
import { entriesOf } from '../views';

const familyOf = ({ order }: Preview, entry: Entry): Entry[] => order.families.get(entry)?.members ?? [entry];
const dateOf = ({ input }: Preview, entry: Entry): Taken | undefined => input.facts.dating?.dates.get(pathOf(entry));

/** Worked out once for all its pages. A few are kept, since two cameras' shots are shown side by side. */
const listsByPreview = new WeakMap<Preview, Map<string, Entry[]>>();
const MAX_LISTS = 4;

function shotsOf(preview: Preview, search: string, camera: string | null): Entry[] {
  const lists = listsByPreview.get(preview) ?? new Map<string, Entry[]>();
  listsByPreview.set(preview, lists);
  const key = JSON.stringify([search, camera, search !== '' && preview.version, preview.entries.length]);
  const isShot = (entry: Entry): boolean => {
    if (entry.kind === 'folder' || familyOf(preview, entry).find(({ name }) => isPhotoOrVideo(name)) !== entry) return false;
    const taken = camera === null ? undefined : dateOf(preview, entry);
    return camera === null || (taken !== undefined && cameraOf(taken) === camera);
  };
  const list = lists.get(key) ?? entriesOf(preview, viewSchema.parse({ search })).filter(isShot);
  if (lists.size >= MAX_LISTS) lists.clear();
  lists.set(key, list);
  return list;
}

function shotOf(preview: Preview, entry: Entry): Shot {
  const taken = dateOf(preview, entry);
  return {
    row: preview.findings.rowOf(entry),
    companions: familyOf(preview, entry).flatMap((member) => (member === entry ? [] : member.name)),
    taken: taken ? { clockMs: taken.clockMs, source: taken.source, camera: cameraOf(taken) ?? null } : null,
  };
}

export const mediaHandlers = (session: Session): Api<typeof mediaMethods> => ({
  async shots({ search, camera, start, count }) {
    const { preview } = session;
    if (!preview.isOrdered && !preview.ended) return null;
    const list = shotsOf(preview, search, camera);
    return { total: list.length, items: list.slice(start, start + count).map((entry) => shotOf(preview, entry)) };
  },
  mayRead: async ({ path }) => session.preview.input.scan.door.refusalAt(path) === null,
  async thumbnail({ path }) {
    const { preview } = session;
    const entry = preview.input.scan.find(path);
    for (const member of entry ? new Set([entry, ...familyOf(preview, entry)]) : []) {
      const thumbnail = preview.input.scan.door.refusalOf(member) ? null : await readThumbnail(pathOf(member));
      if (thumbnail) return thumbnail;
    }
    return null;
  },
});
