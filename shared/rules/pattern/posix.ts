/** Turns GNU sed's basic and extended patterns into the modern dialect. */
import { characterAt, matchAt, readEscape } from '../text/characters';
import { RuleError } from '../core/errors';
import { NAMED_CLASSES, UNCLOSED_CLASS, unknownClass } from './classes';
import { escapeCharacter } from './character-class';
import { MAX_GROUP_DEPTH } from './source';

const MAX_REPEAT = 32767;
const OPERATORS = '(){|+?';
const ANCHORS: Record<string, string> = { b: '\\b', B: '\\B', '<': '\\<', '>': '\\>', '`': '\\A', "'": '\\z' };
const SETS: Record<string, string> = { w: '\\w', W: '\\W', s: '[[:space:]]', S: '[^[:space:]]' };
/** `[:alpha:]`, `[.-.]` or `[=a=]`, inside brackets. */
const BRACKET_WORD = /\[([:.=]).{1,32}?\1\]/sy;

interface Options {
  extended: boolean;
  multiline?: boolean;
  delimiter?: string;
}

interface Atom {
  source: string;
  /** Nothing repeats an anchor: a `*` after it is read afresh. */
  isAnchor: boolean;
}

const one = (source: string): Atom => ({ source, isAnchor: false });
const anchor = (source: string): Atom => ({ source, isAnchor: true });

class Translator {
  private at = 0;
  private groups = 0;
  private readonly closedGroups = new Set<number>();

  constructor(
    private readonly text: string,
    private readonly options: Options,
  ) {}

  all(): string {
    const source = this.alternatives(0);
    if (this.at < this.text.length) throw new RuleError('This parenthesis closes no group.', this.at, this.peek().length);
    return source;
  }

  /** The next character. In the basic dialect a backslash makes an operator of some, in the extended one it unmakes it. */
  private peek(at = this.at): { character: string; length: number; kind: 'operator' | 'escape' | 'plain' } {
    const { text, options } = this;
    const escaped = text[at] === '\\';
    const character = characterAt(text, escaped ? at + 1 : at);
    const length = character.length + (escaped ? 1 : 0);
    const bare = !escaped || character === options.delimiter;
    if (character === '') return { character, length, kind: escaped ? 'escape' : 'operator' };
    if (OPERATORS.includes(character)) return { character, length, kind: bare === options.extended ? 'operator' : 'plain' };
    return { character, length, kind: !bare ? 'escape' : '.*[^$'.includes(character) ? 'operator' : 'plain' };
  }

  private endsBranch(at: number): boolean {
    const { character, kind } = this.peek(at);
    return kind === 'operator' && '|)'.includes(character);
  }

  private alternatives(depth: number): string {
    const branches = [this.branch(depth)];
    for (let next = this.peek(); next.character === '|'; next = this.peek()) {
      this.at += next.length;
      branches.push(this.branch(depth));
    }
    return branches.join('|');
  }

  private branch(depth: number): string {
    let source = '';
    for (const start = this.at; !this.endsBranch(this.at);) {
      const atom = this.atom(depth, this.at === start);
      source += atom.isAnchor ? atom.source : this.repeated(atom.source);
    }
    return source;
  }

  private repeated(atom: string): string {
    let source = atom;
    for (let count = 0; ; count++) {
      const start = this.at;
      const { character, length, kind } = this.peek();
      if (kind !== 'operator' || character === '' || !'*+?{'.includes(character)) return source;
      if (count >= MAX_GROUP_DEPTH) throw new RuleError('There are too many repeats in a row.', start);
      this.at += length;
      const [min, max] = character === '{' ? this.interval(start) : [character === '+' ? 1 : 0, character === '?' ? 1 : Infinity];
      source = `${count > 0 ? `(?:${source})` : source}{${min},${max === Infinity ? '' : max}}`;
    }
  }

  private interval(start: number): [number, number] {
    const close = this.options.extended ? '}' : '\\}';
    const numbers = matchAt(/\d*,\d*|\d+/y, this.text, this.at);
    this.at += numbers.length;
    if (!numbers || !this.text.startsWith(close, this.at)) {
      throw new RuleError(`A count such as 2 or 2,5 must follow, and then ${close}.`, start, this.at - start);
    }
    this.at += close.length;
    const [low = '', high = low] = numbers.split(',');
    const [min, max] = [Number(low), high === '' ? Infinity : Number(high)];
    if (min > max) throw new RuleError('The first count is greater than the second.', start, this.at - start);
    if (Math.max(min, Number(high)) > MAX_REPEAT) throw new RuleError(`A count can be ${MAX_REPEAT} at most.`, start, this.at - start);
    return [min, max];
  }

  private atom(depth: number, isFirst: boolean): Atom {
    const { at: start, options } = this;
    const { character, length, kind } = this.peek();
    if (kind === 'escape') return this.escape(character);
    this.at += length;
    if (kind === 'plain') return one(escapeCharacter(character));
    if (character === '(') return this.group(start, length, depth);
    if (character === '[') return one(this.bracket(start));
    if (character === '.') return one(options.multiline ? '[^\\n]' : '[^]');
    if (character === '^') return options.extended || isFirst ? anchor('^') : one('\\^');
    if (character === '$') return options.extended || this.endsBranch(this.at) ? anchor('$') : one('\\$');
    if (!options.extended && character !== '{') return one(escapeCharacter(character));
    throw new RuleError(`Nothing stands before this ${character} that it could repeat.`, start, length);
  }

  private group(start: number, length: number, depth: number): Atom {
    if (depth >= MAX_GROUP_DEPTH) throw new RuleError(`Groups nest more than ${MAX_GROUP_DEPTH} deep.`, start, length);
    const number = ++this.groups;
    const inner = this.alternatives(depth + 1);
    if (this.at >= this.text.length) throw new RuleError('This group is never closed.', start, length);
    this.at += this.peek().length;
    this.closedGroups.add(number);
    return one(`(${inner})`);
  }

  private escape(character: string): Atom {
    const start = this.at;
    if (character === '') throw new RuleError('The pattern ends with a backslash. Write \\\\ for the character itself.', start);
    const coded = readEscape(this.text, start);
    this.at += coded?.length ?? 1 + character.length;
    if (coded) return one(escapeCharacter(coded.text));
    if (/[1-9]/.test(character)) {
      if (!this.closedGroups.has(Number(character))) throw new RuleError(`There is no group ${character} before this.`, start, 2);
      return one(`(?:\\${character})`);
    }
    const place = ANCHORS[character];
    return place ? anchor(place) : one(SETS[character] ?? escapeCharacter(character));
  }

  private bracket(start: number): string {
    const { text } = this;
    const bare = matchAt(/\[:[a-z]+:\]/y, text, start);
    if (bare) throw new RuleError(`A named class needs two pairs of brackets: [${bare}].`, start, bare.length);
    const negated = text[this.at] === '^';
    if (negated) this.at++;
    let members = '';
    do {
      const from = this.at;
      const low = this.bracketMember(start);
      if (text[this.at] === '-' && text[this.at + 1] !== ']') {
        this.at++;
        const high = this.bracketMember(start);
        const inOrder = typeof low === 'number' && typeof high === 'number' && low <= high;
        if (!inOrder) throw new RuleError('A range must go from a lower character to a higher one.', from, this.at - from);
        members += `\\u{${low.toString(16)}}-\\u{${high.toString(16)}}`;
      } else members += typeof low === 'number' ? `\\u{${low.toString(16)}}` : low;
    } while (text[this.at] !== ']');
    this.at++;
    return negated ? `[^${members}${this.options.multiline ? '\\n' : ''}]` : `[${members}]`;
  }

  /** A code point, or a named class. A backslash is plain here, but for escapes such as `\n`. */
  private bracketMember(bracketStart: number): number | string {
    const { text, at } = this;
    if (at >= text.length) throw new RuleError(UNCLOSED_CLASS, bracketStart);
    const word = matchAt(BRACKET_WORD, text, at);
    const inner = word.slice(2, -2);
    const twoBackslashes = text.startsWith('\\\\', at) && text[at + 2] !== '-' ? { text: '\\', length: 2 } : null;
    const coded = text[at] === '\\' ? (twoBackslashes ?? readEscape(text, at)) : null;
    const character = word ? inner : (coded?.text ?? characterAt(text, at));
    this.at += word.length || (coded?.length ?? character.length);
    if (word[1] === ':') {
      if (!NAMED_CLASSES.has(inner)) throw new RuleError(unknownClass(inner), at, word.length);
      return word;
    }
    if (character !== characterAt(character, 0)) throw new RuleError(`${word} must hold one character.`, at, word.length);
    return character.codePointAt(0) ?? 0;
  }
}

export const fromPosix = (text: string, options: Options): string => new Translator(text, options).all();
