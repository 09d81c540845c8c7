/**
 * Compiling is half of a short job's time, so the compiled code is kept for the next start. Node's own cache is written before a file
 * runs, and so lacks the functions that set up each module.
 */
import { mkdirSync, readFileSync, renameSync, unlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import { threadId } from 'node:worker_threads';
import { crc32 } from 'node:zlib';

const SUM_BYTES = 4;

type ModuleCode = (exports: unknown, require: (name: string) => unknown, module: object, file: string, folder: string) => void;

/** V8 checks only a source's length, and would run damaged code. One sum vouches for both. */
const sumOf = (source: Buffer, code: Buffer): number => crc32(code, crc32(source));

function readCode(cacheFile: string, source: Buffer): Buffer | undefined {
  try {
    const kept = readFileSync(cacheFile);
    const code = kept.subarray(SUM_BYTES);
    return kept.readUInt32LE() === sumOf(source, code) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeCode(cacheFile: string, source: Buffer, script: Script): void {
  const draft = `${cacheFile}.${process.pid}-${threadId}`;
  try {
    mkdirSync(dirname(cacheFile), { recursive: true });
    // This fails early where the folder is not ours, before the time is spent.
    writeFileSync(draft, '');
    try {
      const code = script.createCachedData();
      const sum = Buffer.alloc(SUM_BYTES);
      sum.writeUInt32LE(sumOf(source, code));
      writeFileSync(draft, Buffer.concat([sum, code]));
      renameSync(draft, cacheFile);
    } catch {
      unlinkSync(draft);
    }
  } catch {
    // The next start compiles again.
  }
}

const loaded = new Map<string, { exports: unknown }>();

/** Loads a bundle and its libraries as `require` would. With `keeps`, what has been compiled by the end of this turn is kept. */
export function loadBundle(file: string, keeps: boolean): unknown {
  const require = createRequire(file);
  // Node has had the sum since 20.15.
  if (typeof crc32 !== 'function') return require(file);
  const known = loaded.get(file);
  if (known) return known.exports;
  // The tag stands for V8's version and flags. The code lies with the program, where only those can write who could change that.
  const tag = cachedDataVersionTag();
  const cacheFile = join(dirname(file), `../node_modules/.cache/rebatch/${basename(file)}-${tag}`);
  const source = readFileSync(file);
  const cachedData = readCode(cacheFile, source);
  const script = new Script(`(function(exports,require,module,__filename,__dirname){${source.toString()}\n})`, {
    filename: file,
    cachedData,
  });
  if (keeps && (!cachedData || script.cachedDataRejected))
    setImmediate(() => cachedDataVersionTag() === tag && writeCode(cacheFile, source, script));
  const module = { exports: {} };
  const load = (name: string): unknown => (name.startsWith('./lib-') ? loadBundle(join(dirname(file), name), keeps) : require(name));
  (script.runInThisContext() as ModuleCode)(module.exports, Object.assign(load, require), module, file, dirname(file));
  loaded.set(file, module);
  return module.exports;
}
