import nodeFs from 'node:fs';
import { createRequire } from 'node:module';

/** Electron's `fs` takes `.asar` files for folders, so users' files go through the unpatched one. */
export const fs = process.versions['electron'] ? (createRequire(process.execPath)('original-fs') as typeof nodeFs) : nodeFs;
