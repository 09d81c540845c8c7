import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import type { InlineConfig } from 'vite';
import { DIST, ROOT } from './paths';

export const rendererConfig = (): InlineConfig => ({
  configFile: false,
  root: join(ROOT, 'renderer'),
  base: './',
  plugins: [react()],
  logLevel: 'warn',
  build: {
    outDir: join(DIST, 'renderer'),
    emptyOutDir: false,
    target: 'chrome114',
    // The content security policy allows no data: addresses.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 4096,
    reportCompressedSize: false,
    // Nothing is cached over a network, so names need no hash, and a build replaces the one before.
    rolldownOptions: { output: { entryFileNames: '[name].js', chunkFileNames: '[name].js', assetFileNames: '[name][extname]' } },
  },
});
