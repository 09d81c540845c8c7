import { addTo } from '#shared/lists';
import { baseName, inAnyCase, pathUnder } from '#shared/plan/names';

/** The files that fit one wiki link. */
class Fitting {
  readonly files: string[] = [];
  private byPath: Map<string, string> | undefined;

  /** The first with this path, in any case. */
  at(path: string): string | undefined {
    this.byPath ??= new Map(this.files.map((file) => [inAnyCase(file), file] as const).reverse());
    return this.byPath.get(inAnyCase(path));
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
    const [name, depth] = [inAnyCase(baseName(ending)), ending.split('/').length];
    const key = `${root}\0${name}\0${depth}`;
    const known = this.endings.get(key) ?? groupByEnding(this.named(name), root, depth);
    this.endings.set(key, known);
    return known.exact.get(ending) ?? known.loose.get(inAnyCase(ending));
  }

  private named(looseName: string): readonly string[] {
    if (!this.byName) {
      this.byName = new Map();
      for (const path of this.paths()) addTo(this.byName, inAnyCase(baseName(path)), path);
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
    add(groups.loose, inAnyCase(ending), file);
  }
  return groups;
}
