import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { cacheFolder } from '../system/desktop';
import { runTool } from './tools';

/** The `electron` package: the checkout's own, or else its place in the cache, since an installed Rebatch does not depend on it. */
function electronPackage(appFolder: string): { folder: string; version: string; prefix: string } {
  const load = createRequire(join(appFolder, 'package.json'));
  const version = (load('./package.json') as { devDependencies: { electron: string } }).devDependencies.electron;
  const own = join(appFolder, 'node_modules', 'electron');
  const folder = existsSync(own) ? own : join(cacheFolder(), `electron-${version}`, 'node_modules', 'electron');
  return { folder, version, prefix: dirname(dirname(folder)) };
}

/** The executable, where it has been downloaded. */
export function findOfficial(appFolder: string): string | null {
  const { folder } = electronPackage(appFolder);
  const pointer = join(folder, 'path.txt');
  const executable = existsSync(pointer) ? join(folder, 'dist', readFileSync(pointer, 'utf8')) : null;
  return executable !== null && existsSync(executable) ? executable : null;
}

export function downloadOfficial(appFolder: string): void {
  if (!process.features.require_module) throw new Error(`its installer needs Node 20.19, 22.12 or newer, and this is ${process.version}`);
  const { folder, version, prefix } = electronPackage(appFolder);
  if (!existsSync(join(folder, 'install.js'))) {
    mkdirSync(prefix, { recursive: true });
    runTool('npm', ['install', `electron@${version}`, '--prefix=.', '--global=false', '--no-audit', '--loglevel=error'], prefix);
  }
  runTool(process.execPath, ['install.js'], folder);
}
