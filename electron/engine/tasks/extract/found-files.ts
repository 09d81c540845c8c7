/** Reports which files have results, in place of the results. */
import { parentOf } from '#shared/plan/names';
import type { PathTable } from '#shared/tables/table';
import { csvLine } from '#shared/tables/csv-out';
import { UserError } from '#shared/user-error';
import { identifySources } from '../../preview/scan/sources';

/** Hears of each file with results, and gives the text to write then and at the end. */
export interface FileReport {
  add(path: string): string;
  end(): string;
}

/** In the form that a list of paths is read in. */
export function pathList(ending: '\n' | '\0', spell = (path: string): string => path): FileReport {
  return {
    add(path) {
      if (ending === '\n' && /[\r\n]/.test(path))
        throw new UserError(`${path} has a line break in its name, so a list of lines cannot hold it. End each path with NUL (--null).`);
      const spelled = spell(path);
      // A reader takes the quotes off a line that has them at both ends.
      return (spelled.startsWith('"') ? `./${spelled}` : spelled) + ending;
    },
    end: () => '',
  };
}

/** The headings, and each row whose file has results or whose folder holds such a file. */
export function tableRows({ headings, rows }: PathTable): FileReport {
  const found = new Set<string>();
  return {
    add(path) {
      for (let at = path; !found.has(at); at = parentOf(at)) found.add(at);
      return '';
    },
    end() {
      const matched = rows.filter(({ path }) => found.has(path) || found.has(identifySources([path])[0]?.path ?? path));
      return [headings, ...matched.map(({ cells }) => cells)].map(csvLine).join('');
    },
  };
}
