import { addTo } from '#shared/lists';
import { nameKey, type FolderView, type ViewFolder } from '#shared/plan/folder-view';
import { joinPath } from '#shared/plan/names';
import type { FileKnowledge } from './originals';

/** Numbered names are looked for until this many in a row are missing, as after files were deleted. */
const MAX_GAP = 50;

export interface Namesake {
  name: string;
  /** What a clash added to the wanted name. */
  suffix: string;
}

/** A folder of the destination that exists, and may hold what an earlier import brought. */
export class TargetFolder {
  /** The keys of the names that this batch's files want outright. */
  readonly wanted = new Set<string>();
  private readonly positions = new Map<string, number>();
  private readonly folders = new Map<string, TargetFolder | null>();
  private readonly bySize = new Map<string, Map<number, Namesake[]>>();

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

  /** The files of this size whose names are `stem + ending` with a number between. */
  numbered(stem: string, ending: string, size: number, spell: (number: number) => string): Namesake[] {
    return this.ofSize(`${stem}/${ending}`, size, () => {
      const found: Namesake[] = [];
      for (let number = 1, gap = 0; gap < MAX_GAP && found.length < this.positions.size; number++) {
        const suffix = spell(number);
        const name = this.fileNamed(stem + suffix + ending);
        gap = name === null ? gap + 1 : 0;
        // One that another file wants is that file's copy, however alike the two are.
        if (name !== null && !this.wanted.has(this.key(name))) found.push({ name, suffix });
      }
      return found;
    });
  }

  /** Every file of this size. */
  all(size: number): Namesake[] {
    return this.ofSize('', size, () => this.view.names.flatMap((name) => (this.fileNamed(name) === null ? [] : { name, suffix: '' })));
  }

  private entryNamed(name: string, kind: 'file' | 'folder'): string | null {
    const position = this.positions.get(this.key(name)) ?? -1;
    return this.view.kinds[position] === kind ? (this.view.names[position] ?? null) : null;
  }

  private ofSize(key: string, size: number, list: () => Namesake[]): Namesake[] {
    let sizes = this.bySize.get(key);
    if (!sizes) {
      this.bySize.set(key, (sizes = new Map<number, Namesake[]>()));
      for (const file of list()) {
        const found = this.files.sizeOf(joinPath(this.path, file.name));
        addTo(sizes, found, file);
      }
    }
    return sizes.get(size) ?? [];
  }
}
