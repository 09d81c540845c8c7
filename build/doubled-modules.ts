import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ROOT } from './paths';

export interface BuiltFile {
  name: string;
  code: string;
  /** The source files in it. */
  modules: readonly string[];
}

const namesAfter = (keyword: RegExp, code: string): string[] => [...code.matchAll(keyword)].map(([, name = '']) => name);

/**
 * Throws where files that one program loads together each hold a copy of a class that is tested with `instanceof`.
 * That test would fail in the built product alone. Copies of plain functions cost only room.
 */
export function refuseDoubledModules(files: readonly BuiltFile[]): void {
  // The bundler numbers names that collide.
  const tested = new Set(files.flatMap(({ code }) => namesAfter(/instanceof (?:[\w$]+\.)*([\w$]+?)\d*\b/g, code)));
  const holders = new Map<string, string>();
  const faults: string[] = [];
  for (const { name, modules } of files) {
    for (const module of modules) {
      const other = holders.get(module);
      holders.set(module, name);
      const classes = other ? namesAfter(/\bclass ([\w$]+)/g, readFileSync(resolve(ROOT, module), 'utf8')) : [];
      const split = classes.find((candidate) => tested.has(candidate));
      if (split) faults.push(`${module}, with the class ${split}, is in both ${other} and ${name}.`);
    }
  }
  if (faults.length > 0) throw new Error(`${faults.join('\n')}\nList the package in ON_DEMAND, in build/node-bundles.ts.`);
}
