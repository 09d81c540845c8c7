import { parseArgs } from 'node:util';
import { UserError } from '#shared/user-error';
import { COMMAND_NAMES, commandNamed, takesFlag, type CommandName } from './commands';
import { FLAGS, flagSpec, isFlagName, valueLabel, type FlagName, type Flags } from './flags';
import { refuseShellSlips } from './slips';
import { didYouMean } from './suggest';

export interface Call {
  /** Null where none was named, which opens the window. */
  command: CommandName | null;
  operands: string[];
  flags: Flags;
  /** `-e` and `-f` in the order given, which is the order of the script. */
  scriptParts: { from: 'expression' | 'file'; value: string }[];
}

const FLAG_NAMES = Object.keys(FLAGS) as FlagName[];

/** What people bring along from sed and rename. */
const HABITS: Record<string, string> = {
  '-i': 'Add --apply to change the files; "rebatch undo" takes it back.',
  '--in-place': 'Add --apply to change the files; "rebatch undo" takes it back.',
  '-r': 'Folders are always entered, unless --depth says otherwise. For extended patterns, use -E.',
  '-z': 'To match across lines, use --whole-file.',
};

function tokensOf(args: string[]) {
  const options = FLAG_NAMES.map((name) => {
    const { short } = flagSpec(name);
    return [name, { type: valueLabel(name) ? 'string' : 'boolean', ...(short && { short }) }] as const;
  });
  // The strict mode would refuse a value that begins with a dash, which is ordinary text here.
  return parseArgs({ args, options: Object.fromEntries(options), strict: false, tokens: true }).tokens;
}

function unknownFlag(typed: string, argument: string): UserError {
  const long = FLAG_NAMES.map((name) => `--${name}`);
  const hint = HABITS[typed] ? ` ${HABITS[typed]}` : didYouMean(typed, long) || ` If "${argument}" is text or a path, put -- before it.`;
  return new UserError(`There is no flag ${typed}.${hint}`);
}

function addFlag(flags: Record<string, true | string | string[] | undefined>, name: FlagName, values: (string | undefined)[]): void {
  const { choices, repeats, mayBeEmpty } = flagSpec(name);
  const label = valueLabel(name);
  const given = values.filter((value) => value !== undefined);
  const [first] = given;
  if (!label && first !== undefined) throw new UserError(`--${name} takes no value.`);
  if (label && given.length < values.length) throw new UserError(`--${name} needs ${label} after it.`);
  if (given.includes('') && !mayBeEmpty) throw new UserError(`--${name} needs ${label} after it, not empty text.`);
  if (choices && !choices.includes(first ?? '')) throw new UserError(`--${name} takes ${choices.join(', ')}; not "${first}".`);
  const before = flags[name];
  if (typeof before === 'string' && before !== first) throw new UserError(`--${name} is given twice, as "${before}" and as "${first}".`);
  flags[name] = repeats ? [...(Array.isArray(before) ? before : []), ...given] : (first ?? true);
}

function checkFlagsFit({ command, flags, operands }: Call): void {
  const stray = FLAG_NAMES.find((name) => flags[name] !== undefined && !takesFlag(command ?? 'open', name));
  if (stray === undefined) return;
  const takers = COMMAND_NAMES.filter((name) => takesFlag(name, stray)).join(', ');
  if (command === null) {
    const hint = didYouMean(operands[0] ?? '', COMMAND_NAMES);
    throw new UserError(hint ? `There is no command "${operands[0]}".${hint}` : `--${stray} needs one of these commands: ${takers}.`);
  }
  if (stray === 'dry-run' && takesFlag(command, 'apply'))
    throw new UserError(`${command} takes no --dry-run: without --apply it only previews.`);
  throw new UserError(`${command} takes no --${stray}, which is for ${takers}.`);
}

export function parseCall(args: string[]): Call {
  const call: Call = { command: null, operands: [], flags: {}, scriptParts: [] };
  let taken = -1;
  let flagsEnded = false;
  for (const token of tokensOf(args)) {
    if (token.index === taken) continue;
    if (token.kind === 'option-terminator') flagsEnded = true;
    else if (token.kind === 'positional') {
      const mayBeCommand = call.command === null && call.operands.length === 0 && !flagsEnded;
      const command = mayBeCommand ? commandNamed(token.value) : undefined;
      if (command) call.command = command;
      else if (mayBeCommand && token.value === 'help') call.flags.help = true;
      else call.operands.push(token.value);
    } else if (!isFlagName(token.name)) throw unknownFlag(token.rawName, args[token.index] ?? '');
    else {
      refuseShellSlips(token, args);
      // The one flag with two values.
      if (token.name === 'example') taken = token.index + (token.inlineValue ? 1 : 2);
      addFlag(call.flags, token.name, token.name === 'example' ? [token.value, args[taken]] : [token.value]);
      if (token.name === 'expression' || token.name === 'file') call.scriptParts.push({ from: token.name, value: token.value ?? '' });
    }
  }
  if (!call.flags.help && !(call.flags.version && call.flags.verbose)) checkFlagsFit(call);
  return call;
}

/** Refuses each of `others` that was given; `reason` ends the sentence. */
export function refuseFlags(flags: Flags, others: FlagName[], reason: string): void {
  const given = others.find((name) => flags[name] !== undefined);
  if (given !== undefined) throw new UserError(`--${given} ${reason}.`);
}

/** Takes the next operand out of the call. */
export function takeOperand(call: Call, what: string): string {
  const operand = call.operands.shift();
  if (operand === undefined) throw new UserError(`${what} is missing. See "rebatch ${call.command} --help".`);
  return operand;
}

export function refuseOperands({ command, operands }: Call): void {
  if (operands.length > 0) throw new UserError(`"${operands[0]}" is one argument too many. See "rebatch ${command} --help".`);
}
