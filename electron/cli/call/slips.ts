/** Calls in which the shell has changed what was meant. Taken as they stand, they would change the wrong files. */
import { extname } from 'node:path';
import { UserError } from '#shared/user-error';
import { fs } from '../../engine/system/fs';
import { native } from '../../engine/system/paths/paths';
import { isFlagName } from './flags';

interface FlagToken {
  name: string;
  index: number;
  value?: string;
  inlineValue?: boolean;
}

const exists = (path: string): boolean => fs.existsSync(native(path));

/** `--exclude *.log` arrives as `--exclude a.log b.log`, which takes in b.log. */
function isExpandedGlob(value: string, next: string, others: string[]): boolean {
  return extname(value) !== '' && extname(value) === extname(next) && !others.includes(value) && exists(value) && exists(next);
}

/** A value joined to its flag by `=` is taken as meant. */
export function refuseShellSlips({ name, index, value, inlineValue }: FlagToken, args: string[]): void {
  if (value === undefined || inlineValue) return;
  const asMeant = `If you mean it as it stands, write --${name}=${value}`;
  // An unquoted variable that is empty leaves no argument at all.
  if (value.startsWith('--') && isFlagName(value.slice(2))) throw new UserError(`--${name} has no value before ${value}. ${asMeant}`);
  const others = [...args.slice(0, index), ...args.slice(index + 2)];
  if ((name === 'include' || name === 'exclude') && isExpandedGlob(value, args[index + 2] ?? '', others)) {
    throw new UserError(
      `The shell seems to have expanded the pattern after --${name}. Put it in quotes, as '*${extname(value)}'. ${asMeant}`,
    );
  }
}
