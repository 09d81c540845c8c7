import { createHash } from 'node:crypto';
import { typeFactOf } from '#shared/file-kinds/true-types';
import { dateInName } from '#shared/media/name-date';
import { localClock, takenFrom, takenOf } from '#shared/media/taken';
import { baseName } from '#shared/plan/names';
import type { FactGroup, Facts } from '#shared/rules/core/types';
import { lookAt } from '../../system/contents/file-to-read';
import { readAhead } from '../../system/contents/read-ahead';
import { blocksOf, type ByteSource } from '../../system/io/bytes';
import { fs } from '../../system/fs';
import { native } from '../../system/paths/paths';
import { readAudio } from './audio';
import { askExiftool, isForExiftool } from './dates/exiftool';
import { readDocument } from './document/properties';
import { readExif } from './exif';
import { readPlace } from './place/position';
import { withOwnZones } from './place/zone';
import { isRegularFile, withRegularFile } from './regular-file';
import { readTaken } from './taken';
import { readTrueType } from './true-type';
import { readVideo } from './video/formats';

function takenByName(path: string): Facts {
  const stamp = dateInName(baseName(path));
  return { taken: stamp && takenFrom(stamp, 'name') };
}

function readStat(path: string): Facts {
  const own = lookAt(path);
  if (!own) return {};
  const stats = own.isSymbolicLink() && fs.existsSync(native(path)) ? fs.statSync(native(path)) : own;
  // A volume that keeps no creation time reports 0.
  return {
    size: stats.size,
    mtime: localClock(stats.mtimeMs),
    created: stats.birthtimeMs === 0 ? undefined : localClock(stats.birthtimeMs),
  };
}

function readHashes(source: ByteSource, names: readonly string[], onProgress?: () => void): Promise<Facts> {
  const hashes = names.map((name) => ({ name, hash: createHash(name.slice('hash.'.length)) }));
  for (const block of blocksOf(source)) {
    for (const { hash } of hashes) hash.update(block);
    onProgress?.();
  }
  return Promise.resolve(Object.fromEntries(hashes.map(({ name, hash }) => [name, hash.digest('hex')])));
}

/** Sizes and times are known without a look inside. */
export const opensFiles = (groups: readonly FactGroup[]): boolean => groups.some((group) => group !== 'stat');

/** Never throws: what cannot be read is absent. A link stands for the file that it leads to. */
export async function readFacts(path: string, groups: readonly FactGroup[], onProgress?: () => void): Promise<Facts> {
  const facts: Record<string, Facts[string]> = {};
  const add = async (read: () => Facts | Promise<Facts | null>): Promise<void> => {
    try {
      for (const [name, value] of Object.entries((await read()) ?? {})) if (value !== undefined) facts[name] = value;
    } catch {
      // The rule that needs the value reports it as missing, on the file's own row.
    }
  };
  const hashes = groups.filter((group) => group.startsWith('hash.'));
  if (groups.includes('stat')) await add(() => readStat(path));
  if (groups.includes('exif')) await add(() => withRegularFile(path, readExif));
  if (groups.includes('taken'))
    await add(() =>
      withRegularFile(path, async (source) => ({ taken: await withOwnZones(readTaken(source, path), source, baseName(path)) })),
    );
  if (groups.includes('taken') && !facts['taken']) await add(() => takenByName(path));
  if (groups.includes('video')) await add(() => withRegularFile(path, readVideo));
  if (groups.includes('place')) await add(() => withRegularFile(path, readPlace));
  if (groups.includes('doc')) await add(() => withRegularFile(path, readDocument));
  if (groups.includes('audio')) await add(() => withRegularFile(path, (source) => readAudio(source, path)));
  if (groups.includes('type'))
    await add(() => withRegularFile(path, async (source) => ({ [typeFactOf(baseName(path))]: await readTrueType(source) })));
  if (hashes.length > 0) await add(() => withRegularFile(path, (source) => readHashes(source, hashes, onProgress)));
  return facts;
}

/** The same for many files. ExifTool, where it is installed, is then asked once about those in rare formats. */
export async function readManyFacts(
  paths: readonly string[],
  groups: readonly FactGroup[],
  onFile: (index: number) => void,
): Promise<Facts[]> {
  const all: Facts[] = [];
  for await (const path of readAhead(paths, (path) => path, opensFiles(groups) ? 'ends' : 'stats')) {
    onFile(all.length);
    all.push(await readFacts(path, groups));
  }
  const lacksDate = (index: number): boolean => (takenOf(all[index] ?? {})?.source ?? 'name') === 'name';
  const rare = groups.includes('taken')
    ? paths.filter((path, index) => isForExiftool(path) && lacksDate(index) && isRegularFile(path))
    : [];
  if (rare.length === 0) return all;
  const dates = await askExiftool(rare);
  return paths.map((path, index) => ({ ...all[index], ...(dates.has(path) && { taken: dates.get(path) }) }));
}
