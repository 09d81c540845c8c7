import { resolve } from 'node:path';
import { encodeUtf8, hasEscapedBytes } from './utf8';

export const isWindows = process.platform === 'win32';

/** A path as `fs` needs it: bytes where the name is not UTF-8. On Windows a lone surrogate is a name's own. */
export const native = (path: string): string | Buffer => (!isWindows && hasEscapedBytes(path) ? encodeUtf8(path) : path);

/** The form in which the engine holds paths: absolute, with `/`. */
export const fullPath = (path: string): string => (isWindows ? resolve(path).replaceAll('\\', '/') : resolve(path));
