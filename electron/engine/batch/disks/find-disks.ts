import { pathUnder } from '#shared/plan/names';
import type { Plan } from '#shared/plan/plan';
import { wavesOf } from '#shared/plan/waves';
import { deepestAbove, type Mounts } from '../../system/native/mounts';
import type { DiskRecord, RecordedVolume } from '../history/disk-record';
import type { Journal } from '../history/journal';
import type { Run } from '../history/run-file';
import type { Work } from '../steps/work';
import { keepToDisks, ledTo } from './guard';
import { hasUniqueId, pointOfHistory } from './record';
import { compareSamples } from './samples';
import { isRemovable, Traces, type Area, type Doubt } from './traces';

/** A place where the batch's disk is not, or may not be. */
export interface Wanted {
  top: string;
  volume: RecordedVolume | undefined;
  why: Doubt | 'other';
}

export interface FoundDisks {
  record: DiskRecord | null;
  wanted: Wanted[];
  /** The volumes that are mounted somewhere else now. */
  moved: { volume: RecordedVolume; point: string }[];
}

type Found = { point: string; standing: Area['standing'] } | Wanted['why'];

function findVolume({ plainDisk, home }: Work, mounts: Mounts, volume: RecordedVolume): Found {
  const { point, id, samples } = volume;
  if (volume.holdsHistory) return { point, standing: pointOfHistory(mounts, home) === point ? 'sure' : 'fixed' };
  const judge = (at: string): Found => {
    if (hasUniqueId(volume)) return { point: at, standing: 'sure' };
    const verdict = compareSamples(ledTo(plainDisk, new Map([[point, at]])), samples);
    if (verdict !== 'silent') return verdict === 'same' ? { point: at, standing: 'sure' } : 'doubt';
    return { point: at, standing: mounts.identify(at).id === id && id !== null ? 'likely' : 'unknown' };
  };
  const isMounted = mounts.pointOf(point) === point && plainDisk.look(point) !== undefined;
  const idNow = isMounted ? mounts.identify(point).id : null;
  let here: Found = 'absent';
  if (isMounted && idNow === null && id !== null) here = samples.length > 0 ? judge(point) : { point, standing: 'unknown' };
  else if (isMounted) here = id === null || id === idNow ? judge(point) : 'other';
  if (id === null || (typeof here === 'object' && idNow === id)) return here;

  const elsewhere = mounts.diskPoints().filter((other) => other !== point && mounts.identify(other).id === id);
  const [only, second] = elsewhere.map(judge).filter((found) => typeof found === 'object');
  return only && !second ? only : here;
}

/** Until its copies get their names, an import is taken back without a look at the originals. */
function needsOriginals(journal: Journal, run: () => Run): boolean {
  const { open } = journal.state;
  return !open || run().action === 'undo' || wavesOf(run().plan, run().token)[open.wave]?.kind === 'nameCopy';
}

function touches({ edits, relinks, copies, retimes, moves }: Plan, folder: string): boolean {
  const isUnder = (path: string): boolean => pathUnder(folder, path) !== null;
  return (
    [...edits, ...relinks, ...copies, ...retimes].some(({ path }) => isUnder(path)) ||
    moves.some(({ from, to }) => isUnder(from) || isUnder(to))
  );
}

/** Looks for the disks that a batch ran on, and keeps the work to them. Nothing may be written while one is wanted. */
export async function findDisks(work: Work, journal: Journal): Promise<FoundDisks> {
  const record = journal.readDisks();
  const { open, committed } = journal.state;
  let lastRun: Run | undefined;
  const run = (): Run => (lastRun ??= journal.readRun(open?.run ?? committed?.run ?? 1));
  const mounts = work.plainDisk.mounts();
  const volumes = new Map(record?.volumes.map((volume) => [volume.point, volume]));
  const result: FoundDisks = { record, wanted: [], moved: [] };

  const present = new Map<string, Exclude<Found, string>>();
  for (const volume of volumes.values()) {
    if (volume.isOnlyRead && !needsOriginals(journal, run)) continue;
    const found = findVolume(work, mounts, volume);
    if (typeof found === 'string') result.wanted.push({ top: volume.point, volume, why: found });
    else present.set(volume.point, found);
    if (typeof found === 'object' && found.point !== volume.point) result.moved.push({ volume, point: found.point });
  }
  keepToDisks(work, record, new Map([...present].map(([was, { point }]) => [was, point])));
  if (result.wanted.length > 0) return result;

  const historyPoint = pointOfHistory(mounts, work.home);
  const tops = new Set([...journal.summary.folders, ...[...present.keys()].filter((point) => !volumes.get(point)?.holdsHistory)]);
  const areas: (Area & { volume: RecordedVolume | undefined })[] = [];
  for (const top of tops) {
    const volume = volumes.get(deepestAbove(volumes, top));
    const found = volume && present.get(volume.point);
    if (record && !found) continue;
    const point = mounts.pointOf(top);
    const standing = found?.standing ?? (point === historyPoint ? 'fixed' : 'unknown');
    // A disk has been mounted over the folder. Or it was there all along, and the batch left it alone.
    if (volume && found?.point === volume.point && point !== volume.point && point !== historyPoint) {
      if (touches(run().plan, top)) result.wanted.push({ top, volume: undefined, why: 'other' });
    } else if (open || standing !== 'sure') areas.push({ top, standing, volume: volume?.holdsHistory ? undefined : volume });
  }
  if (areas.length === 0 || result.wanted.length > 0) return result;

  const traces = new Traces(work, journal, run(), {
    topOf: (folder) => deepestAbove(tops, folder),
    pointOf: (folder) => (record ? deepestAbove(volumes, folder) : mounts.pointOf(folder)),
    timesFolders: mounts.timesFolders,
  });
  const doubted: (Wanted & Area)[] = [];
  for (const area of areas) {
    const why = await traces.doubtAbout(area);
    if (why) doubted.push({ ...area, why });
  }
  // A file that is lost or doubled throws doubt on both ends of its move, and the removable one is to blame.
  const removable = doubted.filter(isRemovable);
  result.wanted = removable.length > 0 ? removable : doubted;
  return result;
}
