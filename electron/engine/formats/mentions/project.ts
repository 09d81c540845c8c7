/** The files that a mention may lead to, and where a batch leaves them. */
import { addTo } from '#shared/lists';
import { pathsAfter } from '#shared/plan/invert';
import type { Move } from '#shared/plan/move';
import { baseName, parentOf } from '#shared/plan/names';

export class Project {
  readonly folders = new Set<string>();
  readonly files: ReadonlySet<string>;
  /** By the name in lower case. */
  private readonly byName = new Map<string, string[]>();
  private readonly byEnding = new Map<string, string[]>();

  /** `tops` are the outermost folders that hold the files. */
  constructor(
    readonly tops: readonly string[],
    files: readonly string[],
  ) {
    this.files = new Set(files);
    for (const top of tops) this.folders.add(top);
    for (const file of files) {
      addTo(this.byName, baseName(file).toLowerCase(), file);
      for (let folder = parentOf(file); !this.folders.has(folder); folder = parentOf(folder)) {
        this.folders.add(folder);
        addTo(this.byName, baseName(folder).toLowerCase(), folder);
      }
    }
  }

  has(path: string): boolean {
    return this.files.has(path) || this.folders.has(path);
  }

  /** The files and folders whose paths end with these names. */
  endingWith(names: readonly string[], anyCase = false): readonly string[] {
    const named = this.byName.get((names.at(-1) ?? '').toLowerCase());
    if (!named) return [];
    const ending = `/${names.join('/')}`;
    if (anyCase) return named.filter((path) => path.toLowerCase().endsWith(ending.toLowerCase()));
    const found = this.byEnding.get(ending) ?? named.filter((path) => path.endsWith(ending));
    this.byEnding.set(ending, found);
    return found;
  }
}

export class MovedProject {
  /** The names that a broken mention must hold, unless its own file has left its folder. */
  readonly oldNames = new Set<string>();
  private readonly leavers = new Set<string>();

  /** `after` also knows the folders whose files all go to one other folder. */
  constructor(
    readonly project: Project,
    moves: readonly Move[],
    readonly after: (path: string) => string,
  ) {
    const byMoves = pathsAfter(moves);
    for (const move of moves) {
      this.oldNames.add(move.fromName);
      if (move.toFolder !== byMoves(move.fromFolder)) this.leavers.add(move.from);
    }
    if (this.leavers.size === 0) return;
    for (const folder of project.folders) if (after(folder) !== byMoves(folder)) this.oldNames.add(baseName(folder));
  }

  /** Whether a file, or a folder above it, goes to another folder, which may break any path in it. */
  leavesItsFolder(file: string): boolean {
    if (this.leavers.size === 0) return false;
    for (let path = file; parentOf(path) !== path; path = parentOf(path)) if (this.leavers.has(path)) return true;
    return false;
  }
}
