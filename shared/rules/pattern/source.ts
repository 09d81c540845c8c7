/** Turns a pattern of the modern dialect into JavaScript's strict (`u` flag) syntax. */
import { characterAt, matchAt } from '../characters';
import { RuleError } from '../errors';
import { NAMED_CLASSES, OWN_ESCAPES, UNCLOSED_CLASS, unknownClass, WORD, type Spelling } from './classes';

export const MAX_GROUP_DEPTH = 100;

export interface SourceOptions {
  multiline?: boolean;
  dotAll?: boolean;
  /** In a script, an escaped delimiter is that character. */
  delimiter?: string;
}

export interface Source {
  ascii: string;
  unicode: string;
  /** Where in the typed pattern each unit of `ascii` comes from. */
  origins: number[];
}

const ESCAPE = /\\(?:[pP]\{[^}]*\}|k<[^>]*>|u\{[\da-fA-F]+\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|\d+|[dDsSfnrtv])/y;
const SET_ESCAPE = /\\[dDsSwWpP]|\[:[a-z]+:\]/y;
const NAMED_CLASS = /\[:[a-z]+:\]/y;
const REPEAT = /\{\d+(?:,\d*)?\}/y;

/** Reads as the text itself, in the modern dialect and in JavaScript, outside a class. */
export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

export const escapeCharacter = (character: string): string => `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;

class Translator {
  readonly source: Source = { ascii: '', unicode: '', origins: [] };
  private at = 0;
  private readonly openGroups: number[] = [];

  constructor(
    private readonly text: string,
    private readonly options: SourceOptions,
  ) {
    while (this.at < text.length) {
      const start = this.at;
      const next = this.next();
      const [ascii, unicode] = typeof next === 'string' ? [next, next] : next;
      this.source.ascii += ascii;
      this.source.unicode += unicode;
      for (let i = 0; i < ascii.length; i++) this.source.origins.push(start);
    }
    const unclosed = this.openGroups.pop();
    if (unclosed !== undefined) throw new RuleError('This ( is never closed. Write \\( for the character itself.', unclosed);
  }

  private take(read: string): string {
    this.at += read.length;
    return read;
  }

  private next(): string | Spelling {
    const { text, at, options } = this;
    const repeat = matchAt(REPEAT, text, at);
    if (repeat) return this.take(repeat);
    if (text[at] === '\\') return this.escape(false);
    const character = this.take(characterAt(text, at));
    switch (character) {
      case '[':
        return this.characterClass(at);
      case '.':
        return options.dotAll ? '[^]' : '[^\\n]';
      // JavaScript's own `m` flag would also stop at CR and U+2028.
      case '^':
        return options.multiline ? '(?<=^|\\n)' : '^';
      case '$':
        return options.multiline ? '(?=\\n|$)' : '$';
      case '(':
        if (this.openGroups.push(at) > MAX_GROUP_DEPTH) throw new RuleError(`Groups nest more than ${MAX_GROUP_DEPTH} deep.`, at);
        return character + this.take(matchAt(/\?<(?![=!])[^>()]*>/y, text, this.at));
      case ')':
        if (this.openGroups.pop() === undefined) throw new RuleError('This ) closes no group. Write \\) for the character itself.', at);
        return character;
      default:
        return '{}]'.includes(character) ? `\\${character}` : character;
    }
  }

  private escape(inClass: boolean): string | Spelling {
    const { text, at } = this;
    const character = characterAt(text, at + 1);
    if (character === '') throw new RuleError('The pattern ends with a backslash. Write \\\\ for the character itself.', at);
    const isDelimiter = character === this.options.delimiter;
    const standard = isDelimiter ? '' : matchAt(ESCAPE, text, at);
    if (standard) return this.take(standard);
    this.at += 1 + character.length;
    if (isDelimiter) return escapeCharacter(character);
    if (inClass && character === 'w') return WORD;
    if (inClass && character === 'b') return '\\b';
    const own = inClass ? undefined : OWN_ESCAPES.get(character);
    if (own) return own;
    if (/[a-zA-Z]/.test(character)) throw new RuleError(`\\${character} means nothing here. Write \\\\ for a backslash.`, at, 2);
    return escapeCharacter(character);
  }

  private classMember(afterSet: boolean): string | Spelling {
    const { text, at } = this;
    const named = this.take(matchAt(NAMED_CLASS, text, at));
    if (named) {
      const members = NAMED_CLASSES.get(named.slice(2, -2));
      if (!members) throw new RuleError(unknownClass(named.slice(2, -2)), at, named.length);
      return members;
    }
    if (text[at] === '\\') return this.escape(true);
    const character = this.take(characterAt(text, at));
    // Beside a set, as in `[\w-.]`, a hyphen makes no range.
    if (character === '-') return afterSet || matchAt(SET_ESCAPE, text, this.at) ? '\\-' : '-';
    return character === '^' ? '\\^' : character;
  }

  private characterClass(start: number): Spelling {
    const { text } = this;
    const bare = matchAt(NAMED_CLASS, text, start);
    if (NAMED_CLASSES.has(bare.slice(2, -2)))
      throw new RuleError(`A named class needs two pairs of brackets: [${bare}].`, start, bare.length);
    const not = this.take(text[this.at] === '^' ? '^' : '');
    let [ascii, unicode, hasNonWord, afterSet] = ['', '', false, false];
    while (text[this.at] !== ']') {
      if (this.at >= text.length) throw new RuleError(UNCLOSED_CLASS, start);
      const isSet = matchAt(SET_ESCAPE, text, this.at) !== '';
      const isNonWord = text.startsWith('\\W', this.at);
      const member: string | Spelling = isNonWord ? [this.take('\\W'), ''] : this.classMember(afterSet);
      ascii += typeof member === 'string' ? member : member[0];
      unicode += typeof member === 'string' ? member : member[1];
      hasNonWord ||= isNonWord;
      afterSet = isSet;
    }
    this.at++;
    if (!hasNonWord) return [`[${not}${ascii}]`, `[${not}${unicode}]`];
    // Without the `v` flag a class cannot hold the complement of another.
    const wordMember = `(?=[${WORD[1]}])[${not}${unicode}]`;
    return [`[${not}${ascii}]`, not ? `(?:${wordMember})` : `(?:[^${WORD[1]}]|${wordMember})`];
  }
}

export const toSource = (text: string, options: SourceOptions): Source => new Translator(text, options).source;
