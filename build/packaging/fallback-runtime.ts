import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findRuntime } from '../../electron/cli/runtime';
import { cacheFolder } from '../../electron/cli/system/desktop';
import manifest from '../../package.json';
import { ROOT } from '../paths';

/** A folder with the fallback zipped as Electron's own download is, which both packagers take. Null with any other runtime. */
export function fallbackZipFolder(): string | null {
  const { executable, source } = findRuntime(ROOT);
  if (source !== 'fallback') return null;
  const zip = join(cacheFolder(), 'fallback-zip', `electron-v${manifest.devDependencies.electron}-linux-x64.zip`);
  if (!existsSync(zip)) {
    const draft = `${zip}.draft`;
    mkdirSync(dirname(zip), { recursive: true });
    rmSync(draft, { force: true });
    execFileSync('zip', ['-qr0', draft, '.', '-x', 'resources/app/*'], { cwd: dirname(executable) });
    renameSync(draft, zip);
  }
  return dirname(zip);
}
