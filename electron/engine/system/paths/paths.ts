import { resolve } from 'node:path';
import { fs } from '../fs';
import { isWindows } from '../platform';
import { decodeUtf8, encodeUtf8, hasEscapedBytes } from '../utf8';
import { fullWindowsPath } from './windows-paths';

/** A path as `fs` needs it: bytes where the name is not UTF-8. On Windows a lone surrogate is a name's own. */
export const native = (path: string): string | Buffer => (!isWindows && hasEscapedBytes(path) ? encodeUtf8(path) : path);

/** `link/..` is the folder above the link's target, so cancelling the two out would name another file. Windows does cancel them. */
function withRealParents(path: string): string {
  const end = `/${path}/`.lastIndexOf('/../') + 2;
  if (end < 2) return path;
  try {
    return decodeUtf8(fs.realpathSync.native(native(path.slice(0, end)), 'buffer')) + path.slice(end);
  } catch {
    return path;
  }
}

/** The form in which the engine holds paths: absolute, with `/`. */
export const fullPath = (path: string): string => (isWindows ? fullWindowsPath(path) : resolve(withRealParents(path)));
