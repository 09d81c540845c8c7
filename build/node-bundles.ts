import { join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { joined, type Bundle } from './output';
import { DIST, ROOT } from './paths';

export const NODE_ENTRIES = {
  cli: 'electron/cli/launcher.ts',
  commands: 'electron/cli/index.ts',
  main: 'electron/main/index.ts',
  preload: 'electron/preload/index.ts',
  engine: 'electron/main/engine-process.ts',
  mover: 'electron/engine/apply/mover-thread.ts',
  worker: 'electron/engine/workers/worker.ts',
};
export type NodeBundle = keyof typeof NODE_ENTRIES;

/**
 * Libraries that most runs never use. V8 reads all of a file, used or not, so each gets a file of its own.
 * One that two others share must be listed too, or each would have its own copy of its classes.
 */
const ON_DEMAND =
  /^(any-ascii|chardet|chokidar|css-select|css-what|date-fns\/format|exifr|htmlparser2|iconv-lite|ignore|music-metadata|papaparse|strtok3)$/;

const libraryFile = (name: string): string => `lib-${name.replace('/', '-')}.js`;
const libraries = new Map<string, Promise<Bundle>>();

async function bundle(entry: string, file: string): Promise<Bundle> {
  const used = new Set<string>();
  const leaveLibrariesOut: Plugin = {
    name: 'leave-libraries-out',
    setup: (plugin) =>
      plugin.onResolve({ filter: ON_DEMAND }, ({ path, kind }) => {
        if (kind === 'entry-point') return null;
        used.add(path);
        return { path: `./${libraryFile(path)}`, external: true };
      }),
  };
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    outfile: join(DIST, file),
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node18.15',
    // A real import() would start Node's module loader, which is slow and cannot see into an asar on Electron 25.
    supported: { 'dynamic-import': false },
    external: ['electron', 'original-fs'],
    plugins: [leaveLibrariesOut],
    // Modules can be tree-shaken; their CommonJS twins cannot.
    mainFields: ['module', 'main'],
    // Names stay, for profiles and bug reports.
    minifyWhitespace: true,
    lineLimit: 500,
    legalComments: 'none',
    logLevel: 'error',
    metafile: true,
    write: false,
  });
  const own = { files: outputFiles, sources: Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs)) };
  return joined([own, ...(await Promise.all([...used].map(library)))]);
}

function library(name: string): Promise<Bundle> {
  const built = libraries.get(name) ?? bundle(name, libraryFile(name));
  libraries.set(name, built);
  return built;
}

export const buildNodeBundle = (name: NodeBundle): Promise<Bundle> => bundle(NODE_ENTRIES[name], `${name}.js`);
