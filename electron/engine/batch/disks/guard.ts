import { joinPath, pathUnder } from '#shared/plan/names';
import { FileFault } from '../../system/errors';
import type { AsyncDisk } from '../../system/io/async-disk';
import type { Disk } from '../../system/io/disk';
import { deepestAbove, type Mounts } from '../../system/native/mounts';
import type { DiskRecord } from '../history/disk-record';
import type { Guard, Work } from '../steps/work';

/** Where each volume of a batch is mounted now, by where it was. */
export type Whereabouts = ReadonlyMap<string, string>;

type Call = (...args: unknown[]) => unknown;

const UNPLUGGED = { code: 'missing', message: 'The disk is no longer there. Is it connected?' } as const;

/** Gives the disk's calls to `wrap`, one by one. */
function wrapCalls<Calls extends AsyncDisk>(disk: Calls, wrap: (name: string, call: Call) => Call): Calls {
  const calls = Object.entries(disk).map(([name, call]) => [name, typeof call === 'function' ? wrap(name, call as Call) : call]);
  return Object.fromEntries(calls) as Calls;
}

const hasMoved = (whereabouts: Whereabouts): boolean => [...whereabouts].some(([was, is]) => was !== is);

/** A journal keeps its paths when a disk comes back under another letter or in another folder. The calls are led there. */
export function ledTo<Calls extends AsyncDisk>(disk: Calls, whereabouts: Whereabouts): Calls {
  if (!hasMoved(whereabouts)) return disk;
  const lead = (path: string): string => {
    const was = deepestAbove(whereabouts, path);
    const is = whereabouts.get(was) ?? was;
    return is === was ? path : path === was ? is : joinPath(is, pathUnder(was, path) ?? '');
  };
  // Whoever builds on this disk, as the check of a chain does, must find each volume in its old place.
  const asBefore = (mounts: Mounts): Mounts => ({
    ...mounts,
    pointOf: (path) => (lead(path) === path ? mounts.pointOf(path) : deepestAbove(whereabouts, path)),
    identify: (point) => mounts.identify(lead(point)),
  });
  return wrapCalls(disk, (name, call) => {
    if (name === 'mounts') return () => asBefore(call() as Mounts);
    return (...args) => call(...args.map((arg) => (typeof arg === 'string' ? lead(arg) : arg)));
  });
}

/**
 * A disk that is pulled out can leave an empty folder behind, on another disk. Nothing may be put there, and a file that is
 * not found there is not gone. A plain rename fails there by itself, so it is spared the look unless files cross volumes.
 */
function whileMounted(disk: Disk, points: string[], crosses: boolean): Guard {
  const markOf = (point: string): string | undefined => {
    const stats = disk.look(point);
    return stats && `${stats.dev} ${stats.ino}`;
  };
  const marks = new Map(points.map((point) => [point, markOf(point)]));
  const insist = (path: unknown): void => {
    const point = typeof path === 'string' ? deepestAbove(marks, path) : '';
    if (marks.has(point) && marks.get(point) !== markOf(point)) throw new FileFault(point, UNPLUGGED);
  };
  return (guarded) =>
    wrapCalls(guarded, (name, call) => {
      if (name === 'look')
        return (path) => {
          const checked = (stats: unknown): unknown => {
            if (!stats || crosses) insist(path);
            return stats;
          };
          const answer = call(path);
          return answer instanceof Promise ? answer.then(checked) : checked(answer);
        };
      if (!['open', 'makeFolder', 'makeLink', ...(crosses ? ['rename', 'remove', 'removeFolder'] : [])].includes(name)) return call;
      return (...args) => {
        if (name !== 'open' || crosses || args[1] === 'create') args.forEach(insist);
        return call(...args);
      };
    });
}

/** From here on, the work reaches these volumes where they are now, and fails if one of them goes away. */
export function keepToDisks(work: Work, record: DiskRecord | null, whereabouts: Whereabouts = new Map()): void {
  const { volumes = [], crosses = false, attributes = [] } = record ?? {};
  const points = volumes.filter((volume) => !volume.holdsHistory).map(({ point }) => point);
  const mounted = points.length > 0 ? whileMounted(ledTo(work.plainDisk, whereabouts), points, crosses) : null;
  work.setGuard((disk) => mounted?.(ledTo(disk, whereabouts)) ?? ledTo(disk, whereabouts));
  work.mayBypassDisk = !crosses && !hasMoved(whereabouts);
  work.keptAttributes = new Map(attributes.map((kept) => [kept.from, kept]));
}
