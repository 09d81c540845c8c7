/** The files that links lead to: as they are, and as a batch would leave them. */
import { addTo } from '#shared/lists';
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

const MAX_CONSULTED_BYTES = 2 ** 20;

export interface Found {
  /** In the spelling that the disk has. */
  path: string;
  kind: EntryKind;
}

/** The files that fit one wiki link. */
class Fitting {
  readonly files: string[] = [];
  private byPath: Map<string, string> | undefined;

  /** The first with this path, in any case. */
  at(path: string): string | undefined {
    this.byPath ??= new Map(this.files.map((file) => [loosely(file), file] as const).reverse());
    return this.byPath.get(loosely(path));
  }
}

type ByEnding = Record<'exact' | 'loose', Map<string, Fitting>>;

/** Files by the ends of their paths, which is how a wiki link finds one. A vault can hold thousands of notes of one name. */
export class NameIndex {
  private byName: Map<string, string[]> | undefined;
  /** By the given folder, the file's name and how many names the ending has. */
  private readonly endings = new Map<string, ByEnding>();

  constructor(private readonly paths: () => readonly string[]) {}

  /** The files under `root` whose paths end with these names: those that are spelt the same if there are any, else those in another case. */
  endingWith(ending: string, root: string): Fitting | undefined {
    const [name, depth] = [loosely(baseName(ending)), ending.split('/').length];
    const key = `${root}\0${name}\0${depth}`;
    const known = this.endings.get(key) ?? groupByEnding(this.named(name), root, depth);
    this.endings.set(key, known);
    return known.exact.get(ending) ?? known.loose.get(loosely(ending));
  }

  private named(looseName: string): readonly string[] {
    if (!this.byName) {
      this.byName = new Map();
      for (const path of this.paths()) addTo(this.byName, loosely(baseName(path)), path);
    }
    return this.byName.get(looseName) ?? [];
  }
}

function groupByEnding(files: readonly string[], root: string, depth: number): ByEnding {
  const groups: ByEnding = { exact: new Map(), loose: new Map() };
  const add = (group: Map<string, Fitting>, ending: string, file: string): void => {
    const fitting = group.get(ending) ?? new Fitting();
    group.set(ending, fitting);
    fitting.files.push(file);
  };
  for (const file of files) {
    const names = file.split('/');
    if (names.length <= depth || pathUnder(root, file) === null) continue;
    const ending = names.slice(-depth).join('/');
    add(groups.exact, ending, file);
    add(groups.loose, loosely(ending), file);
  }
  return groups;
}

export const loosely = (name: string): string => name.normalize('NFC').toLowerCase();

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
