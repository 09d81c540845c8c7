import type { Binding, SystemCalls } from './call-types';
import { errorCode } from '../errors';
import { fs } from '../fs';

type Rename = SystemCalls['renameExclusively'];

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
