import type { Move } from '#shared/plan/move';
import { parentOf, pathUnder } from '#shared/plan/names';
import type { Plan } from '#shared/plan/plan';
import type { Disk } from '../../system/io/disk';
import { deepestAbove, type Mounts } from '../../system/native/mounts';
import { realPath } from '../../system/volumes/real-paths';
import type { DiskRecord, KeptAttributes, RecordedVolume } from '../history/disk-record';
import { takeSamples } from './samples';

/** FAT's and exFAT's serial number. */
const SHORT_ID = /^[\da-f]{4}-[\da-f]{4}$/i;

export const hasUniqueId = ({ id, likeFat }: Pick<RecordedVolume, 'id' | 'likeFat'>): boolean =>
  // macOS makes a long id out of the short one.
  id !== null && !SHORT_ID.test(id) && !(likeFat && /^[\da-f-]{36}$/i.test(id));

export const pointOfHistory = (mounts: Mounts, home: string): string => mounts.pointOf(realPath(home));

function remembering(find: (folder: string) => string): (folder: string) => string {
  const known = new Map<string, string>();
  return (folder) => known.get(folder) ?? (known.set(folder, find(folder)).get(folder) as string);
}

/** Notes the volumes that a plan is about to touch. */
export function recordDisks(disk: Disk, home: string, plan: Plan): DiskRecord {
  const mounts = disk.mounts();
  const pointOf = remembering((folder) => mounts.pointOf(folder));
  const written = new Set([...plan.edits, ...plan.relinks, ...plan.copies, ...plan.retimes].map(({ path }) => pointOf(parentOf(path))));
  const read = new Set(plan.copies.map(({ original }) => pointOf(parentOf(original))));
  let crosses = plan.copies.some(({ original, path }) => pointOf(parentOf(original)) !== pointOf(parentOf(path)));
  let last: Move | undefined;
  for (const move of plan.moves) {
    const { fromFolder, toFolder } = move;
    if (fromFolder === last?.fromFolder && toFolder === last.toFolder) continue;
    last = move;
    const [from, to] = [pointOf(fromFolder), pointOf(toFolder)];
    written.add(from).add(to);
    crosses ||= from !== to;
  }

  const historyPoint = pointOfHistory(mounts, home);
  const volumeAt = (point: string): RecordedVolume => {
    const common = { point, holdsHistory: point === historyPoint, isOnlyRead: !written.has(point) };
    if (common.holdsHistory) return { ...common, id: null, label: '', likeFat: false, samples: [] };
    const identity = mounts.identify(point);
    const needsSamples = !hasUniqueId(identity) && (crosses || identity.likeFat);
    const samples = needsSamples ? takeSamples(disk, plan, (path) => pointOf(parentOf(path)) === point, crosses) : [];
    return { ...common, ...identity, samples };
  };
  // A volume that is mounted in a folder which the plan renames has no one place.
  const movedFolders = plan.moves.filter((move) => move.isFolder);
  const staysPut = (point: string): boolean => !movedFolders.some(({ from }) => pathUnder(from, point) !== null);
  return withAttributes(
    disk,
    { volumes: [...new Set([...written, ...read])].filter(staysPut).map(volumeAt), crosses, attributes: [] },
    plan,
  );
}

/** Adds the mode, owner and time of each file that a plan moves to a volume which would lose them. */
export function withAttributes(disk: Disk, record: DiskRecord, { moves }: Plan): DiskRecord {
  if (!record.crosses) return record;
  const volumes = new Map(record.volumes.map((volume) => [volume.point, volume]));
  const pointOf = remembering((folder) => deepestAbove(volumes, folder));
  const attributes = new Map<string, KeptAttributes>(record.attributes.map((kept) => [kept.from, kept]));
  for (const { from, to, fromFolder, toFolder } of moves) {
    if (pointOf(fromFolder) === pointOf(toFolder) || !volumes.get(pointOf(toFolder))?.likeFat) continue;
    const stats = disk.look(from);
    if (stats?.isFile()) attributes.set(from, { from, to, mode: stats.mode, uid: stats.uid, gid: stats.gid, modifiedMs: stats.mtimeMs });
  }
  return { ...record, attributes: [...attributes.values()] };
}
