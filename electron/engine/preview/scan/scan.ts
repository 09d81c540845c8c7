import { isAbsolute } from 'node:path';
import { packageKindOf } from '#shared/file-kinds/packages';
import { isSettingsFolder, isSystemName } from '#shared/file-kinds/system-files';
import { formatCount } from '#shared/format';
import { MAX_FILES } from '#shared/limits';
import type { Filters } from '#shared/options';
import { baseName, joinPath, parentOf, pathUnder } from '#shared/plan/names';
import { naturalOrderOf } from '#shared/plan/natural-order';
import type { Note } from '#shared/plan/notes';
import { UserError } from '#shared/user-error';
import { compileGlobs } from '#shared/rules/text/globs';
import { Door, stubNoteOf } from '../../system/contents/door';
import { realDisk, type Listing } from '../../system/io/disk';
import { problemOf } from '../../system/errors';
import { systemGlobs } from '../../system/paths/globs';
import { markedHiddenIn } from '../../system/native/hidden';
import { Pace } from '../../system/pace';
import type { PaperSource } from '../../formats/papers/paper';
import { choosesByText, TextFilter, type TextReading } from './containing';
import type { Entry, LeftOut, ScannedFolder } from './entry';
import { CallQueue } from '../../system/volumes/call-queue';
import { callsInFlight } from '../../system/volumes/latency';
import { FolderViews } from '../../system/volumes/folder-views';
import { Ignores } from './gitignore';
import { outFolderOf, type OutFolder } from './out-folder';
import { realPath } from '../../system/volumes/real-paths';
import { ScanCache } from './scan-cache';
import { findSources, type Source } from './sources';
import { appleDoubleNoteOf } from './apple-double';

export interface ScanRequest {
  paths: readonly string[];
  filters: Filters;
  /** For the filters that look at text. */
  reading?: TextReading;
  /** Reads papers for the filters, if they choose by text. */
  papers?: (signal: AbortSignal) => PaperSource;
  /** The destination, which is no source even where it lies inside one. */
  out?: string | null;
  /** Rebatch's own data, which a batch must never change. */
  home: string;
  /** Takes only these files, and enters only the folders above them. */
  only?: ReadonlySet<string>;
  /** Of these given folders, no subfolder is entered. */
  shallow?: ReadonlySet<string>;
  maxFiles?: number;
}

type Found = Pick<Entry, 'name' | 'kind'>;

/** A folder as one walk finds it. */
interface Visit {
  folder: ScannedFolder;
  prefix: string;
  listing: Listing;
  ignores: Ignores;
  /** Two given folders may overlap; the second walk only goes deeper. */
  isNew: boolean;
  noteGivenFiles: boolean;
}

const HIDDEN: Note = { code: 'hidden', message: 'It is hidden. Take in hidden files to include it.' };
const SYSTEM: Note = { code: 'hidden', message: 'The system or a program keeps it for itself. Take in hidden files to include it.' };
const IGNORED: Note = { code: 'ignored', message: 'A .gitignore leaves it out. Take in ignored files to include it.' };
const GIT_DATA: Note = { code: 'ignored', message: 'It is part of a .git folder, which Rebatch never enters.' };
const DESTINATION: Note = { code: 'destination', message: 'It is the destination.' };
const OWN_DATA: Note = { code: 'ignored', message: 'It holds Rebatch’s own history.' };

/** Files wait until there are this many before their text is read, so that a slow volume can read many folders' at once. */
const JUDGED_TOGETHER = 256;

/** A walk of the given paths. Entries appear while it runs: each folder's files in natural order, then its folders. */
export class Scan {
  readonly entries: Entry[] = [];
  readonly leftOut: LeftOut[] = [];
  readonly folders = new Map<string, ScannedFolder>();
  readonly views = new FolderViews(realDisk);
  readonly cache = new ScanCache();
  /** Says which of its files may be read. */
  readonly door: Door;
  readonly startedMs = Date.now();
  /** The given folders, and those of the given files. */
  readonly roots = new Set<string>();
  /** Folders whose every entry was looked at. */
  readonly walked = new Set<string>();
  readonly finished: Promise<void>;
  done = false;
  private readonly abort = new AbortController();
  private readonly pace = new Pace(this.abort.signal, () => this.announce());
  private listeners: (() => void)[] = [];
  private given = new Set<string>();
  private readonly taken = new Set<string>();
  private onlyFolders: Set<string> | undefined;
  private includes: ((path: string) => boolean) | null = null;
  private excludes: ((path: string) => boolean) | null = null;
  private textFilter: TextFilter | null = null;
  private readonly unjudged: Entry[] = [];
  /** Null unless the folder being walked is on a slow volume. */
  private listingsAhead: CallQueue | null = null;
  private maxDepth = Infinity;
  /** Its real path. */
  home = '';
  private readonly outFolders = new Map<string, OutFolder>();
  private destinations = new Set<string | undefined>();

  constructor(readonly request: ScanRequest) {
    this.door = new Door(request.filters.download);
    this.finished = this.run().finally(() => {
      this.listingsAhead?.stop();
      this.done = true;
      this.announce();
    });
    // Whoever needs the entries hears of a failure through `finished`.
    this.finished.catch(() => undefined);
  }

  /** Answers when there are more entries, or will be none. */
  grown(): Promise<void> {
    return this.done ? this.finished : new Promise((resolve) => this.listeners.push(resolve));
  }

  cancel(): void {
    this.abort.abort();
  }

  get cancelled(): boolean {
    return this.abort.signal.aborted;
  }

  find(path: string): Entry | undefined {
    const name = baseName(path);
    return this.folders.get(parentOf(path))?.entries.find((entry) => entry.name === name);
  }

  /** Where the files of a given folder go. Null for in place. */
  outFolderOf(root: string): OutFolder | null {
    const { out } = this.request;
    if (!out) return null;
    const from = isAbsolute(out) ? '' : root;
    const folder = this.outFolders.get(from) ?? outFolderOf(out, from);
    this.outFolders.set(from, folder);
    return folder;
  }

  private announce(): void {
    for (const listener of this.listeners.splice(0)) listener();
  }

  private async run(): Promise<void> {
    const { paths, filters, only, home } = this.request;
    await this.pace.rest();
    this.includes = filters.include.length > 0 ? compileGlobs(systemGlobs(filters.include)) : null;
    this.excludes = filters.exclude.length > 0 ? compileGlobs(systemGlobs(filters.exclude)) : null;
    const { reading = { encoding: null } } = this.request;
    const papers = this.request.papers?.(this.abort.signal);
    if (choosesByText(filters)) this.textFilter = new TextFilter(filters, { ...reading, papers }, this.pace, this.door);
    this.home = realDisk.look(home) ? realPath(home) : home;
    if (only) this.onlyFolders = foldersAbove(only);
    const sources = await findSources(paths, this.pace);
    this.given = new Set(sources.map((source) => source.path));
    this.destinations = new Set(sources.map(({ path, kind }) => (kind === 'folder' ? this.outFolderOf(path)?.path : undefined)));
    const hasFiles = sources.some((source) => source.kind !== 'folder');
    for (const source of sources) {
      // A list made with `find` names these too.
      const never = /\/\.git(?:\/|$)/.test(source.path)
        ? GIT_DATA
        : this.isHistory(source.path)
          ? OWN_DATA
          : appleDoubleNoteOf(source.path);
      if (never) this.leaveOut(source, '', never);
      else if (source.kind === 'folder') await this.walkGiven(source.path, hasFiles);
      else if (this.takesGiven(source)) {
        const [folder, name] = [this.folderAt(parentOf(source.path), ''), baseName(source.path)];
        if (this.textFilter) await this.addIfChosen(folder, [{ name, kind: source.kind }]);
        else this.add(folder, name, source.kind);
      }
      this.roots.add(source.kind === 'folder' ? source.path : parentOf(source.path));
      if (this.pace.due) await this.pace.rest();
    }
    await this.judgeWaiting();
  }

  private isHistory(path: string): boolean {
    return `${path}/`.startsWith(`${this.home}/history/`);
  }

  /** A file that is named outright is taken even if hidden or ignored. */
  private takesGiven({ path, kind }: Source): boolean {
    const name = baseName(path);
    return !this.taken.has(path) && (kind === 'missing' || !(this.excludes?.(name) || this.includes?.(name) === false));
  }

  /** `prefix` is the way to its folder from the given one. */
  private leaveOut({ path, kind }: Pick<Source, 'path' | 'kind'>, prefix: string, note: Note): void {
    this.leftOut.push({ id: -1, folder: { path: parentOf(path), prefix, entries: [] }, name: baseName(path), kind, note });
  }

  private folderAt(path: string, prefix: string): ScannedFolder {
    const folder = this.folders.get(path) ?? { path, prefix, entries: [] };
    this.folders.set(path, folder);
    return folder;
  }

  private add(folder: ScannedFolder, name: string, kind: Entry['kind']): void {
    const limit = this.request.maxFiles ?? MAX_FILES;
    if (this.entries.length >= limit) {
      throw new UserError(`There are more than ${formatCount(limit)} files, the most for one batch. Choose fewer folders, or filter them.`);
    }
    const entry = { id: this.entries.length, folder, name, kind };
    this.entries.push(entry);
    folder.entries.push(entry);
  }

  private async addIfChosen(folder: ScannedFolder, files: readonly Found[]): Promise<void> {
    for (const { name, kind } of files) this.unjudged.push({ id: -1, folder, name, kind });
    if (this.unjudged.length >= JUDGED_TOGETHER) await this.judgeWaiting();
  }

  private async judgeWaiting(): Promise<void> {
    await this.textFilter?.judgeAll(this.unjudged.splice(0), (entry, verdict) => {
      if (verdict === true) this.add(entry.folder, entry.name, entry.kind);
      else if (verdict) this.leftOut.push({ ...entry, note: verdict });
    });
  }

  private async walkGiven(path: string, noteGivenFiles: boolean): Promise<void> {
    this.maxDepth = this.request.shallow?.has(path) ? 1 : (this.request.filters.depth ?? Infinity);
    const ignores = this.request.filters.ignored ? Ignores.NONE : await Ignores.above(path);
    const calls = callsInFlight(path);
    this.listingsAhead = calls > 1 ? new CallQueue(calls) : null;
    if (this.listingsAhead) this.listAhead(this.listingsAhead, path, '', 1, ignores);
    await this.walk(path, '', 1, ignores, noteGivenFiles);
    this.listingsAhead?.stop();
  }

  /** Lists the folders that the walk will enter, many at once. What fails here fails again in the walk, which reports it. */
  private listAhead(queue: CallQueue, path: string, prefix: string, depth: number, outer: Ignores): void {
    const { filters } = this.request;
    const goOn = async (): Promise<void> => {
      await this.views.fetch(path);
      if (depth >= this.maxDepth) return;
      const listing = this.views.list(path);
      const ignores = filters.ignored ? outer : await outer.enter(path, listing);
      const folder = { path, prefix, entries: [] };
      for (const name of this.choose({ folder, prefix, listing, ignores, isNew: false, noteGivenFiles: false }).subfolders) {
        const subfolder = joinPath(path, name);
        if (!this.reasonNotToEnter(subfolder, name)) this.listAhead(queue, subfolder, `${prefix + name}/`, depth + 1, ignores);
      }
    };
    queue.run(goOn).catch(() => undefined);
  }

  private async walk(path: string, prefix: string, depth: number, outer: Ignores, noteGivenFiles: boolean): Promise<void> {
    const { filters, only } = this.request;
    const isNew = !this.walked.has(path);
    let listing: Listing;
    let ignores = outer;
    if (this.listingsAhead) {
      await this.views.fetch(path);
      this.pace.throwIfCancelled();
    }
    try {
      listing = this.views.list(path);
      if (!filters.ignored) ignores = await outer.enter(path, listing);
    } catch (error) {
      const note: Note = { code: 'unreadable', message: `It cannot be read. ${problemOf(error).message}` };
      return this.leaveOut({ path, kind: 'folder' }, prefix.replace(/[^/]*\/$/, ''), note);
    }
    this.walked.add(path);
    const folder = this.folderAt(path, prefix);
    const { files, subfolders } = this.choose({ folder, prefix, listing, ignores, isNew, noteGivenFiles });
    if (!this.textFilter) this.addAll(folder, files);
    else await this.addIfChosen(folder, files);
    for (const name of subfolders) {
      const subfolder = joinPath(path, name);
      const mayRename = filters.kinds !== 'files' && !this.textFilter && isNew && !only && !this.given.has(subfolder);
      if (mayRename && pathUnder(subfolder, this.home) !== null) this.leaveOut({ path: subfolder, kind: 'folder' }, prefix, OWN_DATA);
      else if (mayRename && this.includes?.(prefix + name) !== false) this.add(folder, name, 'folder');
      if (this.pace.due) await this.pace.rest();
      if (depth >= this.maxDepth) continue;
      const sealed = this.reasonNotToEnter(subfolder, name);
      if (!sealed) await this.walk(subfolder, `${prefix + name}/`, depth + 1, ignores, noteGivenFiles);
      else if (isNew) this.leftOut.push({ id: -1, folder, name, kind: 'folder', note: sealed });
    }
  }

  /** Apart from `walk`, since V8 takes long to compile a hot loop in an async function. */
  private choose({ folder, prefix, listing, ignores, isNew, noteGivenFiles }: Visit): { files: Found[]; subfolders: string[] } {
    const { filters, only } = this.request;
    const { path } = folder;
    const { names, kinds } = listing;
    const marked = filters.hidden ? null : markedHiddenIn(path);
    const [files, subfolders]: [Found[], string[]] = [[], []];
    for (const index of naturalOrderOf(names)) {
      const name = names[index] ?? '';
      const kind = kinds[index] ?? 'special';
      const isFolder = kind === 'folder';
      if (name === '.git' || this.excludes?.(prefix + name)) continue;
      if (only && !(isFolder ? this.onlyFolders : only)?.has(joinPath(path, name))) continue;
      if (!isFolder && (filters.kinds === 'folders' || !isNew || this.includes?.(prefix + name) === false)) continue;
      const isGiven = (noteGivenFiles || isFolder) && this.given.has(joinPath(path, name));
      const note = marked?.has(name) ? HIDDEN : this.reasonToLeaveOut(folder, name, isFolder, ignores);
      if (note && isNew && !isGiven) this.leftOut.push({ id: -1, folder, name, kind, note });
      if (note) continue;
      if (isFolder) subfolders.push(name);
      else files.push({ name, kind });
      if (isGiven && !isFolder) this.taken.add(joinPath(path, name));
    }
    return { files, subfolders };
  }

  private addAll(folder: ScannedFolder, files: readonly Found[]): void {
    for (const { name, kind } of files) this.add(folder, name, kind);
  }

  private reasonNotToEnter(path: string, name: string): Note | null {
    if (this.request.filters.packages || this.given.has(path)) return null;
    const what = packageKindOf(name, () => this.namesIn(path));
    return what === null
      ? null
      : { code: 'package', message: `It is ${what}, which changes inside it could break. Take in packages to enter it.` };
  }

  /** None for a folder that cannot be read, which the walk then reports. */
  namesIn(path: string): readonly string[] {
    try {
      return this.views.list(path).names;
    } catch {
      return [];
    }
  }

  private reasonToLeaveOut({ path }: ScannedFolder, name: string, isFolder: boolean, ignores: Ignores): Note | null {
    const hiddenNote =
      name.startsWith('.') && (stubNoteOf(name) ?? (this.request.filters.hidden ? appleDoubleNoteOf(joinPath(path, name)) : HIDDEN));
    if (hiddenNote) return hiddenNote;
    const isSettings = isFolder && isSettingsFolder(name, () => this.namesIn(joinPath(path, name)));
    if (!this.request.filters.hidden && (isSettings || isSystemName(name, isFolder))) return SYSTEM;
    if (isFolder && (joinPath(path, name) === this.home || (name === 'history' && path === this.home))) return OWN_DATA;
    if (isFolder && this.destinations.has(joinPath(path, name))) return DESTINATION;
    return !ignores.isEmpty && ignores.has(joinPath(path, name), isFolder) ? IGNORED : null;
  }
}

function foldersAbove(files: ReadonlySet<string>): Set<string> {
  const folders = new Set<string>();
  for (const file of files) for (let path = parentOf(file); !folders.has(path); path = parentOf(path)) folders.add(path);
  return folders;
}
