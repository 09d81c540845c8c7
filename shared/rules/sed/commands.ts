/** A parsed sed script: a flat list of commands, in which blocks and labels have become jumps. */
import type { Pattern } from '../pattern/pattern';
import type { Rewriter } from '../core/primitives';
import type { Occurrences } from '../rewrite/substitute';
import type { Piece } from '../template/parse';

export type Address =
  | { kind: 'line'; line: number }
  | { kind: 'last' }
  | { kind: 'step'; first: number; step: number }
  /** Null is the empty pattern: the one last used. */
  | { kind: 'match'; pattern: Pattern | null }
  /** `+N` and `~N`, which only end a range. */
  | { kind: 'more' | 'multiple'; count: number };

export interface Selection {
  from: Address | null;
  to: Address | null;
  negated: boolean;
}

interface Substitute<Replacement> extends Occurrences {
  name: 's';
  pattern: Pattern | null;
  replacement: Replacement;
  print: boolean;
}

/** `target` is the index of a command. A block jumps there where it is not selected. */
export interface Jump {
  name: '{' | 'b' | 't' | 'T';
  target: number;
}

export const PLAIN_COMMANDS = ['d', 'D', 'p', 'P', 'n', 'N', 'g', 'G', 'h', 'H', 'x', 'z', '=', 'F', 'q', 'Q'] as const;

export type Action<Replacement = Piece[]> =
  | Substitute<Replacement>
  | Jump
  | { name: 'y'; characters: Map<string, string>; rewriter: Rewriter }
  /** The text ends with its line feed. */
  | { name: 'a' | 'i' | 'c'; text: string }
  | { name: 'l'; width: number }
  | { name: (typeof PLAIN_COMMANDS)[number] };

export type Command<Replacement = Piece[]> = Selection & Action<Replacement>;

export interface Script {
  commands: Command[];
  quiet: boolean;
}
