/** What a shell can offer, read from the tables of commands and flags. */
import { COMMAND_NAMES, COMMANDS, flagsOf, type Command } from '../call/commands';
import { flagSpec, type FlagName } from '../call/flags';

/** What follows a flag or a command: one of some words, a path, text that only the user knows, or nothing. */
export type Argument = { kind: 'choice'; choices: readonly string[] } | { kind: 'file' | 'folder' | 'text' | 'none' };

export interface FlagWord {
  name: string;
  short: string | undefined;
  /** `--file` and `-f`. */
  spellings: string[];
  about: string;
  repeats: boolean;
  argument: Argument;
}

export interface CommandWord {
  name: string;
  about: string;
  flags: FlagWord[];
  argument: Argument;
}

/** By the name that help gives a flag's value. */
const PATH_VALUES: Record<string, 'file' | 'folder'> = { FILE: 'file', 'OLD NEW': 'file', DIR: 'folder' };

function flagWord(name: FlagName): FlagWord {
  const { short, about, repeats = false, value, choices } = flagSpec(name);
  const argument: Argument = choices ? { kind: 'choice', choices } : { kind: value ? (PATH_VALUES[value] ?? 'text') : 'none' };
  return { name, short, spellings: [`--${name}`, ...(short ? [`-${short}`] : [])], about, repeats, argument };
}

/** The flags that need no command. */
export const GENERAL_FLAGS = [flagWord('help'), flagWord('version')];

export const COMMAND_WORDS = COMMAND_NAMES.map((name): CommandWord => {
  const { about, usage, choices }: Command = COMMANDS[name];
  const argument: Argument = choices ? { kind: 'choice', choices } : { kind: /PATH|DIR/.test(usage) ? 'file' : 'none' };
  return { name, about, flags: [...flagsOf(name), 'help' as const].map(flagWord), argument };
});

const ALL_FLAGS = new Map(COMMAND_WORDS.flatMap(({ flags }) => flags.map((flag) => [flag.name, flag])));

export const FLAGS_WITH_VALUES = [...ALL_FLAGS.values()].filter(({ argument }) => argument.kind !== 'none');
