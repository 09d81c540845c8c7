import { createHash } from 'node:crypto';
import type { ClockTime, FactGroup, Facts } from '#shared/rules/types';
import { blocksOf, type ByteSource } from '../system/bytes';
import { fs } from '../system/fs';
import { native } from '../system/paths';
import { readAudio } from './audio';
import { readExif } from './exif';
import { withRegularFile } from './regular-file';

const localClock = (timeMs: number): ClockTime => ({ clockMs: Math.floor(timeMs) - new Date(timeMs).getTimezoneOffset() * 60_000 });

function readStat(path: string): Facts {
  const own = fs.lstatSync(native(path));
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
  if (groups.includes('audio')) await add(() => withRegularFile(path, (source) => readAudio(source, path)));
  if (hashes.length > 0) await add(() => withRegularFile(path, (source) => readHashes(source, hashes, onProgress)));
  return facts;
}
