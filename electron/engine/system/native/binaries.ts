/**
 * The two native parts, which npm installs for each system as optional packages. A packaged app has them in
 * `resources/node_modules`, beside its archive, where Node's own search finds them. Everything works without them.
 */
import { createRequire } from 'node:module';
import type * as KoffiModule from 'koffi';
import { fs } from '../fs';
import { isWindows } from '../platform';

export type Koffi = typeof KoffiModule;

/**
 * What ripgrep is to print between the parts of a path. It resolves each path that it prints, which takes as long as its search,
 * unless the path holds a NUL.
 */
export const RIPGREP_SEPARATOR = isWindows ? { flag: '--path-separator=/', sign: '/' } : { flag: '--path-separator=\\x00', sign: '\0' };

/** Well within what a command line holds: 32,767 characters on Windows, and from 256 KiB elsewhere. */
export const MAX_COMMAND_CHARS = isWindows ? 24_000 : 200_000;

/** koffi's entry only looks for its binary, and takes three times as long as loading it. So the usual place is tried first. */
export function loadKoffi(): Koffi | null {
  const { platform, arch } = process;
  for (const name of [`@koromix/koffi-${platform}-${arch}/${platform}_${arch}/koffi.node`, 'koffi']) {
    try {
      return createRequire(__filename)(name) as Koffi;
    } catch {
      // It is not installed, or was built for another C library.
    }
  }
  return null;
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
