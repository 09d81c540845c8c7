import nodeFs from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';

/**
 * Electron's `fs` takes `.asar` files for folders, so users' files go through the unpatched one.
 * `process.versions` would not do as the test: in a utility process's threads it does not name Electron.
 */
export const fs = isBuiltin('original-fs') ? (createRequire(process.execPath)('original-fs') as typeof nodeFs) : nodeFs;
