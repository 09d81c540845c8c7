/** Makes a parsed script ready to run, and works out what it can and cannot change. */
import { isAscii } from '../text/characters';
import { joinNeedles } from '../pattern/needles';
import type { Pattern } from '../pattern/pattern';
import type { CompileContext, Traits } from '../core/primitives';
import { compileTemplate, type Template } from '../template/render';
import type { Needles } from '../core/types';
import type { Command, Script } from './commands';

export type Instruction = Command<Template>;

export interface Program extends Traits {
  commands: Instruction[];
  quiet: boolean;
  /** What becomes of a line depends on that line alone. */
  isStateless: boolean;
  /** It may print text from the hold space, long after reading it. */
  readsHold: boolean;
}

const NOTHING: Needles = { anyOf: [], ignoreCase: false };
const MAX_NEEDLES = 64;

function patternsOf(command: Instruction): (Pattern | null)[] {
  const addressed = [command.from, command.to].flatMap((address) => (address?.kind === 'match' ? [address.pattern] : []));
  return command.name === 's' ? [...addressed, command.pattern] : addressed;
}

/** The text that a command itself names. */
function textOf(command: Instruction): string {
  if (command.name === 'y') return [...command.characters].flat().join('');
  return 'text' in command ? command.text : '';
}

function ownNeedles(command: Instruction, index: number): Needles | null {
  if (command.name === 's') return command.pattern?.needles ?? null;
  if (command.name === 'b') return command.target > index ? NOTHING : null;
  return '{thH'.includes(command.name) ? NOTHING : null;
}

/** In text without the needles, each command is either not selected or does nothing, so all lines come out as they went in. */
function needlesOf(commands: Instruction[]): Needles | null {
  const all: (Needles | null)[] = [];
  const branches = commands.flatMap((command, at) => ('target' in command && command.name !== '{' ? [{ at, to: command.target }] : []));
  for (let index = 0, command; (command = commands[index]); index++) {
    const guard = command.from?.kind === 'match' && !command.negated ? (command.from.pattern?.needles ?? null) : null;
    all.push(guard ?? ownNeedles(command, index));
    // A branch from outside could still enter the block.
    const end = command.name === '{' ? command.target : 0;
    if (guard && end > 0 && !branches.some(({ at, to }) => (at < index || at >= end) && to > index && to < end)) index = end - 1;
  }
  const needles = joinNeedles(all);
  return needles && needles.anyOf.length <= MAX_NEEDLES ? needles : null;
}

export async function compileProgram({ commands: parsed, quiet }: Script, context: CompileContext): Promise<Program> {
  const commands: Instruction[] = [];
  for (const command of parsed) {
    commands.push(command.name === 's' ? { ...command, replacement: await compileTemplate(command.replacement, context) } : command);
  }
  const patterns = commands.flatMap(patternsOf);
  const templates = commands.flatMap((command) => (command.name === 's' ? [command.replacement] : []));
  const uses = (names: string): boolean => commands.some(({ name }) => names.includes(name));
  const names = (character: string): boolean => commands.some((command) => textOf(command).includes(character));
  const printsEarly = commands.some((command) => command.name === 's' && command.print);
  return {
    commands,
    quiet,
    needles: quiet ? null : needlesOf(commands),
    beyondAscii:
      patterns.some((pattern) => pattern?.beyondAscii) || commands.some((command) => command.name === 'y' && !isAscii(textOf(command))),
    seesMark: patterns.some((pattern) => pattern?.seesMark),
    rawEndings: [...patterns, ...templates].some((part) => part?.rawEndings) || names('\r'),
    addsLines: uses('aicpPlGHx=FqN') || printsEarly || names('\n') || templates.some(({ addsLines }) => addsLines),
    isStateless:
      !uses('nNgGhHx=qQ') && !patterns.includes(null) && commands.every(({ from, to }) => !to && (!from || from.kind === 'match')),
    readsHold: uses('gGx'),
  };
}
