import { nameKey, type FolderView, type ViewFolder } from '#shared/plan/folder-view';
import { joinPath } from '#shared/plan/names';
import { Lookalikes } from './lookalikes';
import type { FileKnowledge } from './originals';

/** Numbered names are looked for until this many in a row are missing, as after files were deleted. */
const MAX_GAP = 50;

interface FileThere {
  name: string;
  path: string;
  /** What a clash added to the wanted name. */
  suffix: string;
}

/** A folder of the destination that exists, and may hold what an earlier import brought. */
export class TargetFolder {
  /** The keys of the names that this batch's files want outright. */
  readonly wanted = new Set<string>();
  private readonly positions = new Map<string, number>();
  private readonly folders = new Map<string, TargetFolder | null>();
  private readonly groups = new Map<string, Lookalikes<FileThere>>();

  private constructor(
    readonly path: string,
    private readonly view: FolderView,
    private readonly viewFolder: ViewFolder,
    private readonly files: FileKnowledge,
  ) {
    view.names.forEach((name, position) => this.positions.set(this.key(name), position));
  }

  static at(path: string, viewFolder: ViewFolder, files: FileKnowledge): TargetFolder | null {
    const view = viewFolder(path);
    return view && new TargetFolder(path, view, viewFolder, files);
  }

  key(name: string): string {
    return nameKey(name, this.view.rules);
  }

  has(name: string): boolean {
    return this.positions.has(this.key(name));
  }

  /** As the disk spells it. Null where no plain file has that name. */
  fileNamed(name: string): string | null {
    return this.entryNamed(name, 'file');
  }

  folderNamed(wanted: string): TargetFolder | null {
    const name = this.entryNamed(wanted, 'folder');
    if (name === null) return null;
    if (!this.folders.has(name)) this.folders.set(name, TargetFolder.at(joinPath(this.path, name), this.viewFolder, this.files));
    return this.folders.get(name) ?? null;
  }

  /** The file that a clash may have given this name. One whose name another file wants is that file's copy, however alike the two are. */
  numberedFile(wanted: string): string | null {
    const name = this.fileNamed(wanted);
    return name !== null && this.wanted.has(this.key(name)) ? null : name;
  }

  /** The files whose names are `stem + ending` with a number between. */
  numbered(stem: string, ending: string, spell: (number: number) => string): Lookalikes<FileThere> {
    return this.group(`${stem}/${ending}`, () => {
      const found: FileThere[] = [];
      for (let number = 1, gap = 0; gap < MAX_GAP && found.length < this.positions.size; number++) {
        const suffix = spell(number);
        gap = this.fileNamed(stem + suffix + ending) === null ? gap + 1 : 0;
        const name = gap === 0 ? this.numberedFile(stem + suffix + ending) : null;
        if (name !== null) found.push({ name, path: joinPath(this.path, name), suffix });
      }
      return found;
    });
  }

  all(): Lookalikes<FileThere> {
    return this.group('', () =>
      this.view.names.flatMap((name) => (this.fileNamed(name) === null ? [] : { name, path: joinPath(this.path, name), suffix: '' })),
    );
  }

  private entryNamed(name: string, kind: 'file' | 'folder'): string | null {
    const position = this.positions.get(this.key(name)) ?? -1;
    return this.view.kinds[position] === kind ? (this.view.names[position] ?? null) : null;
  }

  private group(key: string, list: () => FileThere[]): Lookalikes<FileThere> {
    const group = this.groups.get(key) ?? new Lookalikes(list(), this.files);
    this.groups.set(key, group);
    return group;
  }
}
