import { isSystemName } from '#shared/file-kinds/system-files';
import { baseName, joinPath, parentOf } from '#shared/plan/names';
import { UserError } from '#shared/user-error';
import { realDisk } from '../../engine/system/io/disk';
import { markedHiddenIn } from '../../engine/system/native/hidden';
import { fullPath } from '../../engine/system/paths/paths';
import { isWindows } from '../../engine/system/platform';

const WILDCARD = /[*?]/;

/** As in cmd: brackets are plain text, case is ignored, and `*.*` needs no dot. */
function matcherOf(pattern: string): RegExp {
  const source = (pattern === '*.*' ? '*' : pattern.normalize()).replace(/\*+|[?\\^$.+()[\]{}|]/g, (sign) =>
    sign.startsWith('*') ? '.*' : sign === '?' ? '.' : `\\${sign}`,
  );
  return new RegExp(`^${source}$`, 'isu');
}

/** A file that is named outright is taken even if it is hidden, so a wildcard must not name one. */
function matchesIn(folder: string, pattern: string, withHidden: boolean): string[] {
  const matcher = matcherOf(pattern);
  try {
    const { names, kinds } = realDisk.list(folder);
    const marked = markedHiddenIn(folder);
    const isHidden = (name: string, index: number): boolean =>
      (name.startsWith('.') && !pattern.startsWith('.')) || marked.has(name) || isSystemName(name, kinds[index] === 'folder');
    return names.filter((name, index) => matcher.test(name.normalize()) && (withHidden || !isHidden(name, index)));
  } catch {
    return [];
  }
}

const hasWildcard = (path: string): boolean => parentOf(path) !== path && (WILDCARD.test(baseName(path)) || hasWildcard(parentOf(path)));

function expand(path: string, withHidden: boolean): string[] {
  if (!hasWildcard(path)) return [path];
  const name = baseName(path);
  return expand(parentOf(path), withHidden).flatMap((folder) =>
    WILDCARD.test(name)
      ? matchesIn(folder, name, withHidden).map((match) => joinPath(folder, match))
      : [joinPath(folder, name)].filter((candidate) => realDisk.look(candidate)),
  );
}

/** cmd and PowerShell leave `*.jpg` for the program to expand. No name on Windows can hold `*` or `?`. */
export function expandWildcards(operands: string[], withHidden = false): string[] {
  if (!isWindows) return operands;
  return operands.flatMap((operand) => {
    if (!hasWildcard(fullPath(operand))) return [operand];
    const paths = expand(fullPath(operand), withHidden);
    if (paths.length > 0) return paths;
    throw new UserError(`${operand}: Nothing matches it. To look in subfolders too, name the folder and add --include with the pattern.`);
  });
}
