import { join } from 'node:path';
import type { BuildOptions } from 'esbuild';
import { DIST, ROOT } from './paths';

export const NODE_ENTRIES = {
  cli: 'electron/cli/index.ts',
  main: 'electron/main/index.ts',
  preload: 'electron/preload/index.ts',
  engine: 'electron/main/engine-process.ts',
  worker: 'electron/engine/workers/worker.ts',
};
export type NodeBundle = keyof typeof NODE_ENTRIES;

export function nodeBundleOptions(name: NodeBundle): BuildOptions {
  return {
    absWorkingDir: ROOT,
    entryPoints: [NODE_ENTRIES[name]],
    outfile: join(DIST, `${name}.js`),
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node18.15',
    external: ['electron', 'original-fs'],
    // Modules can be tree-shaken; their CommonJS twins cannot.
    mainFields: ['module', 'main'],
    legalComments: 'none',
    logLevel: 'warning',
  };
}
