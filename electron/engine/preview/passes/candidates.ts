/** Spares the workers most files of a large tree: ripgrep clears those without a needle, some folders ahead of them. */
import type { ContentResult } from '../workers/content-result';
import { rootOf, type Entry } from '../scan/entry';
import { MAX_COMMAND_CHARS } from '../../system/native/binaries';
import { hasEscapedBytes } from '../../system/utf8';
import { callsInFlight } from '../../system/volumes/latency';
import { areQuickToFind } from '../../formats/text/needles';
import { filesWithout, searchFor, type Search } from '../../formats/text/ripgrep';
import type { PassContext } from '../state/pass';

/** Each run is four times the size of the last, so that the workers soon have work and few processes are started. */
const FILES_PER_RUN = { first: 4000, most: 16_000 };
/** ripgrep reads all of a folder's files, so it is not worth it where the filters take few of them. */
const MIN_SHARE_TAKEN = 0.25;

export class Candidates {
  /** The entries before this one have been put to ripgrep, or never will be. */
  private reached: number;
  private readonly cleared = new Map<string, Set<string>>();
  private readonly searched = new Set<string>();
  private readonly slowRoots = new Map<string, boolean>();
  private waiting: (() => void)[] = [];

  private constructor(
    private readonly context: PassContext,
    private readonly entries: readonly Entry[],
    private readonly results: readonly (ContentResult | undefined)[],
  ) {
    this.reached = context.ripgrep.afterFiles;
  }

  /** `results` are those known already. Null where the rules have no needles. */
  static start(context: PassContext, entries: readonly Entry[], results: readonly (ContentResult | undefined)[]): Candidates | null {
    const { needles, beyondAscii } = context.stack.contents ?? {};
    // Needles that are quick to find are left to the workers, which need no second walk of the folders.
    const search = needles && !areQuickToFind(needles) && searchFor(needles, !beyondAscii && context.recipe.options.encoding === null);
    if (!search) return null;
    const candidates = new Candidates(context, entries, results);
    // A scan that fails says so through its own promise.
    void candidates
      .run(search)
      .catch(() => undefined)
      .then(() => candidates.reach(Infinity));
    return candidates;
  }

  /** Answers once the entries before this one have been searched. */
  async searchedUpTo(end: number): Promise<void> {
    while (this.reached < end) await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  /** A file whose encoding the person chose may be read in a way that ripgrep does not know. */
  lacksNeedle(entry: Entry): boolean {
    return this.cleared.get(entry.folder.path)?.has(entry.name) === true && this.context.choices.encodingOf(entry) === undefined;
  }

  private isSlow(entry: Entry): boolean {
    const root = rootOf(entry);
    if (!this.slowRoots.has(root)) this.slowRoots.set(root, callsInFlight(root) > 1);
    return this.slowRoots.get(root) === true;
  }

  private reach(position: number): void {
    this.reached = position;
    for (const wake of this.waiting.splice(0)) wake();
  }

  private async run(search: Search): Promise<void> {
    const { scan, signal, ripgrep } = this.context;
    let executable: string | null | undefined;
    for (let size = FILES_PER_RUN.first; !signal.aborted; size = Math.min(4 * size, FILES_PER_RUN.most)) {
      while (!scan.done && this.entries.length < this.reached + size) await scan.grown();
      if (this.reached >= this.entries.length || !(executable ??= ripgrep.executable())) return;
      const { folders, files, end } = this.nextFolders(size);
      if (folders.length > 0 && files >= ripgrep.afterFiles / 4) {
        for (const [path, names] of await filesWithout(executable, search, folders, signal)) this.cleared.set(path, names);
      }
      this.reach(end);
    }
  }

  /** The folders of the next entries, as many as a command holds, and how many files in them are yet to be read. */
  private nextFolders(size: number): { folders: string[]; files: number; end: number } {
    const { scan } = this.context;
    const folders: string[] = [];
    let [end, files, chars] = [this.reached, 0, 0];
    for (const last = Math.min(this.entries.length, end + size); end < last && chars < MAX_COMMAND_CHARS; end++) {
      const entry = this.entries[end] as Entry;
      const { path, entries } = entry.folder;
      if (this.searched.has(path)) continue;
      this.searched.add(path);
      const unread = entries.filter(({ id, kind }) => kind === 'file' && this.results[id] === undefined).length;
      if (unread === 0 || unread < MIN_SHARE_TAKEN * scan.namesIn(path).length || hasEscapedBytes(path)) continue;
      // It would download what is in the cloud, and on a slow volume it waits for fewer calls at once than the workers do.
      if (scan.door.refusesAnyIn(path) || this.isSlow(entry)) continue;
      folders.push(path);
      files += unread;
      chars += path.length + 3;
    }
    return { folders, files, end };
  }
}
