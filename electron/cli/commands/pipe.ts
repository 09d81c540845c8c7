/** `-` as the only path: standard input goes through the rules to standard output. */
import { addAbortSignal } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import type { Recipe } from '#shared/recipe';
import { RuleError } from '#shared/rules/core/errors';
import { UserError } from '#shared/user-error';
import { COMMANDS } from '../call/commands';
import type { FlagName } from '../call/flags';
import { refuseFlags, type Call } from '../call/parse';
import { EXIT } from '../exit';
import { sayFaults } from '../output/faults';
import { sayNotes } from '../output/notes';
import { outputIsTerminal, print } from '../output/terminal';
import { visible } from '../output/text';
import { stopIfInterrupted, type Session } from '../session';
import { takeStandardInput } from './inputs';

export const INPUT_NAME = 'Standard input';

/** The flags outside a rule's own that mean something without files. */
const FOR_PIPES: FlagName[] = ['encoding', 'containing', 'not-containing', 'binary', 'count', 'csv', 'unique', 'verbose'];

export class ReaderHasGone extends Error {}

/** A pipe or a file gets the bytes as they are; a terminal gets them made safe. */
export function resultWriter(): (bytes: Uint8Array) => Promise<void> {
  const decoder = new StringDecoder();
  return async (bytes) => {
    const output = outputIsTerminal ? visible(decoder.write(Buffer.from(bytes)).replaceAll('\r\n', '\n'), '\n\t') : bytes;
    if (!(await print(output))) throw new ReaderHasGone();
  };
}

/** Once the rule has taken its own operands out of the call. */
export const isPipe = ({ operands, flags }: Call): boolean =>
  operands.length === 1 && operands[0] === '-' && flags['files-from'] === undefined;

export function pipeInput({ interrupt }: Session, { flags }: Call, command: 'edit' | 'replace' | 'extract'): AsyncIterable<Buffer> {
  const { Rule: _own, ...others } = COMMANDS[command].flags;
  const forFiles = Object.values<FlagName[]>(others).flatMap((names) => names.filter((name) => !FOR_PIPES.includes(name)));
  refuseFlags(flags, forFiles, 'does not go with -, which filters standard input to standard output');
  if ((flags.in ?? 'contents') !== 'contents') throw new UserError('Standard input has no name to replace in.');
  return addAbortSignal(interrupt, takeStandardInput());
}

export async function runPipe(session: Session, input: AsyncIterable<Buffer>, recipe: Recipe): Promise<number> {
  try {
    const isSound = await session.engine.filterStream(recipe, {
      input,
      write: resultWriter(),
      note: (note, status) => sayNotes(status, [{ ...note, path: INPUT_NAME }]),
      signal: session.interrupt,
    });
    return isSound ? EXIT.done : EXIT.failed;
  } catch (error) {
    stopIfInterrupted(session);
    if (error instanceof ReaderHasGone) return EXIT.done;
    if (!(error instanceof RuleError)) throw error;
    sayFaults([error.toFault()], recipe.rules);
    return EXIT.wrongCall;
  }
}
