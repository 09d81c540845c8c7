/** What Perl, Python, Ruby and Notepad++ write differently from JavaScript: how to respell it, or why it is refused. */
import { matchAt } from '../text/characters';
import { RuleError } from '../core/errors';
import { NAMED_CLASSES, type Spelling } from './classes';

const REPEAT_INSTEAD = 'Write the pattern out for each level, or repeat the command with a label and t.';

const REFUSED: [syntax: RegExp, message: string][] = [
  [/\(\?(?:R|[+-]?\d+|&\w+|P>\w+)\)|\\g<[^>]*>|\\g'[^']*'/y, `Recursion and calls of a group are not supported. ${REPEAT_INSTEAD}`],
  [/\(\?\(/y, 'A conditional group is not supported. Write both cases as alternatives, as in <a>|a for (<)?a(?(1)>).'],
  [/\(\?\|/y, 'A branch reset is not supported. Write (?: and put both groups in the replacement, as in $1$2.'],
  [/\(\*[A-Za-z_:][^)]*\)/y, 'A backtracking verb is not supported. To pass over some text, match it in a group and put the group back.'],
  [/\(\?\??\{/y, 'Code inside a pattern is not supported: a rule never runs a program. Use a filter, as in ${1|add:1}.'],
  [/\(\?~/y, 'The absence operator is not supported. Write (?:(?!text).)* for (?~text).'],
  [/\\G/y, '\\G is not supported. Write a lookbehind, which may have any length here, as in (?<=^ *).'],
  [/\\X/y, '\\X is not supported. Write \\P{M}\\p{M}* for a character with its accents.'],
  [/\\N\{(?!U\+|\d)[^}]*\}/y, 'A character by its name is not supported. Type the character, or its code as in \\x{e9}.'],
];

/** Throws for syntax at `at` that has no equal in JavaScript. */
export function refuseUnsupported(text: string, at: number): void {
  for (const [syntax, message] of REFUSED) {
    const found = matchAt(syntax, text, at);
    if (found) throw new RuleError(message, at, found.length);
  }
}

const CODES: [syntax: RegExp, radix: number][] = [
  [/\\(?:x\{|N\{U\+)([\da-fA-F]+)\}/y, 16],
  [/\\U([\da-fA-F]{8})/y, 16],
  [/\\x([\da-fA-F])(?![\da-fA-F])/y, 16],
  [/\\o\{([0-7]+)\}/y, 8],
  [/\\(0[0-7]{1,2})/y, 8],
];
const CONTROLS: Record<string, number | undefined> = { a: 7, e: 27 };

/** The escape for one character at `at`, where JavaScript lacks it. */
export function readCharacterCode(text: string, at: number): { code: number; length: number } | null {
  const control = CONTROLS[text.charAt(at + 1)];
  if (control) return { code: control, length: 2 };
  for (const [syntax, radix] of CODES) {
    syntax.lastIndex = at;
    const [found, digits = ''] = syntax.exec(text) ?? [];
    if (found) return { code: parseInt(digits, radix), length: found.length };
  }
  return null;
}

function isProperty(name: string): boolean {
  try {
    return new RegExp(`\\p{${name}}`, 'u').unicode;
  } catch {
    return false;
  }
}

/** The inside of a class for `\pL`, `\p{^L}`, `\p{Greek}`, `\p{IsAlpha}` and their kin. An unknown name is left to the parser. */
export function spellProperty(escape: string): string | Spelling {
  const typed = escape.slice(2).replace(/^\{\^?|\}$/g, '');
  const sign = escape.startsWith('\\P') === escape.includes('^') ? 'p' : 'P';
  const bare = typed.replace(/^Is(?=[A-Z])/, '');
  const proper = bare.charAt(0).toUpperCase() + bare.slice(1);
  const name = [typed, proper, `Script_Extensions=${proper}`].find(isProperty);
  const posix = name === undefined && sign === 'p' ? NAMED_CLASSES.get(bare.toLowerCase()) : undefined;
  return posix ?? `\\${sign}{${name ?? typed}}`;
}
