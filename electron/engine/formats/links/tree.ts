/** The files that links lead to: as they are, and as a batch would leave them. */
import { nameKey, type EntryKind } from '#shared/plan/folder-view';
import { pathsAfter } from '#shared/plan/invert';
import type { Move } from '#shared/plan/move';
import { baseName, joinPath, parentOf, pathUnder } from '#shared/plan/names';
import { FolderViews } from '../../system/volumes/folder-views';
import { realPath } from '../../system/volumes/real-paths';
import { realDisk } from '../../system/io/disk';

export interface Found {
  /** In the spelling that the disk has. */
  path: string;
  kind: EntryKind;
}

/** Files by a loose form of their names, which is how a wiki link finds one. */
export class NameIndex {
  private index: Map<string, string[]> | undefined;

  constructor(private readonly paths: () => readonly string[]) {}

  named(name: string): readonly string[] {
    if (!this.index) {
      this.index = new Map();
      for (const path of this.paths()) {
        const key = loosely(baseName(path));
        (this.index.get(key) ?? this.index.set(key, []).get(key))?.push(path);
      }
    }
    return this.index.get(loosely(name)) ?? [];
  }
}

export const loosely = (name: string): string => name.normalize('NFC').toLowerCase();

export class Tree {
  readonly names: NameIndex;
  private readonly views = new FolderViews(realDisk);
  private readonly folders = new Map<string, Map<string, Found>>();

  /** `files` lists all that lie under the given folders. */
  constructor(
    private readonly roots: readonly string[],
    readonly files: () => readonly string[],
  ) {
    this.names = new NameIndex(files);
  }

  /** The outermost given folder that holds a path. */
  rootOf(path: string): string {
    const holders = this.roots.filter((root) => pathUnder(root, path) !== null);
    return holders.sort((a, b) => a.length - b.length)[0] ?? parentOf(path);
  }

  /** As the volume would find it, which may ignore case. */
  find(folder: string, name: string): Found | undefined {
    const view = this.viewOf(folder);
    if (!view) return undefined;
    let entries = this.folders.get(folder);
    if (!entries) {
      const { names, kinds, rules } = view;
      entries = new Map(names.map((own, at) => [nameKey(own, rules), { path: joinPath(folder, own), kind: kinds[at] ?? 'special' }]));
      this.folders.set(folder, entries);
    }
    return entries.get(nameKey(name, view.rules));
  }

  findFile(folder: string, name: string): string | undefined {
    const found = this.find(folder, name);
    return found?.kind === 'folder' ? undefined : found?.path;
  }

  /** The folder that an entry is, or leads to. */
  folderBehind({ path, kind }: Found): string | undefined {
    if (kind !== 'link') return kind === 'folder' ? path : undefined;
    try {
      const real = realPath(path);
      return realDisk.look(real)?.isDirectory() ? real : undefined;
    } catch {
      return undefined;
    }
  }

  /** A link may name anything, and a folder that cannot be listed only means that it leads nowhere. */
  private viewOf(folder: string): ReturnType<FolderViews['view']> {
    try {
      return this.views.view(folder);
    } catch {
      return null;
    }
  }
}

export class MovedTree {
  /** Where a path ends up. */
  readonly after: (path: string) => string;
  readonly names: NameIndex;
  private before: ((path: string) => string) | undefined;

  constructor(
    readonly tree: Tree,
    private readonly moves: readonly Move[],
  ) {
    this.after = pathsAfter(moves);
    this.names = new NameIndex(() => tree.files().map((path) => this.after(path)));
  }

  findFile(folder: string, name: string): string | undefined {
    const path = joinPath(folder, name);
    const origin = (this.before ??= pathsAfter(this.moves.map((move) => move.reversed())))(path);
    const file = this.tree.findFile(parentOf(origin), baseName(origin));
    return file !== undefined && this.after(file) === path ? path : undefined;
  }
}
