import type { Binding, SystemCalls } from './call-types';
import { errorCode } from '../errors';
import { fs } from '../fs';

type Rename = SystemCalls['renameExclusively'];

/** A function that koffi has bound. In the callback of `async`, the last error is still that of the call. */
interface NativeFunction {
  (...args: unknown[]): unknown;
  async: (...args: unknown[]) => void;
}

/** Both forms of a rename, from one function. `interpret` turns its result into the answer, or throws. */
export function renameThrough(
  call: NativeFunction,
  argumentsOf: (from: string, to: string) => unknown[],
  interpret: (result: unknown) => boolean,
): Rename {
  const async = (from: string, to: string): Promise<boolean> =>
    new Promise((resolve, reject: (error: Error) => void) => {
      call.async(...argumentsOf(from, to), (error: Error | null, result: unknown) => {
        try {
          if (error) reject(error);
          else resolve(interpret(result));
        } catch (failure) {
          reject(failure as Error);
        }
      });
    });
  return Object.assign((from: string, to: string) => interpret(call(...argumentsOf(from, to))), { async });
}

/** It must refuse a name that is taken, take one that is free, and get letters beyond ASCII right. */
export const withRenameProof = (call: Rename): Binding<Rename> => ({
  call,
  prove(scratch) {
    for (const name of ['from', 'taken']) fs.writeFileSync(`${scratch}/${name}`, name);
    try {
      call(`${scratch}/from`, `${scratch}/taken`);
      return false;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') return false;
    }
    const holds = (name: string): string => fs.readFileSync(`${scratch}/${name}`, 'utf8');
    return call(`${scratch}/from`, `${scratch}/空`) && holds('空') === 'from' && holds('taken') === 'taken';
  },
});
