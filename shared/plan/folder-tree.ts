import { nameKey, type FolderView, type NameRules, type ViewFolder } from './folder-view';
import { baseName, joinPath, parentOf } from './names';

const knownPositions = new WeakMap<FolderView, Map<string, number>>();

/** By key. Each keystroke's plan is checked against the same views. */
function positionsIn(view: FolderView): ReadonlyMap<string, number> {
  const positions = knownPositions.get(view) ?? new Map<string, number>();
  if (positions.size === 0) view.names.forEach((name, position) => positions.set(nameKey(name, view.rules), position));
  knownPositions.set(view, positions);
  return positions;
}

/** A folder as a batch leaves it. Names are held by key; the numbers are indexes of requests. */
export class Folder {
  /** 1 at each position in the view whose entry goes away. */
  private leaving: Uint8Array | undefined;
  readonly arriving = new Map<string, number>();
  /** The stems of families of sidecars that come here. */
  readonly arrivingStems = new Set<string>();
  /** Folders that come here, moved or newly made. */
  readonly newFolders = new Map<string, Folder>();
  private positions: ReadonlyMap<string, number> | null | undefined;
  private loaded: FolderView | null | undefined;
  private settledPath: string | undefined;

  constructor(
    /** Where it is now; null for one that the batch makes. */
    readonly path: string | null,
    /** Where it ends up. */
    public parent: Folder | null,
    public name: string,
    private readonly viewFolder: ViewFolder,
  ) {}

  /** A new folder has its parent's rules, and nothing in it. */
  get view(): FolderView | null {
    if (this.loaded !== undefined) return this.loaded;
    const outer = this.path === null ? this.parent?.view : null;
    return (this.loaded = this.path === null ? (outer ? { ...outer, names: [], kinds: [] } : null) : this.viewFolder(this.path));
  }

  get rules(): NameRules | undefined {
    return this.view?.rules;
  }

  key(name: string): string {
    const { rules } = this;
    return rules ? nameKey(name, rules) : name;
  }

  /** The position in the view of the entry that has this name now, or -1. */
  find(key: string): number {
    return (this.positions ??= this.view && positionsIn(this.view))?.get(key) ?? -1;
  }

  /** Whether an entry has this name now and keeps it. */
  keeps(key: string): boolean {
    const position = this.find(key);
    return position >= 0 && this.leaving?.[position] !== 1;
  }

  lose(position: number): void {
    if (position >= 0) (this.leaving ??= new Uint8Array(this.view?.names.length ?? 0))[position] = 1;
  }

  isTaken(key: string): boolean {
    return this.keeps(key) || this.arriving.has(key) || (this.newFolders.size > 0 && this.newFolders.has(key));
  }

  /** Ask only once every folder has its place. */
  get finalPath(): string {
    if (this.settledPath !== undefined) return this.settledPath;
    const path = this.parent ? joinPath(this.parent.finalPath, this.name) : (this.path ?? '');
    // Every move's two folders are compared, which is instant only where they are the very same string.
    return (this.settledPath = path === this.path ? this.path : path);
  }
}

export class FolderTree {
  private readonly byPath = new Map<string, Folder>();

  constructor(private readonly viewFolder: ViewFolder) {}

  at(path: string): Folder {
    let folder = this.byPath.get(path);
    if (!folder) {
      const above = parentOf(path);
      folder = new Folder(path, above === path ? null : this.at(above), baseName(path), this.viewFolder);
      this.byPath.set(path, folder);
    }
    return folder;
  }

  /** The folder that will have this name in `parent`, planned anew if need be. Null where something else has the name. */
  descend(parent: Folder, name: string): Folder | null {
    const key = parent.key(name);
    const coming = parent.newFolders.get(key);
    if (coming) return coming;
    if (parent.keeps(key)) {
      const position = parent.find(key);
      const isFolder = parent.view?.kinds[position] === 'folder';
      return isFolder ? this.at(joinPath(parent.path ?? '', parent.view?.names[position] ?? name)) : null;
    }
    if (parent.arriving.has(key)) return null;
    const made = new Folder(null, parent, name, this.viewFolder);
    parent.newFolders.set(key, made);
    return made;
  }
}
