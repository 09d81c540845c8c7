import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { runTool } from '../electron/cli/runtime/tools';
import { cacheFolder } from '../electron/cli/system/desktop';

export interface PinnedPackage {
  name: string;
  version: string;
  /** As in a lock file: `sha512-…`. */
  integrity: string;
}

/** The folder of a package for another system, which npm would refuse to install here. It is downloaded once, into the cache. */
export function downloadedPackage({ name, version, integrity }: PinnedPackage): string {
  const folder = join(cacheFolder(), 'packages', `${name.replace('/', '+')}@${version}`);
  if (existsSync(folder)) return folder;
  mkdirSync(join(cacheFolder(), 'packages'), { recursive: true });
  const scratch = mkdtempSync(join(cacheFolder(), 'download-'));
  try {
    const tarball = runTool('npm', ['pack', `${name}@${version}`, '--json=false', '--loglevel=error'], scratch).trim();
    const hash = createHash('sha512').update(readFileSync(join(scratch, tarball)));
    if (`sha512-${hash.digest('base64')}` !== integrity) throw new Error(`${name}@${version} does not have the expected hash.`);
    mkdirSync(join(scratch, 'files'));
    runTool('tar', ['-xzf', tarball, '--no-same-owner', '--strip-components=1', '-C', 'files'], scratch);
    // Another build may have finished first.
    if (!existsSync(folder)) renameSync(join(scratch, 'files'), folder);
    return folder;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
