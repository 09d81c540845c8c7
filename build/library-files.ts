import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Bundle } from './output';
import { DIST, ROOT } from './paths';

/** What a library reads at run time, by its name in dist/. `electron/engine/formats/papers/wasm.ts` finds them there. */
const FILES: Record<string, Record<string, string>> = {
  '@hyzyla/pdfium/dist/index.cjs': { 'pdfium.wasm': '@hyzyla/pdfium/dist/pdfium.wasm' },
  'tesseract.js-core/tesseract-core-simd-lstm.js': {
    'tesseract.wasm': 'tesseract.js-core/tesseract-core-simd-lstm.wasm',
    'eng.traineddata.gz': '@tesseract.js-data/eng/4.0.0_best_int/eng.traineddata.gz',
  },
};

export function filesOfLibrary(library: string): Bundle {
  const files = Object.entries(FILES[library] ?? {}).map(([name, source]) => ({ name, source: `node_modules/${source}` }));
  return {
    files: files.map(({ name, source }) => ({ path: join(DIST, name), contents: readFileSync(join(ROOT, source)) })),
    sources: files.map(({ source }) => source),
  };
}
