import * as z from 'zod';
import { counted } from '../../format';
import { MAX_TABLE_ROWS } from '../../limits';
import { joinName, joinPath, parentOf, splitName } from '../../plan/names';
import { RuleError } from '../errors';
import type { Scope } from '../primitives';
import { composed } from '../rewrite/names';
import { common, defineKind } from './kind';
import { refuseConflicts } from './rows';

type Row = [oldPath: string, newName: string];

/** One spelling of a path, however a table has it: `./a/b`, `a\b`, `a/b/`, or with decomposed accents. */
export const pathKey = (path: string): string => composed(path.replaceAll('\\', '/').replace(/^\.\/|\/$/g, ''));

/** The rows, with their index, whose old path is none of `paths` (each relative to its given folder). */
export function unmatchedRows(rows: readonly Row[], paths: Iterable<string>): { row: number; oldPath: string }[] {
  const missing = new Set(rows.map(([oldPath]) => pathKey(oldPath)));
  for (const path of paths) missing.delete(pathKey(path));
  return rows.flatMap(([oldPath], row) => (oldPath !== '' && missing.has(pathKey(oldPath)) ? [{ row, oldPath }] : []));
}

/** A name that lacks the file's extension gets it. */
function listedName(old: string, listed: string | undefined, isFolder: boolean): string {
  const { ext } = splitName(old, isFolder);
  if (listed === undefined) return old;
  return listed.toLowerCase().endsWith(`.${ext.toLowerCase()}`) ? listed : joinName(listed, ext);
}

export const map = defineKind({
  schema: z.strictObject({
    kind: z.literal('map'),
    ...common,
    rows: z
      .array(z.tuple([z.string(), z.string()]))
      .max(MAX_TABLE_ROWS)
      .default([]),
    /** In place of `rows`: one new name for each file, in their order. */
    names: z.array(z.string()).max(MAX_TABLE_ROWS).default([]),
  }),
  title: 'Names from a list',
  explanation: 'Take new names from a plain list, or from a table of old paths and new names.',
  describe: ({ rows, names }) =>
    names.length > 0 ? `Rename by a list of ${counted(names.length, 'name')}` : `Rename by a table of ${counted(rows.length, 'row')}`,
  compile({ rows, names }, context) {
    if (names.length > 0) {
      if (rows.length > 0) throw new RuleError('A rule takes either a list of names or a table, not both.', 0, 1, 'names');
      context.tokens.add('n');
      // A companion has no line of its own: it follows its head afterwards.
      const apply = (name: string, scope: Scope): string =>
        scope.sharesCount ? name : listedName(name, names[scope.count().overall - 1], scope.file.isFolder);
      return { names: { part: 'name', apply } };
    }
    refuseConflicts(rows, 'rows');
    if (rows.every(([oldPath]) => oldPath === '')) return {};
    const exact = new Map(rows);
    const loose = new Map(rows.map(([oldPath, newName]) => [pathKey(oldPath), newName]));
    return {
      names: {
        part: 'path',
        apply(path, { file }) {
          const newName = exact.get(file.path) ?? loose.get(composed(file.path));
          if (newName === undefined) return path;
          // A second column that repeats the file's folder holds paths, not names.
          const folder = joinPath(parentOf(file.path), '');
          const repeatsFolder = newName.replaceAll('\\', '/').startsWith(folder);
          return joinPath(parentOf(path), repeatsFolder ? newName.slice(folder.length) : newName);
        },
      },
    };
  },
});
