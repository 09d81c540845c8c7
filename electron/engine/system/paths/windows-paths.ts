import { win32 } from 'node:path';

/** `\\?\C:\a` and `\\?\UNC\nas\share` only lift the limit of 260 characters, which Node does by itself. */
const withoutNamespace = (path: string): string =>
  path.replace(/^[\\/]{2}[?.][\\/]UNC[\\/]/i, '\\\\').replace(/^[\\/]{2}[?.][\\/]([a-z]:)(?:[\\/]|$)/i, '$1\\');

/** One spelling for each place: absolute, with `/` and a capital drive letter. Only a root ends with a slash. */
export function fullWindowsPath(path: string): string {
  const full = withoutNamespace(win32.resolve(withoutNamespace(path))).replaceAll('\\', '/');
  // The root of a volume with no letter, `\\?\Volume{…}`, loses its slash in newer Nodes.
  return /^\/\/[^/]+\/[^/]+$/.test(full) ? `${full}/` : full.replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

/** A backslash parts folders. Where each stands before a bracket or the like it may as well be an escape, and both readings count. */
export function windowsGlobs(globs: readonly string[]): string[] {
  return globs.flatMap((glob) => {
    if (!glob.includes('\\')) return [glob];
    const withSlashes = glob.replaceAll('\\', '/');
    return /\\(?![[\]{}(),!+@])/.test(glob) ? [withSlashes] : [withSlashes, glob];
  });
}
