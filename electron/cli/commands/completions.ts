import { existsSync } from 'node:fs';
import { UserError } from '#shared/user-error';
import { SHELLS } from '../call/commands';
import { refuseOperands, takeOperand, type Call } from '../call/parse';
import { completionScript } from '../completions';
import { EXIT } from '../exit';
import { print } from '../output/terminal';
import { open } from './open';

export async function completions(call: Call): Promise<number> {
  const shell = SHELLS.find((name) => name === call.operands[0]);
  // Many projects have a folder of this name, and `rebatch PATH…` opens it.
  if (!shell && existsSync('completions')) return open({ ...call, command: 'open', operands: ['completions', ...call.operands] });
  const named = takeOperand(call, 'SHELL');
  if (!shell) throw new UserError(`There are completions for ${SHELLS.join(', ')}; not for "${named}".`);
  refuseOperands(call);
  await print(completionScript(shell));
  return EXIT.done;
}
