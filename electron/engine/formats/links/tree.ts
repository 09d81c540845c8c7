/** The files that links lead to: as they are, and as a batch would leave them. */
import { nameKey, type EntryKind } from '#shared/plan/folder-view';
import { pathsAfter } from '#shared/plan/invert';
import type { Move } from '#shared/plan/move';
import { baseName, joinPath, parentOf, pathUnder } from '#shared/plan/names';
import { FolderViews } from '../../system/volumes/folder-views';
import { realPath } from '../../system/volumes/real-paths';
import { realDisk } from '../../system/io/disk';
import { Door } from '../../system/contents/door';
import { withFileToRead } from '../../system/contents/file-to-read';
import { emptiedFolders } from './emptied-folders';
import { NameIndex } from './name-index';

const MAX_CONSULTED_BYTES = 2 ** 20;

export interface Found {
  /** In the spelling that the disk has. */
  path: string;
  kind: EntryKind;
}

export class Tree {
  readonly names: NameIndex;
  private readonly views = new FolderViews(realDisk);
  private readonly folders = new Map<string, Map<string, Found>>();
  private readonly answers = new Map<unknown, Map<string, unknown>>();

  /** `files` lists all that lie under the given folders. */
  constructor(
    private readonly roots: readonly string[],
    readonly files: () => readonly string[],
    private readonly door = new Door(),
  ) {
    this.names = new NameIndex(files);
  }

  /** The outermost given folder that holds a path. */
  rootOf(path: string): string {
    const holders = this.roots.filter((root) => pathUnder(root, path) !== null);
    return holders.sort((a, b) => a.length - b.length)[0] ?? parentOf(path);
  }

  /** What `ask` says of a path. It is asked once for each. */
  once<Answer>(ask: (path: string, tree: Tree) => Answer, path: string): Answer {
    const known = this.answers.get(ask) ?? new Map<string, unknown>();
    this.answers.set(ask, known);
    if (!known.has(path)) known.set(path, ask(path, this));
    return known.get(path) as Answer;
  }

  /** The start of a file that says how links are resolved, such as a `tsconfig.json`. It is '' if it cannot be read. */
  textOf(path: string): string {
    try {
      if (this.door.refusalAt(path, 'link') || !realDisk.look(realPath(path))?.isFile()) return '';
      return withFileToRead(path, (file) => file.source().read(0, MAX_CONSULTED_BYTES).toString()).replace(/^\ufeff/, '');
    } catch {
      return '';
    }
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
  /** Where a path ends up. A folder whose files all go to another folder counts as having gone there. */
  readonly after: (path: string) => string;
  readonly names: NameIndex;
  private before: ((path: string) => string) | undefined;

  constructor(
    readonly tree: Tree,
    private readonly moves: readonly Move[],
  ) {
    const byMoves = pathsAfter(moves);
    const leavesItsFolder = moves.some((move) => byMoves(move.fromFolder) !== move.toFolder);
    const emptied = leavesItsFolder
      ? emptiedFolders(tree.files(), byMoves, (folder) => tree.rootOf(joinPath(folder, '.')) === folder)
      : null;
    // Every link asks about its own file, and many about one target.
    const known = new Map(emptied);
    this.after = (path) => {
      let now = known.get(path);
      if (now === undefined) known.set(path, (now = byMoves(path)));
      return now;
    };
    this.names = new NameIndex(() => tree.files().map((path) => this.after(path)));
  }

  findFile(folder: string, name: string): string | undefined {
    const path = joinPath(folder, name);
    const origin = (this.before ??= pathsAfter(this.moves.map((move) => move.reversed())))(path);
    const file = this.tree.findFile(parentOf(origin), baseName(origin));
    return file !== undefined && this.after(file) === path ? path : undefined;
  }
}
