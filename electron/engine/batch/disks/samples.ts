/** A few files by which a volume is told from another with the same id, or with none. */
import { joinPath, parentOf } from '#shared/plan/names';
import type { Plan } from '#shared/plan/plan';
import { fileSource, hashOf, withFile } from '../../system/io/bytes';
import type { Disk } from '../../system/io/disk';
import type { Sample } from '../history/disk-record';

const SAMPLES_OF_A_KIND = 6;
const HASHED_BYTES = 4096;

const hashOfStart = (disk: Disk, path: string, size: number): string =>
  withFile(disk, path, 'read', (fd) => hashOf([fileSource(disk, fd, Math.min(size, HASHED_BYTES)).read(0, HASHED_BYTES)]));

/** From first to last, so that some lie on either side of wherever a batch is cut off. */
function spread<Item>(items: readonly Item[]): Item[] {
  const count = Math.min(items.length, SAMPLES_OF_A_KIND);
  return Array.from({ length: count }, (_, at) => items[Math.round((at * (items.length - 1)) / Math.max(1, count - 1))] as Item);
}

/** Files are opened only if the batch `crosses` volumes and so reads them anyway: opening one can fetch it from a cloud. */
export function takeSamples(disk: Disk, plan: Plan, isOnVolume: (path: string) => boolean, crosses: boolean): Sample[] {
  const edited = new Set(plan.edits.map(({ path }) => path));
  const moved = new Set(plan.retimes.length > 0 ? plan.moves.map(({ from }) => from) : []);
  const staying = [
    ...plan.copies.map(({ original }) => original),
    ...plan.retimes.map(({ path }) => path).filter((path) => !moved.has(path)),
  ];
  const ways = [...plan.moves.map(({ from, to }) => [from, to]), ...staying.map((path) => [path])];
  const own = spread(ways.filter((way) => way.some(isOnVolume) && !edited.has(way[0] ?? ''))).flatMap((way): Sample[] => {
    const [path = ''] = way;
    const stats = disk.look(path);
    if (!stats?.isFile()) return [];
    const hash = crosses ? hashOfStart(disk, path, stats.size) : undefined;
    return [{ paths: way.filter(isOnVolume), wasThere: isOnVolume(path), size: stats.size, hash }];
  });

  const touched = new Set([...edited, ...ways.flat()]);
  const folders = spread([...new Set([...touched].filter(isOnVolume).map(parentOf))]).filter((folder) => disk.look(folder)?.isDirectory());
  const neighbours = folders.flatMap((folder) =>
    disk
      .list(folder)
      .names.filter((name) => !name.startsWith('.'))
      .map((name) => joinPath(folder, name)),
  );
  const others = spread(neighbours.filter((path) => !touched.has(path))).flatMap((path): Sample[] => {
    const stats = disk.look(path);
    return stats?.isFile() ? [{ paths: [path], wasThere: true, size: stats.size, modifiedMs: stats.mtimeMs }] : [];
  });
  return [...own, ...others];
}

/** `other` where files of those names are other files. `silent` where the samples say nothing, as on a card that was emptied. */
export function compareSamples(disk: Disk, samples: readonly Sample[]): 'same' | 'other' | 'silent' {
  const fits = ({ size, hash, modifiedMs }: Sample, path: string): boolean => {
    const stats = disk.look(path);
    if (!stats?.isFile() || stats.size !== size) return false;
    return (modifiedMs ?? stats.mtimeMs) === stats.mtimeMs && (hash === undefined || hash === hashOfStart(disk, path, size));
  };
  let [same, other] = [0, 0];
  for (const sample of samples) {
    const found = sample.wasThere ? disk.look(sample.paths[0] ?? '') : undefined;
    if (sample.paths.some((path) => fits(sample, path))) same++;
    // A neighbour may simply have been edited since.
    else if (found && sample.modifiedMs === undefined) other++;
  }
  return other > same ? 'other' : same > 0 ? 'same' : 'silent';
}
