import { RegExpParser, RegExpSyntaxError, type AST } from '@eslint-community/regexpp';
import { formatCount } from '../../format';
import { MAX_SCRIPT_CHARS } from '../../limits';
import { cutsPair, cutsRowOfSigns, isAscii } from '../text/characters';
import { FileProblem, RuleError } from '../core/errors';
import type { CharacterRow, Needles } from '../core/types';
import { escapePattern } from '../text/escapes';
import { analyse, type Analysis } from './analyse';
import { mayRepeatAnything, withPlainRepeats } from './any-character';
import { inAnyForm } from './any-form';
import { WORD_END, WORD_START } from './classes';
import { asTyped, typedGroups, type PatternMatch } from './helper-groups';
import { lengthener, type Lengthen } from './longest';
import { loosened } from './loose';
import { searchFor } from './needles';
import { fromPosix } from './posix';
import { rowOf } from './row';
import { toSource, type SourceOptions } from './source';

export type Dialect = 'modern' | 'basic' | 'extended';

export interface PatternOptions extends SourceOptions {
  dialect: Dialect | 'plain';
  /** No letter, digit or underscore may touch the match, and a match of signs alone is no part of a longer row of them. */
  word?: boolean;
  /** A quote, hyphen or space also matches its typographic forms. */
  loose?: boolean;
  /** Names are matched in their composed form. */
  forNames?: boolean;
  /** An accent that is stored apart is a character of its own, as it always is in `basic` and `extended`. */
  asStored?: boolean;
}

export interface Pattern extends Omit<Analysis, 'needles'> {
  needles: Needles | null;
  /** Only where the needles say little. */
  row: CharacterRow | null;
  test(text: string): boolean;
  /** The first match that starts at `from` or later. */
  exec(text: string, from: number): PatternMatch | null;
}

const PLAIN_WORDS: Record<string, string> = {
  'Nothing to repeat': 'Nothing stands before this that it could repeat. Put a backslash before it for the character itself.',
  'Invalid escape': 'The pattern has no such group or escape.',
  'Invalid group': 'After (? must come :, =, !, <=, <!, >, <name> or flags.',
  'Range out of order in character class': 'A range must go from a lower character to a higher one.',
  'Invalid named capture referenced': 'No group has this name.',
};

function parse(source: string, origins: number[]): AST.Pattern {
  try {
    return new RegExpParser({ ecmaVersion: 2022 }).parsePattern(source, 0, source.length, { unicode: true });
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

type Search = Pattern['exec'];

function searchWith(regex: RegExp, lengthen: Lengthen | null): Search {
  return (text, from) => {
    for (let at = cutsPair(text, from) ? from + 1 : from; ;) {
      regex.lastIndex = at;
      const match = regex.exec(text);
      // V8 lets a pattern of assertions match between the halves of a pair.
      if (match && !cutsPair(text, match.index)) return lengthen ? lengthen(text, match) : match;
      if (!match && !regex.sticky) return null;
      at = match ? match.index + 1 : text.indexOf('\n', at) + 1;
      if (at === 0) return null;
    }
  };
}

const wholeWords =
  (search: Search): Search =>
  (text, from) => {
    let match = search(text, from);
    while (match && cutsRowOfSigns(text, match.index, match.index + match[0].length)) match = search(text, match.index + 1);
    return match;
  };

function build(modern: string, options: PatternOptions): Pattern {
  const { word, dialect } = options;
  const exact = toSource(modern, options);
  const loosen = (body: string): string => loosened(parse(body, exact.origins));
  const source = options.loose ? { ...exact, ascii: loosen(exact.ascii), unicode: loosen(exact.unicode) } : exact;
  const { ignoreCase, helpers } = source;
  const tree = parse(source.ascii, source.origins);
  const analysis = analyse(tree);
  const needles = analysis.needles && { anyOf: analysis.needles, ignoreCase };
  // A plain pattern is its own needles.
  const findNeedle = needles && !analysis.isPlain ? searchFor(needles) : null;

  // What starts with `.*` and fails at one place fails at all later ones in the line, and trying them is quadratic.
  const flags = `${analysis.startsWithAnything && !word ? 'y' : 'g'}${ignoreCase ? 'i' : ''}${helpers?.keeps.length ? 'd' : ''}u`;
  const searchIn = (body: string, form: 0 | 1): Search => {
    const isPosix = dialect === 'basic' || dialect === 'extended';
    const plain =
      isPosix || options.forNames || !mayRepeatAnything(body) ? body : withPlainRepeats(body, form === 0 ? tree : parse(body, []));
    const regex = toRegExp(word ? WORD_START[form] + plain + WORD_END[form] : plain, flags);
    const search = searchWith(regex, isPosix ? lengthener(form === 0 ? tree : parse(body, []), ignoreCase) : null);
    return word ? wholeWords(search) : search;
  };
  const quick = searchIn(source.ascii, 0);
  const hasTwoForms = word || source.ascii !== source.unicode;
  let full: Search | undefined;
  let lastText = '';
  let lastSearch = quick;

  /** Classes of all alphabets are slow to compile and to run, and ASCII text does not need them. */
  function searchSuiting(text: string): Search {
    if (text === lastText) return lastSearch;
    try {
      lastSearch = isAscii(text) ? quick : (full ??= searchIn(source.unicode, 1));
    } catch (error) {
      throw error instanceof RuleError ? new FileProblem('too-large', error.message) : error;
    }
    lastText = text;
    return lastSearch;
  }

  function exec(text: string, from: number): PatternMatch | null {
    if (from === 0 && findNeedle && findNeedle(text, 0) < 0) return null;
    const match = (hasTwoForms ? searchSuiting(text) : quick)(text, from);
    return match && helpers ? asTyped(match, helpers) : match;
  }

  const hasGoodNeedles = analysis.needles?.every(({ length }) => length > 1) ?? false;
  const row = hasGoodNeedles ? null : rowOf(source.ascii === source.unicode ? tree : parse(source.unicode, []), ignoreCase);
  const literal = ignoreCase || word ? null : analysis.literal;
  return {
    ...analysis,
    ...(helpers && typedGroups(analysis, helpers)),
    literal,
    needles,
    row,
    exec,
    test: literal === null ? (text) => exec(text, 0) !== null : (text) => text.includes(literal),
  };
}

/** Throws a `RuleError` that points into `typed`. */
export function compilePattern(typed: string, options: PatternOptions): Pattern {
  if (typed.length > MAX_SCRIPT_CHARS) throw new RuleError(`A pattern can have ${formatCount(MAX_SCRIPT_CHARS)} characters at most.`);
  if (options.forNames) return compileText(typed.normalize(), options);
  const asStored = options.asStored || options.dialect === 'basic' || options.dialect === 'extended';
  return asStored ? compileText(typed, options) : inAnyForm(typed, (text) => compileText(text, options));
}

function compileText(text: string, options: PatternOptions): Pattern {
  const { dialect } = options;
  if (dialect === 'modern') return build(text, options);
  const modern = dialect === 'plain' ? escapePattern(text) : fromPosix(text, { ...options, extended: dialect === 'extended' });
  try {
    return build(modern, { ...options, delimiter: undefined });
  } catch (error) {
    // An offset in the translation says nothing of what was typed.
    throw error instanceof RuleError ? new RuleError(error.message, 0, text.length) : error;
  }
}
