import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { build } from 'vite';
import type { Bundle } from './output';
import { DIST, ROOT } from './paths';

export async function buildRenderer(): Promise<Bundle> {
  const result = await build({
    configFile: false,
    root: join(ROOT, 'renderer'),
    base: './',
    plugins: [react()],
    logLevel: 'warn',
    build: {
      write: false,
      target: 'chrome114',
      // The content security policy allows no data: addresses.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 4096,
      reportCompressedSize: false,
      // Nothing is cached over a network, so names need no hash, and a build replaces the one before.
      rolldownOptions: { output: { entryFileNames: '[name].js', chunkFileNames: '[name].js', assetFileNames: '[name][extname]' } },
    },
  });
  const outputs = [result].flat().flatMap((part) => ('output' in part ? part.output : []));
  return {
    files: outputs.map((file) => ({
      path: join(DIST, 'renderer', file.fileName),
      contents: file.type === 'chunk' ? file.code : file.source,
    })),
    sources: outputs.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : [])),
  };
}
