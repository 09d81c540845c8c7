import { errorCode, isBusy } from './errors';
import { fs } from './fs';
import { block } from './pace';

const WAITS_MS = [10, 40, 150, 400];

function removeOnce(path: string | Buffer): void {
  if (!fs.lstatSync(path).isDirectory()) return fs.unlinkSync(path);
  for (const name of fs.readdirSync(path, 'buffer')) removeOwn(Buffer.concat([Buffer.from(path), Buffer.from('/'), name]));
  fs.rmdirSync(path);
}

/**
 * Removes a file or a whole folder of Rebatch's own, if it is there, and waits for a virus scanner that holds it.
 * Node's `rmSync` would not do: from version 23 to 24.13 on Windows, it does nothing to a path outside ASCII, and reports no error.
 */
export function removeOwn(path: string | Buffer): void {
  for (let failures = 0; ; failures++) {
    try {
      return removeOnce(path);
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return;
      const wait = WAITS_MS[failures];
      if (wait === undefined || !isBusy(error)) throw error;
      block(wait);
    }
  }
}
