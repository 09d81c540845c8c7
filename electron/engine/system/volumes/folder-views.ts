import type { FolderView, NameRules } from '#shared/plan/folder-view';
import { joinPath, parentOf } from '#shared/plan/names';
import type { Steps } from '#shared/plan/steps';
import { kindOf, lookQuietly, type Disk, type Listing } from '../io/disk';
import { fs } from '../fs';
import { native } from '../paths/paths';
import { isWindows } from '../platform';
import { errorCode, faultAt } from '../errors';
import { folderStamp } from './folder-stamp';
import { nameRulesOf, usuallyIgnoresCase } from './volumes';
import { lockedIn } from '../native/hidden';

/** A smaller folder is listed about as quickly as it is stamped. */
const MIN_STAMPED_NAMES = 100;

const swapCase = (name: string): string => name.replace(/[a-z]/i, (letter) => String.fromCharCode(letter.charCodeAt(0) ^ 32));
const swapComposition = (name: string): string => (name === name.normalize('NFC') ? name.normalize('NFD') : name.normalize('NFC'));

/** Folders as they were when first asked for. Looking changes nothing on the disk. */
export class FolderViews {
  private readonly listings = new Map<string, Listing>();
  private readonly fetching = new Map<string, Promise<void>>();
  /** What a view asks beyond the listing, where it was asked ahead: whether a path exists, and whether a folder may be written to. */
  private readonly existing = new Map<string, boolean>();
  private readonly writable = new Set<string>();
  private readonly stamps = new Map<string, string | null>();
  private readonly views = new Map<string, FolderView | null>();

  constructor(private readonly disk: Disk) {}

  list(path: string): Listing {
    const known = this.listings.get(path);
    if (known) return known;
    const sinceMs = Date.now();
    const listing = this.disk.list(path);
    this.listings.set(path, listing);
    if (listing.names.length >= MIN_STAMPED_NAMES) this.stamps.set(path, folderStamp(this.disk, path, sinceMs));
    return listing;
  }

  /** Lists a folder of a slow volume without holding up the thread, so that `list` has it at hand. A failure is left for `list` to meet. */
  fetch(path: string): Promise<void> {
    const fetching = this.fetching.get(path) ?? this.listSoon(path).catch(() => undefined);
    this.fetching.set(path, fetching);
    return fetching;
  }

  /** Null for a folder that cannot be read. */
  tryList(path: string): Listing | null {
    try {
      return this.list(path);
    } catch {
      return null;
    }
  }

  readonly view = (path: string): FolderView | null => {
    if (!this.views.has(path)) this.views.set(path, this.load(path));
    return this.views.get(path) ?? null;
  };

  /** Whether each folder that was viewed still has the same entries. */
  *stillHold(disk: Disk): Steps<boolean> {
    for (const [path, view] of this.views) {
      const stamp = view && this.stamps.get(path);
      if (stamp && stamp === folderStamp(disk, path, Date.now())) continue;
      try {
        const { names, kinds } = disk.list(path);
        if (view?.names.length !== names.length) return false;
        if (names.some((name, index) => name !== view.names[index] || kinds[index] !== view.kinds[index])) return false;
      } catch {
        if (view) return false;
      }
      yield;
    }
    return true;
  }

  private async listSoon(path: string): Promise<void> {
    const entries = await fs.promises.readdir(native(path), { withFileTypes: true });
    // A name that is not UTF-8, and a link on Windows, need the second look that the disk's own listing takes.
    if (this.listings.has(path) || entries.some((entry) => entry.name.includes('\ufffd') || (isWindows && entry.isSymbolicLink()))) return;
    this.listings.set(path, { names: entries.map(({ name }) => name), kinds: entries.map(kindOf) });
    void this.askAhead(path, entries.find(({ name }) => swapCase(name) !== name)?.name);
  }

  private async askAhead(path: string, name: string | undefined): Promise<void> {
    await fs.promises.access(native(path), fs.constants.W_OK).then(
      () => this.writable.add(path),
      () => undefined,
    );
    if (name === undefined) return;
    const respelt = joinPath(path, swapCase(name));
    await fs.promises.lstat(native(respelt)).then(
      () => this.existing.set(respelt, true),
      (error: unknown) => errorCode(error) === 'ENOENT' && this.existing.set(respelt, false),
    );
  }

  private load(path: string): FolderView | null {
    try {
      const listing = this.list(path);
      let device: number | undefined;
      return {
        ...listing,
        rules: this.rulesOf(path, listing.names),
        writable: this.writable.has(path) || this.disk.mayWrite(path),
        locked: lockedIn(path),
        device: () => (device ??= lookQuietly(path)?.dev),
      };
    } catch (error) {
      if (['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM'].includes(errorCode(error))) return null;
      throw faultAt(path, error);
    }
  }

  private rulesOf(path: string, names: string[]): NameRules {
    const ignoresCase = this.answersTo(path, names, swapCase) ?? this.assumeCaseIgnored(path);
    return nameRulesOf(this.disk, path, ignoresCase, () => this.answersTo(path, names, swapComposition) ?? true);
  }

  /** Whether an entry is also found under another spelling. Null where no name has another. */
  private answersTo(path: string, names: string[], respell: (name: string) => string): boolean | null {
    const name = names.find((candidate) => respell(candidate) !== candidate);
    if (name === undefined) return null;
    const respelt = joinPath(path, respell(name));
    return (this.existing.get(respelt) ?? this.disk.look(respelt) !== undefined) && !names.includes(respell(name));
  }

  /** With no letter to try, the parent decides if it is on the same volume. A wrong answer is caught just before each move. */
  private assumeCaseIgnored(path: string): boolean {
    const parent = parentOf(path);
    const inherited = parent !== path && this.disk.look(parent)?.dev === this.disk.look(path)?.dev ? this.view(parent) : null;
    return inherited?.rules.ignoresCase ?? usuallyIgnoresCase(this.disk, path);
  }
}
