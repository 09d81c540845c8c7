import { RegExpParser, RegExpSyntaxError, type AST } from '@eslint-community/regexpp';
import { MAX_SCRIPT_CHARS } from '../../limits';
import { cutsPair, isAscii } from '../characters';
import { atOffset, RuleError } from '../errors';
import type { Needles } from '../types';
import { analyse, type Analysis } from './analyse';
import { WORD_END, WORD_START } from './classes';
import { searchFor } from './needles';
import { fromPosix } from './posix';
import { escapePattern, toSource, type Source, type SourceOptions } from './source';

export type Dialect = 'modern' | 'basic' | 'extended';

export interface PatternOptions extends SourceOptions {
  dialect: Dialect | 'plain';
  ignoreCase?: boolean;
  /** No letter, digit or underscore may touch the match. */
  word?: boolean;
  /** Names are matched in their composed form. */
  forNames?: boolean;
}

export interface Pattern extends Omit<Analysis, 'needles'> {
  needles: Needles | null;
  test(text: string): boolean;
  /** The first match that starts at `from` or later. */
  exec(text: string, from: number): RegExpExecArray | null;
}

const PLAIN_WORDS: Record<string, string> = {
  'Nothing to repeat': 'Nothing stands before this that it could repeat. Put a backslash before it for the character itself.',
  'Invalid escape': 'The pattern has no such group or escape.',
  'Invalid group': 'After (? must come :, =, !, <=, <! or <name>.',
  'Range out of order in character class': 'A range must go from a lower character to a higher one.',
  'Invalid named capture referenced': 'No group has this name.',
};

function parse({ ascii, origins }: Source): AST.Pattern {
  try {
    return new RegExpParser({ ecmaVersion: 2022 }).parsePattern(ascii, 0, ascii.length, { unicode: true });
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    const cause = error.message.slice(error.message.lastIndexOf(': ') + 2);
    const index = cause === 'Nothing to repeat' ? error.index : error.index - 1;
    throw new RuleError(PLAIN_WORDS[cause] ?? `${cause}.`, origins[Math.min(index, origins.length - 1)]);
  }
}

function toRegExp(source: string, flags: string): RegExp {
  try {
    const regex = new RegExp(source, flags);
    // V8 compiles at the first use, and only then finds a pattern too large.
    regex.test('');
    return regex;
  } catch (error) {
    throw new RuleError(`The pattern cannot be used: ${(error as Error).message.split(': ').at(-1)}.`);
  }
}

function build(modern: string, options: PatternOptions): Pattern {
  const { ignoreCase = false, word } = options;
  const source = toSource(modern, options);
  const analysis = analyse(parse(source));
  const needles = analysis.needles && { anyOf: analysis.needles, ignoreCase };
  const findNeedle = needles && searchFor(needles);

  const flags = ignoreCase ? 'giu' : 'gu';
  const quick = toRegExp(word ? WORD_START[0] + source.ascii + WORD_END[0] : source.ascii, flags);
  const hasTwoForms = word || source.ascii !== source.unicode;
  let full: RegExp | undefined;
  let lastText = '';
  let lastRegex = quick;

  /** Classes of all alphabets are slow to compile and to run, and ASCII text does not need them. */
  function regexFor(text: string): RegExp {
    if (text === lastText) return lastRegex;
    lastText = text;
    lastRegex = isAscii(text) ? quick : (full ??= new RegExp(word ? WORD_START[1] + source.unicode + WORD_END[1] : source.unicode, flags));
    return lastRegex;
  }

  function exec(text: string, from: number): RegExpExecArray | null {
    if (from === 0 && findNeedle && findNeedle(text, 0) < 0) return null;
    const regex = hasTwoForms ? regexFor(text) : quick;
    regex.lastIndex = cutsPair(text, from) ? from + 1 : from;
    for (;;) {
      const match = regex.exec(text);
      // V8 lets a pattern of assertions match between the halves of a pair.
      if (!match || !cutsPair(text, match.index)) return match;
      regex.lastIndex = match.index + 1;
    }
  }

  const literal = ignoreCase || word ? null : analysis.literal;
  return {
    ...analysis,
    literal,
    needles,
    exec,
    test: literal === null ? (text) => exec(text, 0) !== null : (text) => text.includes(literal),
  };
}

/** Throws a `RuleError` that points into `typed`. */
export function compilePattern(typed: string, options: PatternOptions): Pattern {
  if (typed.length > MAX_SCRIPT_CHARS)
    throw new RuleError(`A pattern can have ${MAX_SCRIPT_CHARS.toLocaleString('en')} characters at most.`);
  const text = options.forNames ? typed.normalize() : typed;
  const { dialect } = options;
  if (dialect === 'modern') {
    const flags = /^\(\?[ims]+\)/.exec(text)?.[0] ?? '';
    const ignoreCase = options.ignoreCase || flags.includes('i');
    const multiline = options.multiline || flags.includes('m');
    const dotAll = options.dotAll || flags.includes('s');
    return atOffset(flags.length, () => build(text.slice(flags.length), { ...options, ignoreCase, multiline, dotAll }));
  }
  const modern = dialect === 'plain' ? escapePattern(text) : fromPosix(text, { ...options, extended: dialect === 'extended' });
  try {
    return build(modern, { ...options, delimiter: undefined });
  } catch (error) {
    // An offset in the translation says nothing of what was typed.
    throw error instanceof RuleError ? new RuleError(error.message, 0, typed.length) : error;
  }
}
