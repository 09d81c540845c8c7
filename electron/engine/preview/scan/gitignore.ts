import type { Ignore } from 'ignore';
import { joinPath } from '#shared/plan/names';
import { readWhole } from '../../system/io/bytes';
import { realDisk, type Listing } from '../../system/io/disk';
import { decodeUtf8 } from '../../system/utf8';
import { foldersFromTop, readRepository, textIfThere } from './git-repository';

/** One file of patterns. */
interface Level {
  patterns: Ignore;
  /** The length of its folder's path, with the slash after it. */
  baseLength: number;
}

/** git's ignore rules, as they stand in one folder. */
export class Ignores {
  static readonly NONE = new Ignores([], false);

  /** The innermost level comes first, and wins. */
  private constructor(
    private readonly levels: readonly Level[],
    private readonly ignoresCase: boolean,
  ) {}

  /** The rules that reach a given folder from above. Someone who names an ignored folder means its files, so then there are none. */
  static async above(folder: string): Promise<Ignores> {
    const parents = foldersFromTop(folder);
    let ignores = Ignores.NONE;
    for (const [index, parent] of parents.entries()) {
      ignores = index === 0 ? await Ignores.atTop(parent) : await ignores.reopen(parent);
      ignores = await ignores.with(parent, textIfThere(joinPath(parent, '.gitignore')));
      if (ignores.has(parents[index + 1] ?? folder, true)) return Ignores.NONE;
    }
    return ignores;
  }

  private static atTop(top: string): Promise<Ignores> {
    const { excludes, ignoresCase } = readRepository(top);
    return new Ignores([], ignoresCase).with(top, excludes);
  }

  get isEmpty(): boolean {
    return this.levels.length === 0;
  }

  /** The rules inside a folder that these rules let through. A repository within another starts afresh. */
  async enter(folder: string, { names, kinds }: Listing): Promise<Ignores> {
    const outer = names.includes('.git') ? await Ignores.atTop(folder) : await this.reopen(folder);
    if (kinds[names.indexOf('.gitignore')] !== 'file') return outer;
    return outer.with(folder, decodeUtf8(readWhole(realDisk, joinPath(folder, '.gitignore'))).replace(/^\ufeff/, ''));
  }

  has(path: string, isFolder: boolean): boolean {
    for (const { patterns, baseLength } of this.levels) {
      const { ignored, unignored } = patterns.test(path.slice(baseLength) + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private async with(folder: string, text: string): Promise<Ignores> {
    // Every new repository has a file of nothing but comments, which is not worth loading the library for.
    if (!/^[^#\r\n]/m.test(text)) return this;
    const level = { patterns: (await this.noPatterns()).add(text), baseLength: joinPath(folder, '').length };
    return new Ignores([level, ...this.levels], this.ignoresCase);
  }

  /** The library takes all under an ignored folder for ignored, so an outer level must hear that an inner one took the folder back. */
  private async reopen(folder: string): Promise<Ignores> {
    if (this.levels.length < 2) return this;
    const levels: Level[] = [];
    for (const level of this.levels) {
      const way = `${folder.slice(level.baseLength)}/`;
      if (!level.patterns.ignores(way)) levels.push(level);
      else levels.push({ ...level, patterns: (await this.noPatterns()).add(level.patterns).add(`!/${way.replace(/[\\*?[]/g, '\\$&')}`) });
    }
    return new Ignores(levels, this.ignoresCase);
  }

  private async noPatterns(): Promise<Ignore> {
    const { default: ignore } = await import('ignore');
    return ignore({ ignorecase: this.ignoresCase, allowRelativePaths: true });
  }
}
