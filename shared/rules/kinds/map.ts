import * as z from 'zod';
import { counted } from '../../format';
import { MAX_TABLE_ROWS } from '../../limits';
import { baseName, joinName, joinPath, parentOf, splitName } from '../../plan/names';
import { RuleError } from '../core/errors';
import type { Scope } from '../core/primitives';
import { composed } from '../rewrite/names';
import { common, defineKind } from './kind';
import { refuseConflicts } from './rows';

type Row = [oldPath: string, newName: string];

/** One spelling of a path, however a table has it: `./a/b`, `a\b`, `a/b/`, or with decomposed accents. */
export const pathKey = (path: string): string => composed(path.replaceAll('\\', '/').replace(/^\.\/|\/$/g, ''));

/** How a row that leaves out the extension names a file. Null for `a.txt.bak`, since `a.txt` names another file. */
function stemKey(path: string): string | null {
  const { stem } = splitName(baseName(path), false);
  return splitName(stem, false).ext === '' ? pathKey(joinPath(parentOf(path), stem)) : null;
}

/** The rows, with their index, whose old path is none of `paths` (each relative to its given folder). */
export function unmatchedRows(
  { rows, keepExtensions }: { rows: readonly Row[]; keepExtensions: boolean },
  paths: Iterable<string>,
): { row: number; oldPath: string }[] {
  const missing = new Set(rows.map(([oldPath]) => pathKey(oldPath)));
  for (const path of paths) {
    missing.delete(pathKey(path));
    if (keepExtensions) missing.delete(stemKey(path) ?? '');
  }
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
    /** `rows` may leave out the extensions, in both columns. */
    keepExtensions: z.boolean().default(false),
    /** In place of `rows`: one new name for each file, in their order. */
    names: z.array(z.string()).max(MAX_TABLE_ROWS).default([]),
  }),
  title: 'Names from a list',
  explanation: 'Take new names from a plain list, or from a table of old paths and new names.',
  describe: ({ rows, names }) =>
    names.length > 0 ? `Rename by a list of ${counted(names.length, 'name')}` : `Rename by a table of ${counted(rows.length, 'row')}`,
  compile({ rows, keepExtensions, names }, context) {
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
    const byStem = (path: string): string | undefined => {
      const key = stemKey(path);
      return key ? loose.get(key) : undefined;
    };
    return {
      names: {
        part: 'path',
        apply(path, { file }) {
          const listed =
            exact.get(file.path) ?? loose.get(composed(file.path)) ?? (keepExtensions && !file.isFolder ? byStem(file.path) : undefined);
          if (listed === undefined) return path;
          // An empty name stays a problem, and does not become `.jpg`.
          const newName = keepExtensions && /[^/\\]$/.test(listed) ? listedName(baseName(path), listed, file.isFolder) : listed;
          // A second column that repeats the file's folder holds paths, not names.
          const folder = joinPath(parentOf(file.path), '');
          const repeatsFolder = newName.replaceAll('\\', '/').startsWith(folder);
          return joinPath(parentOf(path), repeatsFolder ? newName.slice(folder.length) : newName);
        },
      },
    };
  },
});
