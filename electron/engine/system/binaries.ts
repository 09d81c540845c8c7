/**
 * The two native parts, which npm installs for each system as optional packages. A packaged app has them in
 * `resources/node_modules`, beside its archive, where Node's own search finds them. Everything works without them.
 */
import { createRequire } from 'node:module';
import type * as KoffiModule from 'koffi';
import { fs } from './fs';
import { isWindows } from './platform';

export type Koffi = typeof KoffiModule;

export function loadKoffi(): Koffi | null {
  try {
    return createRequire(__filename)('koffi') as Koffi;
  } catch {
    return null;
  }
}

/** The ripgrep executable that came with Rebatch, or null. */
export function ripgrepPath(): string | null {
  try {
    // The package's own code finds the same file, but is an ES module, which Node 18 cannot require.
    const beside = createRequire(createRequire(__filename).resolve('@vscode/ripgrep'));
    const path = beside.resolve(`@vscode/ripgrep-${process.platform}-${process.arch}/bin/${isWindows ? 'rg.exe' : 'rg'}`);
    fs.accessSync(path, fs.constants.X_OK);
    return path;
  } catch {
    return null;
  }
}
