// In a package these files lie inside the asar, which only this `fs` can see into.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

declare const WebAssembly: { Module: new (bytes: Uint8Array) => object; Instance: new (module: object, imports: object) => object };

/** A file that the build puts beside the bundles: see `build/library-files.ts`. */
export const shippedFile = (name: string): Buffer => readFileSync(join(__dirname, name));

const compiled = new Map<string, object>();

/** Starts a library from its shipped file, silently. It is refused more memory than `maxBytes`, where it names the call that asks. */
export function wasmOptions(file: string, maxBytes = Infinity): WasmOptions {
  const module = compiled.get(file) ?? new WebAssembly.Module(shippedFile(file));
  compiled.set(file, module);
  return {
    print: () => undefined,
    printErr: () => undefined,
    instantiateWasm(imports, done) {
      const { env } = imports;
      const grow = env?.['emscripten_resize_heap'] as ((bytes: number) => boolean) | undefined;
      if (env && grow) env['emscripten_resize_heap'] = (bytes: number) => bytes >>> 0 <= maxBytes && grow(bytes);
      done(new WebAssembly.Instance(module, imports));
    },
  };
}
