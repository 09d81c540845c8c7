import { join } from 'node:path';
import { build } from 'esbuild';
import { DIST, ROOT, type Bundle } from './paths';

export const NODE_ENTRIES = {
  cli: 'electron/cli/index.ts',
  main: 'electron/main/index.ts',
  preload: 'electron/preload/index.ts',
  engine: 'electron/main/engine-process.ts',
  worker: 'electron/engine/workers/worker.ts',
};
export type NodeBundle = keyof typeof NODE_ENTRIES;

export async function buildNodeBundle(name: NodeBundle): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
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
    logLevel: 'error',
    metafile: true,
    write: false,
  });
  return { files: outputFiles, sources: Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs)) };
}
