/** Which files repeat the bytes of another. They are told apart by size, then by their first bytes, and only then read whole. */
import { createHash } from 'node:crypto';
import { describesAnother } from '#shared/file-kinds/media';
import { isSystemName } from '#shared/file-kinds/system-files';
import { groupedBy } from '#shared/lists';
import { keepsCompanions } from '#shared/options';
import { joinPath, splitName } from '#shared/plan/names';
import { withFileToRead } from '../../system/contents/file-to-read';
import { readAhead } from '../../system/contents/read-ahead';
import { HASH } from '../../system/io/bytes';
import { Pace } from '../../system/pace';
import { pathOf, relativePathOf, type Entry } from '../scan/entry';
import { loadFacts } from '../state/load-facts';
import type { PassContext } from '../state/pass';
import { familiesByEntry } from './companions';

const FIRST_BYTES = 4096;
const COPY = '(?:copy|kopie|copie|copia|cópia|kopia|копия|副本|コピー)';
/** What browsers and file managers add to the name of a second file. `(2019)` is a year. */
const COPY_MARK = new RegExp(`\\(\\d{1,3}\\)$|^${COPY} (?:\\(\\d+\\) )?(?:of|von|de|di) |[ _(の-]${COPY}(?: ?\\d+)?\\)?$`, 'i');

export interface Duplicates {
  /** Of each duplicate. One that is not among the compared entries has the id -1. */
  originals: Map<Entry, Entry>;
  /** Files in the cloud that have the size of another, and so may be duplicates. */
  unread: Entry[];
}

/** The files in a folder and under it. Hidden ones do not count, since a wastebasket is among them, and nor do the given folders. */
export async function filesUnder({ scan, signal }: PassContext, top: string, prefix = ''): Promise<Entry[]> {
  const pace = new Pace(signal);
  const files: Entry[] = [];
  const folders = [{ path: top, prefix, entries: [] }];
  for (const folder of folders) {
    const { names = [], kinds = [] } = scan.views.tryList(folder.path) ?? {};
    names.forEach((name, index) => {
      const [kind, path] = [kinds[index], joinPath(folder.path, name)];
      if (name.startsWith('.') || isSystemName(name, kind === 'folder')) return;
      if (kind === 'file') files.push({ id: -1, folder, name, kind });
      else if (kind === 'folder' && !scan.roots.has(path)) folders.push({ path, prefix: `${folder.prefix + name}/`, entries: [] });
    });
    if (pace.due) await pace.rest();
  }
  return files;
}

/** Splits each group by a key. It drops files without a key or alone with theirs, and groups in which no file belongs to the job. */
function split(groups: readonly (readonly Entry[])[], keyOf: (entry: Entry) => unknown): Entry[][] {
  return groups.flatMap((group) => {
    const byKey = groupedBy(group, keyOf);
    byKey.delete(undefined);
    return [...byKey.values()].filter((alike) => alike.length > 1 && alike.some(({ id }) => id >= 0));
  });
}

function hashOfStart(path: string): string | undefined {
  try {
    return withFileToRead(path, (file) => createHash(HASH).update(file.source().read(0, FIRST_BYTES)).digest('base64'));
  } catch {
    return undefined;
  }
}

const startsCache = (): Map<string, string | undefined> => new Map();

/** The groups of files with the same bytes. */
async function identicalAmong(context: PassContext, files: readonly Entry[]): Promise<{ groups: Entry[][]; unread: Entry[] }> {
  const { scan, facts } = context;
  const pace = new Pace(context.signal);
  await loadFacts(context, files, ['stat']);
  const sizeOf = (entry: Entry): unknown => facts.asRead(entry)['size'] || undefined;
  const ofOneSize = split([files], sizeOf);

  const starts = scan.cache.get(startsCache);
  const keyOf = (entry: Entry): string => JSON.stringify([pathOf(entry), sizeOf(entry), facts.asRead(entry)['mtime']]);
  const unseen = ofOneSize.flat().filter((entry) => !starts.has(keyOf(entry)) && !scan.door.refusalOf(entry));
  for await (const entry of readAhead(unseen, pathOf, 'ends')) {
    starts.set(keyOf(entry), hashOfStart(pathOf(entry)));
    if (pace.due) await pace.rest();
  }
  const ofOneStart = split(ofOneSize, (entry) => starts.get(keyOf(entry)));

  await loadFacts(context, ofOneStart.flat(), ['hash.sha256']);
  const unread = ofOneSize.flat().filter((entry) => entry.id >= 0 && scan.door.refusalOf(entry));
  return { groups: split(ofOneStart, (entry) => facts.asRead(entry)['hash.sha256']), unread };
}

/** A file outside the job is preferred, then a name without a copy's mark, then the oldest, then the shortest path. */
function originalOf(group: readonly Entry[], { facts }: PassContext): Entry {
  const ranked = group.map((entry) => {
    const { mtime } = facts.asRead(entry);
    const isMarked = COPY_MARK.test(splitName(entry.name, false).stem);
    return {
      entry,
      rank: [Number(entry.id >= 0), Number(isMarked), typeof mtime === 'object' ? mtime.clockMs : 0, relativePathOf(entry).length],
    };
  });
  const compare = (a: number[], b: number[]): number => a.map((value, at) => value - (b[at] ?? 0)).find(Boolean) ?? 0;
  return ranked.reduce((best, next) => (compare(next.rank, best.rank) < 0 ? next : best)).entry;
}

/**
 * `held` are other files, which are never duplicates themselves. Two photos' sidecars can be the same to the byte, so a sidecar goes by
 * its photo. Where companions stay together, a photo is a duplicate only if its raw file and its video are too.
 */
export async function findDuplicates(context: PassContext, entries: readonly Entry[], held: readonly Entry[]): Promise<Duplicates> {
  const { options } = context.recipe;
  const families = await familiesByEntry(context, options.sidecars);
  const mainFilesOf = (entry: Entry): Entry[] => families.get(entry)?.members.filter(({ name }) => !describesAnother(name)) ?? [];
  const follows = (entry: Entry): boolean => describesAnother(entry.name) && mainFilesOf(entry).length > 0;
  const own = entries.filter(({ kind }) => kind === 'file');
  const paths = new Set(held.length > 0 ? own.map(pathOf) : []);
  const compared = own.filter((entry) => !follows(entry)).concat(held.filter((entry) => !paths.has(pathOf(entry))));
  const { groups, unread } = await identicalAmong(context, compared);

  const alone = new Map<Entry, Entry>();
  for (const group of groups) {
    const original = originalOf(group, context);
    for (const entry of group) if (entry !== original && entry.id >= 0) alone.set(entry, original);
  }
  const originals = new Map<Entry, Entry>();
  for (const entry of own) {
    const judged = follows(entry) || (keepsCompanions(options) && mainFilesOf(entry).length > 0) ? mainFilesOf(entry) : [entry];
    const original = alone.get(entry) ?? alone.get(judged[0] ?? entry);
    if (original && judged.every((member) => alone.has(member))) originals.set(entry, original);
  }
  return { originals, unread };
}
