import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadKoffi } from './binaries';
import type { Bindings, SystemCalls } from './call-types';
import { fs } from '../fs';
import { isMac, isWindows } from '../platform';
import { posixBindings } from './posix-calls';
import { windowsBindings } from './windows-calls';

/** Gives a call that has passed its proof, or null. */
export type FindCall = <Name extends keyof SystemCalls>(name: Name) => SystemCalls[Name] | null;

/** The calls that are of use on this system. Only on macOS is Node's own flush more than a file needs. */
export const WANTED_CALLS: readonly (keyof SystemCalls)[] = [
  'renameExclusively',
  'copyExtendedAttributes',
  ...(isWindows ? (['startOfProcess'] as const) : []),
  ...(isMac ? (['flushToDevice', 'lockedNames'] as const) : []),
  ...(isWindows || isMac ? (['hiddenNames', 'cloudFiles'] as const) : (['renameInside'] as const)),
];

function inScratchFolder(prove: (scratch: string) => boolean): boolean {
  const scratch = fs.mkdtempSync(join(tmpdir(), 'rebatch-proof-'));
  try {
    return prove(scratch);
  } finally {
    for (const name of fs.readdirSync(scratch)) fs.unlinkSync(join(scratch, name));
    fs.rmdirSync(scratch);
  }
}

/** Nothing is loaded until a call is asked for, and each is proved once. */
export function provenCalls(load: () => Bindings, wanted = WANTED_CALLS): FindCall {
  const known: { [Name in keyof SystemCalls]?: SystemCalls[Name] | null } = {};
  let bindings: Bindings | undefined;
  const prove: FindCall = (name) => {
    try {
      const binding = (bindings ??= load())[name]?.();
      return binding && inScratchFolder(binding.prove) ? binding.call : null;
    } catch {
      return null;
    }
  };
  return (name) => {
    if (known[name] === undefined) known[name] = wanted.includes(name) ? prove(name) : null;
    return known[name] ?? null;
  };
}

export const systemCall = provenCalls(() => {
  const koffi = loadKoffi();
  return !koffi ? {} : isWindows ? windowsBindings(koffi) : posixBindings(koffi);
});
