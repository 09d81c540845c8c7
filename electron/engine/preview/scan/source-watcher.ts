import type { FSWatcher, Stats } from 'node:fs';
import { formatCount } from '#shared/format';
import type { EntryKind } from '#shared/plan/folder-view';
import { joinPath } from '#shared/plan/names';
import { lookAt } from '../../system/contents/file-to-read';
import { readAhead } from '../../system/contents/read-ahead';
import { kindOf, lookQuietly } from '../../system/io/disk';
import { subscribe, subscriptionsFor, type FolderListener } from '../../system/volumes/folder-events';
import { callsInFlight } from '../../system/volumes/latency';
import { Pace } from '../../system/pace';
import { pathOf } from './entry';
import type { Scan } from './scan';
import { lastChangeMs } from '../../system/io/stamp';

/** Linux takes one of its watches for each folder, and may allow a user as few as 8,192. */
export const MAX_WATCHED_FOLDERS = 5000;
/** Setting up that many would hold up the typing, and in a larger tree would still cover little. */
const WATCHED_OF_LARGE_TREE = 500;
/** Up to this many files are each looked at once, for edits made before the watch began. */
const MAX_FILES_TO_LOOK_AT = 5000;
/** FAT keeps times to two seconds. */
const CLOCK_SLACK_MS = 2500;

export interface SourceChange {
  path: string;
  /** Only the contents or times changed; no entry came or went. */
  inPlace: boolean;
}

/** Tells of changes in what a finished scan found. It is a hint: Apply checks for itself. */
export class SourceWatcher {
  readonly notice: string | null;
  private readonly abort = new AbortController();
  private readonly watchers: FSWatcher[] = [];
  private readonly scanned = new Map<string, Map<string, EntryKind | 'missing'>>();
  private leftOut: Set<string> | undefined;

  constructor(
    private readonly scan: Scan,
    private readonly onChange: (change: SourceChange) => void,
  ) {
    const folders = [...scan.folders.keys()];
    const subscriptions = subscriptionsFor(folders);
    const isWhole = subscriptions.length <= MAX_WATCHED_FOLDERS;
    this.notice = isWhole
      ? null
      : `With over ${formatCount(MAX_WATCHED_FOLDERS)} folders, the preview misses most outside changes. Apply checks again.`;
    // It fails only by being closed.
    this.start(isWhole ? subscriptions : subscriptions.slice(0, WATCHED_OF_LARGE_TREE), folders).catch(() => undefined);
  }

  close(): void {
    this.abort.abort();
    for (const watcher of this.watchers.splice(0)) watcher.close();
  }

  private async start(subscriptions: ReturnType<typeof subscriptionsFor>, folders: string[]): Promise<void> {
    const { scan } = this;
    const pace = new Pace(this.abort.signal);
    await pace.rest();
    for (const subscription of subscriptions) {
      // A watch that fails leaves the preview as it is, and Apply still checks.
      const watcher = subscribe(subscription, this.hear);
      if (watcher) this.watchers.push(watcher);
      if (pace.due) await pace.rest();
    }
    const isNews = (stats: Stats | undefined): boolean =>
      !!stats && lastChangeMs(stats) >= scan.startedMs && lastChangeMs(stats) <= Date.now();
    const watched = folders.slice(0, this.notice ? WATCHED_OF_LARGE_TREE : MAX_WATCHED_FOLDERS).filter((path) => scan.walked.has(path));
    for await (const path of readAhead(watched, (one) => one, 'stats')) {
      pace.throwIfCancelled();
      if (isNews(lookAt(path))) return this.onChange({ path, inPlace: false });
      if (pace.due) await pace.rest();
    }
    // On a slow volume a look at each file would take as long as the preview, and hold up the next one.
    if (scan.entries.length > MAX_FILES_TO_LOOK_AT || [...scan.roots].some((root) => callsInFlight(root) > 1)) return;
    for (const entry of scan.entries) {
      const stats = lookQuietly(pathOf(entry));
      if (!stats || isNews(stats)) this.hear(entry.folder.path, entry.name, 'change');
      if (pace.due) await pace.rest();
    }
  }

  /** The systems differ in what they call an event, so the entry itself is compared with what the scan saw. */
  private readonly hear: FolderListener = (folder, name, event) => {
    if (!this.scan.folders.has(folder) || name === '.git') return;
    if (name === null || !lookQuietly(folder)) return this.onChange({ path: folder, inPlace: false });
    const path = joinPath(folder, name);
    const was = this.kindsIn(folder).get(name);
    if (was === undefined && !this.scan.walked.has(folder)) return;
    // A .gitignore is hidden, but decides what else is taken.
    if (name !== '.gitignore' && (this.leftOut ??= new Set(this.scan.leftOut.map(pathOf))).has(path)) return;
    const stats = lookQuietly(path);
    if ((stats ? kindOf(stats) : 'missing') !== (was ?? 'missing') || (was === 'folder' && event === 'rename'))
      return this.onChange({ path, inPlace: false });
    if (!stats || was === 'folder') return;
    // Windows also tells when a file is read, as the preview itself does.
    if (event === 'rename' || Math.max(stats.ctimeMs, stats.mtimeMs) > this.scan.startedMs - CLOCK_SLACK_MS)
      this.onChange({ path, inPlace: true });
  };

  private kindsIn(folder: string): Map<string, EntryKind | 'missing'> {
    let kinds = this.scanned.get(folder);
    if (!kinds) {
      const listing = this.scan.walked.has(folder) ? this.scan.views.list(folder) : null;
      kinds = listing
        ? new Map(listing.names.map((name, index) => [name, listing.kinds[index] ?? 'special']))
        : new Map(this.scan.folders.get(folder)?.entries.map(({ name, kind }) => [name, kind]));
      this.scanned.set(folder, kinds);
    }
    return kinds;
  }
}
