import { everydayKindOf, looksLikeDownloads } from '#shared/file-kinds/everyday-kinds';
import { baseName } from '#shared/plan/names';
import type { FolderSigns } from '#shared/protocol/advice';
import { joinAccents, repair } from '#shared/rules/text/repair';
import type { Entry } from '../scan/entry';
import type { Scan } from '../scan/scan';

/** So many names say enough of a folder. */
const SAMPLE = 2000;
/** A larger drop is a whole disk or a project, which no single job suits. */
const MAX_FILES = 20_000;
const LEAST_GARBLED_SHARE = 0.05;
const FEWEST_NESTED_FOLDERS = 4;
const MOST_FILES_PER_FOLDER = 2;
const NEARLY_ALL = 0.8;

const namesOf = (files: readonly Entry[]): string[] => files.map(({ name }) => name);

function countDownloads(root: string, files: readonly Entry[]): number {
  const loose = files.filter(({ folder }) => folder.prefix === '');
  return looksLikeDownloads(baseName(root), namesOf(loose.slice(0, SAMPLE))) ? loose.length : 0;
}

/** Split accents look sound, and are usual on a Mac, so they do not count. */
function countGarbled(files: readonly Entry[]): number {
  const count = namesOf(files).filter((name) => repair(name) !== joinAccents(name)).length;
  return count >= files.length * LEAST_GARBLED_SHARE ? count : 0;
}

/** A project or a web site needs its folders. It shows by files of no everyday kind, or by one name such as `index.html` in each. */
function findNested(files: readonly Entry[]): FolderSigns['nested'] {
  const nested = files.filter(({ folder }) => folder.prefix !== '');
  const folders = new Set(nested.map(({ folder }) => folder)).size;
  const isThin = folders >= FEWEST_NESTED_FOLDERS && nested.length <= folders * MOST_FILES_PER_FOLDER;
  const everyday = namesOf(nested).filter((name) => everydayKindOf(name) !== 'Other' && !/^(?:index|readme)\./i.test(name));
  return isThin && everyday.length >= files.length * NEARLY_ALL ? { files: nested.length, folders } : null;
}

function readSigns({ entries, roots }: Scan): FolderSigns {
  const files = entries.filter(({ kind }) => kind === 'file');
  const root = roots.size === 1 ? [...roots][0] : undefined;
  const isSmall = files.length <= MAX_FILES;
  return {
    downloads: root === undefined ? 0 : countDownloads(root, files),
    garbled: isSmall ? countGarbled(files) : 0,
    nested: root !== undefined && isSmall ? findNested(files) : null,
  };
}

const signsCache = (): { signs?: FolderSigns } => ({});

export const folderSignsOf = (scan: Scan): FolderSigns =>
  scan.done ? (scan.cache.get(signsCache).signs ??= readSigns(scan)) : { downloads: 0, garbled: 0, nested: null };
