/** Reads what stands before and after a command's letter. */
import { characterAt, readEscape } from '../text/characters';
import { atOffset } from '../core/errors';
import { compilePattern, type Pattern } from '../pattern/pattern';
import { transliteration } from '../rewrite/transliterate';
import { parseTemplate, type Groups } from '../template/parse';
import type { Action, Address, Selection } from './commands';
import type { Field, Scanner } from './scanner';

export const NO_PROGRAMS = 'a rule never runs a program';
export const NO_FILES = 'a rule never opens another file';

/** The characters of a text in which a backslash escapes the next one. */
function unescape(text: string, delimiter?: string): string[] {
  const characters: string[] = [];
  for (let at = 0; at < text.length;) {
    const escaped = text[at] === '\\';
    const next = characterAt(text, escaped ? at + 1 : at);
    const coded = escaped && next !== delimiter ? readEscape(text, at) : null;
    if (next !== '') characters.push(coded?.text ?? next);
    at += coded?.length ?? next.length + (escaped ? 1 : 0);
  }
  return characters;
}

export class Operands {
  /** What the patterns so far offer to a replacement whose own pattern is empty. Null before the first. */
  private groups: Groups | null = null;

  constructor(
    private readonly scanner: Scanner,
    private readonly forNames: boolean,
  ) {}

  selection(): Selection {
    const { scanner } = this;
    const start = scanner.at;
    const from = this.address();
    if (from?.kind === 'more' || from?.kind === 'multiple')
      throw scanner.error('+N and ~N can only end a range.', start, scanner.at - start);
    let to: Address | null = null;
    scanner.skipBlanks();
    if (from && scanner.read(/,[ \t]*/y, 'address')) {
      to = this.address();
      if (!to) throw scanner.error('A line number, $ or /pattern/ must follow the comma.');
      scanner.skipBlanks();
    }
    if (from?.kind === 'line' && from.line === 0 && to?.kind !== 'match') throw scanner.error('Line 0 is only for 0,/pattern/.', start);
    const negated = scanner.read(/![ \t]*/y, 'address') !== '';
    return { from, to, negated };
  }

  substitute(): Action {
    const { scanner } = this;
    const delimiter = scanner.readDelimiter('s/old/new/');
    const find = scanner.readField(delimiter, 'pattern');
    const put = scanner.readField(delimiter, 'replacement');
    const flags = this.substituteFlags();
    const pattern = this.pattern(find, delimiter, flags);
    const onToken = (from: number, to: number): void =>
      void scanner.spans.push({ from: put.start + from, to: put.start + to, kind: 'token' });
    const syntax = scanner.dialect === 'modern' ? 'modern' : 'sed';
    const replacement = atOffset(put.start, () =>
      parseTemplate(put.text, syntax, pattern ?? this.groups ?? undefined, { delimiter, onToken }),
    );
    return {
      name: 's',
      pattern,
      replacement,
      first: Number(/\d+/.exec(flags)?.[0] ?? 1),
      all: flags.includes('g'),
      print: flags.includes('p'),
    };
  }

  transliterate(): Action {
    const { scanner } = this;
    const start = scanner.at;
    const delimiter = scanner.readDelimiter('y/abc/xyz/');
    const read = (): string[] => {
      const { text } = scanner.readField(delimiter, 'text');
      return unescape(this.forNames ? text.normalize() : text, delimiter);
    };
    const [from, to] = [read(), read()];
    if (from.length !== to.length) {
      throw scanner.error(
        `Both sides of y need as many characters, but they have ${from.length} and ${to.length}.`,
        start,
        scanner.at - start,
      );
    }
    const characters = new Map(from.map((character, index) => [character, to[index] ?? ''] as const).reverse());
    return { name: 'y', characters, rewriter: transliteration(characters, scanner.dialect) };
  }

  /** The text of `a`, `i` or `c`: on the same line, or after a backslash on the next. */
  text(name: string): string {
    const { scanner } = this;
    scanner.skipBlanks();
    if (scanner.peek() === '') throw scanner.error(`Text must follow ${name}, as in: ${name} some text`);
    const opening = scanner.read(/\\(?:\r?\n)?/y, 'delimiter');
    if (opening === '\\' && scanner.peek() === '') return '';
    const typed = scanner.read(/(?:[^\\\n]+|\\\r\n|\\[^]?)*/y, 'text');
    return `${unescape(typed.replace(/\r(?=\n|$)/g, '')).join('')}\n`;
  }

  private address(): Address | null {
    const { scanner } = this;
    const numbers = scanner.read(/\$|\d+(?:[ \t]*~[ \t]*\d*)?|[+~][ \t]*\d+/y, 'address');
    if (numbers === '$') return { kind: 'last' };
    if (/^[+~]/.test(numbers)) return { kind: numbers.startsWith('+') ? 'more' : 'multiple', count: Number(numbers.slice(1)) };
    if (numbers) {
      const [first = 0, step = 0] = numbers.split('~').map(Number);
      return step > 0 ? { kind: 'step', first, step } : { kind: 'line', line: first };
    }
    if (scanner.peek() !== '/' && !scanner.read(/\\/y, 'delimiter')) return null;
    const delimiter = scanner.readDelimiter('\\%pattern%');
    const find = scanner.readField(delimiter, 'pattern');
    return { kind: 'match', pattern: this.pattern(find, delimiter, scanner.read(/(?:[ \t]*[IM])*/y, 'flag')) };
  }

  private substituteFlags(): string {
    const { scanner } = this;
    let flags = '';
    for (scanner.skipBlanks(); !/^[;}#\n]?$/.test(scanner.peek()); scanner.skipBlanks()) {
      const at = scanner.at;
      const flag = scanner.read(/\d+|[^]/uy, 'flag');
      const fail = (message: string): Error => scanner.error(message, at, flag.length);
      if (flag === 'e' || flag === 'w') throw fail(`The flag ${flag} is refused: ${flag === 'e' ? NO_PROGRAMS : NO_FILES}.`);
      if (/^\d/.test(flag)) {
        if (Number(flag) === 0) throw fail('Matches are counted from 1.');
        if (/\d/.test(flags)) throw fail('s takes one number at most.');
      } else if (!(scanner.dialect === 'modern' ? 'gpiImMsx' : 'gpiImM').includes(flag)) {
        throw fail(`s has no flag “${flag}”. Put ; between commands, and a backslash before a delimiter that is plain text.`);
      } else if ('gp'.includes(flag) && flags.includes(flag)) throw fail(`The flag ${flag} stands twice.`);
      flags += flag;
    }
    return flags;
  }

  private pattern({ text, start }: Field, delimiter: string, flags: string): Pattern | null {
    const { scanner, forNames, groups } = this;
    const options = {
      ignoreCase: /i/i.test(flags),
      multiline: /m/i.test(flags),
      dotAll: flags.includes('s'),
      freeSpacing: flags.includes('x'),
    };
    if (text === '') {
      if (!groups) throw scanner.error('An empty pattern repeats the last one, but none comes before it.', start - 1, 2);
      if (Object.values(options).includes(true))
        throw scanner.error('An empty pattern takes no flag that changes its meaning.', start - 1, 2);
      return null;
    }
    const pattern = atOffset(start, () => compilePattern(text, { ...options, dialect: scanner.dialect, delimiter, forNames }));
    this.groups = {
      groupCount: Math.max(pattern.groupCount, groups?.groupCount ?? 0),
      groupNames: [...new Set([...pattern.groupNames, ...(groups?.groupNames ?? [])])],
    };
    return pattern;
  }
}
