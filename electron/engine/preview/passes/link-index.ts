import { filtersSchema, type Options } from '#shared/options';
import { inSteps } from '#shared/plan/steps';
import { sameJson } from '#shared/same-json';
import { follow } from '../../formats/links/follow';
import { linkKindOf } from '../../formats/links/kinds/index';
import { symbolicReferences } from '../../formats/links/kinds/symbolic';
import type { Link } from '../../formats/links/route';
import { Tree } from '../../formats/links/tree';
import { pathOf, type Entry } from '../scan/entry';
import { Scan } from '../scan/scan';
import type { Refusal } from '../../system/contents/door';
import { realDisk } from '../../system/io/disk';
import { problemOf } from '../../system/errors';
import { Pace } from '../../system/pace';
import { decodeUtf8 } from '../../system/utf8';
import type { RuleWorker } from '../workers/rule-worker';
import { searchFiles, TOO_SLOW, type Search } from './search-files';

const FILES_PER_TASK = 16;

/** A file's links, and the bytes and encoding for which they hold; or why they are not known. A symbolic link's hash is its target. */
export type FileLinks = { links: Link[]; hash: string; encoding: string } | { failure: string; refusal?: Refusal };

const indexCache = (): { index?: LinkIndex } => ({});

/** The links under a scan's given folders, whatever its globs and depth leave out. They are read once for all its previews. */
export class LinkIndex {
  /** Files that have changed on the disk. The search for mentions takes them out as it forgets them. */
  private readonly changed = new Set<string>();
  private listed: { tree: Tree; referrers: Entry[] } | undefined;
  private readonly files = new Map<string, FileLinks>();

  private constructor(
    private readonly scan: Scan,
    private readonly encoding: string | null,
    private readonly goesFurther: boolean,
  ) {}

  /** The scan must be done. Only where links are to be updated does a given file lead into the folders beside it. */
  static of(scan: Scan, { encoding, updateLinks }: Pick<Options, 'encoding' | 'updateLinks'>): LinkIndex {
    const cached = scan.cache.get(indexCache);
    const goesFurther = updateLinks && [...scan.roots].some((root) => !scan.walked.has(root));
    if (cached.index?.encoding !== encoding || cached.index.goesFurther !== goesFurther)
      cached.index = new LinkIndex(scan, encoding, goesFurther);
    return cached.index;
  }

  static forget(scan: Scan, path: string): void {
    const { index } = scan.cache.get(indexCache);
    index?.files.delete(path);
    index?.changed.add(path);
  }

  /** Null if there are too many files. An entry that the scan itself lacks has the id -1. */
  async read(search: Search): Promise<{ tree: Tree; files: [Entry, FileLinks][]; changed: Set<string> } | null> {
    const pace = new Pace(search.signal);
    const listed = (this.listed ??= await this.list(pace, search.maxFiles));
    if (!listed) return null;
    const { tree, referrers } = listed;
    const unread: string[] = [];
    await pace.run(
      inSteps(referrers, (entry) => {
        const path = pathOf(entry);
        if (this.files.has(path)) return;
        if (entry.kind === 'link') this.files.set(path, symbolicLinksOf(path, tree));
        else {
          const refusal = this.scan.door.refusalOf(entry);
          if (refusal) this.files.set(path, { failure: refusal.message, refusal });
          else unread.push(path);
        }
      }),
    );
    await searchFiles(unread, search, {
      filesPerTask: FILES_PER_TASK,
      read: (paths, worker) => this.readSome(paths, worker, tree, pace),
      onTooSlow: (path) => this.files.set(path, { failure: TOO_SLOW }),
    });
    pace.throwIfCancelled();
    const files = referrers.map((entry) => [entry, this.files.get(pathOf(entry))] as const);
    // One that changed meanwhile is read again.
    return files.every((file): file is [Entry, FileLinks] => file[1] !== undefined)
      ? { tree, files, changed: this.changed }
      : this.read(search);
  }

  private async readSome(paths: string[], worker: RuleWorker, tree: Tree, pace: Pace): Promise<void> {
    const results = await worker.run('findLinks', { paths, encoding: this.encoding });
    for (const [index, found] of results.entries()) {
      const path = paths[index] ?? '';
      this.files.set(
        path,
        'failure' in found ? found : { links: follow(found.references, path, tree), hash: found.hash, encoding: found.encoding },
      );
      if (pace.due) await pace.rest();
    }
  }

  private async list(pace: Pace, maxFiles: number): Promise<LinkIndex['listed']> {
    const { scan } = this;
    const whole = await this.wholeScan(pace, maxFiles);
    if (!whole) return undefined;
    const referrers = new Map<string, Entry>();
    const take = (entry: Entry, id: number): unknown =>
      (entry.kind === 'link' || (entry.kind === 'file' && linkKindOf(entry.name))) &&
      referrers.set(pathOf(entry), id === entry.id ? entry : { ...entry, id });
    if (whole !== scan) await pace.run(inSteps(whole.entries, (entry) => take(entry, -1)));
    await pace.run(inSteps(scan.entries, (entry) => take(entry, entry.id)));
    const files = (): string[] => whole.entries.flatMap((entry) => (entry.kind === 'folder' ? [] : [pathOf(entry)]));
    return { tree: new Tree([...scan.roots], files, scan.door), referrers: [...referrers.values()] };
  }

  /** Globs and depth do not count here. Hidden, ignored and cloud-only files and packages stay out, unless the job takes them in. */
  private async wholeScan(pace: Pace, maxFiles: number): Promise<Scan | null> {
    const { scan } = this;
    const { filters: given, only, out, home } = scan.request;
    const filters = filtersSchema.parse({
      hidden: given.hidden,
      ignored: given.ignored,
      packages: given.packages,
      download: given.download,
    });
    const ofGivenFiles = [...scan.roots].filter((root) => !scan.walked.has(root));
    const shallow = new Set(this.goesFurther ? [] : ofGivenFiles);
    const isWhole = !only && !out && sameJson(filters, filtersSchema.parse(given));
    const whole = isWhole && ofGivenFiles.length === 0 ? scan : new Scan({ paths: [...scan.roots], filters, home, shallow });
    try {
      while (!whole.done && whole.entries.length <= maxFiles) {
        await whole.grown();
        pace.throwIfCancelled();
      }
      if (whole.entries.length > maxFiles) return null;
      await whole.finished;
      return whole;
    } finally {
      if (!whole.done) whole.cancel();
    }
  }
}

function symbolicLinksOf(path: string, tree: Tree): FileLinks {
  try {
    const target = decodeUtf8(realDisk.readLink(path));
    return { links: follow(symbolicReferences(target), path, tree), hash: target, encoding: 'utf-8' };
  } catch (error) {
    return { failure: problemOf(error).message };
  }
}
