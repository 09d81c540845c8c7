/** Reads what stands for one character in the modern dialect: an escape, or a class in brackets. */
import { characterAt, matchAt } from '../text/characters';
import { RuleError } from '../core/errors';
import { NAMED_CLASSES, SET_ESCAPES, UNCLOSED_CLASS, unknownClass, WORD, type Spelling } from './classes';
import { inEitherCase } from './either-case';
import { readCharacterCode, refuseUnsupported, spellProperty } from './flavours';

const ESCAPE = /\\(?:u\{[\da-fA-F]+\}|u[dD][89abAB][\da-fA-F]{2}\\u[\da-fA-F]{4}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|\d+|[dDsSfnrtv])/y;
const PROPERTY = /\\[pP](?:\{[^}]*\}|[A-Z])/y;
const SET_ESCAPE = /\\[dDsSwWpPhH]|\[:[a-z]+:\]/y;
const NAMED_CLASS = /\[:[a-z]+:\]/y;
/**
 * In other flavours a `]` that comes first is a member, and in JavaScript it closes the class. It is a member where JavaScript's
 * reading could match nothing, as in `[]a]` and `[^][]`, or would leave a `]` without a partner, as in `[^]]`.
 */
const BRACKET_FIRST = /\[(?=\](?:\\.|[^\\\]\n])*\])\]|\[\^\](?=\[\]|(?![*+?{)|])(?:\\.|[^\\[\]\n])*\])/y;

export const escapeCharacter = (character: string): string => `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;
export const inBothForms = (piece: string | Spelling): Spelling => (typeof piece === 'string' ? [piece, piece] : piece);

/** How the class at `at` opens: its `[`, any `^`, and a `]` that is its first member. */
export const classOpening = (text: string, at: number): string => matchAt(BRACKET_FIRST, text, at) || matchAt(/\[\^?/y, text, at);

/** The `\Q…\E` at `at`, or ''. Without `\E` it runs to the end. */
export const quotationAt = (text: string, at: number): string => matchAt(/\\Q[^]*?(?:\\E|$)/y, text, at);

export class CharacterReader {
  at = 0;

  /** In a script, an escaped `delimiter` is that character. */
  constructor(
    readonly text: string,
    private readonly delimiter?: string,
  ) {}

  take(read: string): string {
    this.at += read.length;
    return read;
  }

  read(sticky: RegExp): string {
    return this.take(matchAt(sticky, this.text, this.at));
  }

  get atEscapedDelimiter(): boolean {
    return this.delimiter !== undefined && this.text.startsWith(`\\${this.delimiter}`, this.at);
  }

  /** The characters of a `\Q…\E` that starts here, each escaped; none for a stray `\E`. Null where neither starts. */
  quoted(): string[] | null {
    const quotation = this.atEscapedDelimiter ? '' : this.take(quotationAt(this.text, this.at)) || this.read(/\\E/y);
    if (!quotation) return null;
    const plain = quotation.replace(/^\\Q|\\E$/g, '');
    return [...(this.delimiter ? plain.split(`\\${this.delimiter}`).join(this.delimiter) : plain)].map(escapeCharacter);
  }

  /** The escape that starts here, as the inside of a class. */
  escape(): string | Spelling {
    const { text, at } = this;
    const character = characterAt(text, at + 1);
    if (character === '') throw new RuleError('The pattern ends with a backslash. Write \\\\ for the character itself.', at);
    if (!this.atEscapedDelimiter && /[a-zA-Z\d]/.test(character)) return this.letterEscape(character);
    this.at += 1 + character.length;
    return escapeCharacter(character);
  }

  /** The class that starts here. */
  characterClass(eitherCase: boolean): Spelling {
    const { text, at: start } = this;
    const bare = matchAt(NAMED_CLASS, text, start);
    if (NAMED_CLASSES.has(bare.slice(2, -2)))
      throw new RuleError(`A named class needs two pairs of brackets: [${bare}].`, start, bare.length);
    const opening = this.take(classOpening(text, start));
    const not = opening.includes('^') ? '^' : '';
    let [ascii, unicode] = inBothForms(opening.endsWith(']') ? '\\]' : '');
    let [hasNonWord, afterSet] = [false, false];
    while (text[this.at] !== ']') {
      if (this.at >= text.length) throw new RuleError(UNCLOSED_CLASS, start);
      const isSet = matchAt(SET_ESCAPE, text, this.at) !== '';
      const isNonWord = text.startsWith('\\W', this.at);
      const member: Spelling = isNonWord ? [this.take('\\W'), ''] : inBothForms(this.member(afterSet));
      ascii += member[0];
      unicode += member[1];
      hasNonWord ||= isNonWord;
      afterSet = isSet;
    }
    this.at++;
    if (eitherCase) [ascii, unicode] = inEitherCase([ascii, unicode]);
    if (!hasNonWord) return [`[${not}${ascii}]`, `[${not}${unicode}]`];
    // Without the `v` flag a class cannot hold the complement of another.
    const wordMember = `(?=[${WORD[1]}])[${not}${unicode}]`;
    return [`[${not}${ascii}]`, not ? `(?:${wordMember})` : `(?:[^${WORD[1]}]|${wordMember})`];
  }

  private letterEscape(letter: string): string | Spelling {
    const { text, at } = this;
    refuseUnsupported(text, at);
    const coded = readCharacterCode(text, at);
    if (coded) {
      this.at += coded.length;
      return `\\u{${coded.code.toString(16)}}`;
    }
    const property = this.read(PROPERTY);
    if (property) return spellProperty(property);
    const standard = this.read(ESCAPE);
    if (standard) return standard;
    const set = letter === 'b' ? '\\b' : SET_ESCAPES.get(letter);
    if (!set) throw new RuleError(`\\${letter} means nothing here. Write \\\\ for a backslash.`, at, 2);
    this.at += 2;
    return set;
  }

  private member(afterSet: boolean): string | Spelling {
    const { text, at } = this;
    const negated = matchAt(/\[:\^[a-z]+:\]/y, text, at);
    if (negated) throw new RuleError(`A negated named class is not supported. Write [^${negated.replace('^', '')}].`, at, negated.length);
    if (matchAt(/&&\[(?:\\.|[^\\\]])+\]\]/y, text, at))
      throw new RuleError('An intersection of classes is not supported. Write (?![aeiou])[a-z] for [a-z&&[^aeiou]].', at, 2);
    const named = this.read(NAMED_CLASS);
    if (named) {
      const members = NAMED_CLASSES.get(named.slice(2, -2));
      if (!members) throw new RuleError(unknownClass(named.slice(2, -2)), at, named.length);
      return members;
    }
    if (text[at] === '\\') return this.quoted()?.join('') ?? this.escape();
    const character = this.take(characterAt(text, at));
    // Beside a set, as in `[\w-.]`, a hyphen makes no range.
    if (character === '-') return afterSet || text[this.at] === ']' || matchAt(SET_ESCAPE, text, this.at) ? '\\-' : '-';
    return character === '^' ? '\\^' : character;
  }
}
