import { WORD_CHARACTERS } from '../text/characters';

/** A piece of a pattern, twice: the quick spelling that is right for ASCII text, and the one for any text. */
export type Spelling = readonly [ascii: string, unicode: string];

const NO_BREAK_SPACES = '\\xa0\\u2007\\u202f';
const WIDE_BLANKS = '\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u205f\\u3000';
const VISIBLE = `\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}${NO_BREAK_SPACES}`;

export const WORD: Spelling = ['\\w', WORD_CHARACTERS];

/** The insides of `[[:name:]]`. */
export const NAMED_CLASSES = new Map<string, Spelling>([
  ['alpha', ['a-zA-Z', '\\p{Alphabetic}']],
  ['alnum', ['a-zA-Z\\d', '\\p{Alphabetic}\\p{Nd}']],
  ['upper', ['A-Z', '\\p{Uppercase}']],
  ['lower', ['a-z', '\\p{Lowercase}']],
  ['digit', ['\\d', '\\d']],
  ['xdigit', ['\\da-fA-F', '\\da-fA-F']],
  ['space', ['\\s', `\\t-\\r \\u2028\\u2029${WIDE_BLANKS}`]],
  ['blank', ['\\t ', `\\t ${WIDE_BLANKS}`]],
  ['punct', ['!-\\/:-@\\[-`{-~', '\\p{P}\\p{S}']],
  ['cntrl', ['\\x00-\\x1f\\x7f', '\\p{Cc}']],
  ['graph', ['!-~', VISIBLE]],
  ['print', [' -~', `${VISIBLE}\\p{Zs}`]],
  ['word', WORD],
]);

export const unknownClass = (name: string): string => `There is no class [:${name}:]. Try ${[...NAMED_CLASSES.keys()].join(', ')}.`;
export const UNCLOSED_CLASS = 'This [ is never closed. Write \\[ for the character itself.';

/** The insides of the sets that have an escape, where JavaScript lacks it or means less by it. */
export const SET_ESCAPES = new Map<string, Spelling>([
  ['w', WORD],
  ['h', ['\\t ', `\\t ${NO_BREAK_SPACES}${WIDE_BLANKS}`]],
  [
    'H',
    [
      '\\x00-\\x08\\n-\\x1f!-\\x7f',
      '\\x00-\\x08\\n-\\x1f\\x7f-\\x9f\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Zl}\\p{Zp}\\p{Cf}\\p{Co}\\p{Cs}\\p{Cn}',
    ],
  ],
]);

const W = `[${WORD_CHARACTERS}]`;
/** A carriage return, without naming it: a rule that does so sees line endings as they are. */
const CR = '[^\\x00-\\f \\P{Cc}\\S]';
const BREAKS: Spelling = ['\\n-\\f', '\\n-\\f\\x85\\u2028\\u2029'];
const lineBreak = (form: 0 | 1): string => `(?:${CR}\\n|${CR}(?!\\n)|[${BREAKS[form]}])`;
const noLineBreak = (form: 0 | 1): string => `(?:(?!${CR})[^${BREAKS[form]}])`;

/** Escapes whose meaning differs from JavaScript's, outside a class. */
export const OWN_ESCAPES = new Map<string, Spelling>([
  ['w', ['\\w', W]],
  ['W', ['\\W', `[^${WORD_CHARACTERS}]`]],
  ['b', ['\\b', `(?:(?<=${W})(?!${W})|(?<!${W})(?=${W}))`]],
  ['B', ['\\B', `(?:(?<=${W})(?=${W})|(?<!${W})(?!${W}))`]],
  ['<', ['\\b(?=\\w)', `(?<!${W})(?=${W})`]],
  ['>', ['\\b(?<=\\w)', `(?<=${W})(?!${W})`]],
  ['A', ['^', '^']],
  ['z', ['$', '$']],
  ['Z', ['(?=\\n?$)', '(?=\\n?$)']],
  ['N', ['[^\\n]', '[^\\n]']],
  ['R', [lineBreak(0), lineBreak(1)]],
  ['V', [noLineBreak(0), noLineBreak(1)]],
]);

export const WORD_START: Spelling = ['(?<!\\w)(?:', `(?<!${W})(?:`];
export const WORD_END: Spelling = [')(?!\\w)', `)(?!${W})`];
