/** Turns a pattern of the modern dialect into JavaScript's strict (`u` flag) syntax. */
import { characterAt, matchAt } from '../text/characters';
import { RuleError } from '../core/errors';
import { CharacterReader, inBothForms } from './character-class';
import { OWN_ESCAPES, type Spelling } from './classes';
import { inEitherCase } from './either-case';
import { refuseUnsupported } from './flavours';
import { HELPER_NAME, type HelperGroups } from './helper-groups';

export const MAX_GROUP_DEPTH = 100;

interface Modes {
  ignoreCase?: boolean;
  multiline?: boolean;
  dotAll?: boolean;
  /** White space means nothing, and `#` starts a comment. */
  freeSpacing?: boolean;
}

export interface SourceOptions extends Modes {
  /** In a script, an escaped delimiter is that character. */
  delimiter?: string;
}

export interface Source {
  ascii: string;
  unicode: string;
  /** Where in the typed pattern each unit of `ascii` comes from. */
  origins: number[];
  /** The whole pattern needs the flag `i`. */
  ignoreCase: boolean;
  helpers: HelperGroups | null;
}

interface Piece {
  spelling: Spelling;
  origin: number;
  /** The group that it opens. */
  opens?: 'typed' | 'atomic' | 'keep';
  /** A reference to the typed group of this number, whose spelling is known only at the end. */
  refersTo?: number;
}

interface OpenGroup {
  origin: number;
  firstPiece: number;
  opener: string;
  outerModes: Modes;
}

const MODE_LETTERS: Record<string, keyof Modes | undefined> = { i: 'ignoreCase', m: 'multiline', s: 'dotAll', x: 'freeSpacing' };
const MODES = /\(\?(?:\^[a-zA-Z]*|[a-zA-Z]+(?:-[a-zA-Z]*)?|-[a-zA-Z]+)[:)]/y;
const NAMED_OPENER = /\(\?(?:P?<(?![=!])[^>()]*>|'[^'()]*')/y;
const REPEAT = /[*+?]|\{\d+(?:,\d*)?\}/y;
const REFERENCE = /\\[1-9]\d*|\\k(?:<[^>]*>|'[^']*'|\{[^}]*\})|\\g(?:-?\d+|\{[^}]*\})|\(\?P=[^)]*\)/y;
/** As sed spells the byte-order mark. Here these escapes also are three characters, which is how a misread mark looks. */
const MARK_BYTES = /\\xEF\\xBB\\xBF(?![*+?{])/iy;

class Translator {
  /** The case that the pattern starts with. */
  ignoreCase: boolean;
  /** Only some of it ignores case, which must then be spelled out. */
  mixesCase = false;
  readonly pieces: Piece[] = [];
  private readonly reader: CharacterReader;
  private readonly openGroups: OpenGroup[] = [];
  private modes: Modes;
  /** Where the last thing that can be repeated begins, among the pieces. */
  private atomStart = 0;
  private helperCount = 0;

  constructor(
    text: string,
    options: SourceOptions,
    private readonly spellsCase: boolean,
  ) {
    this.reader = new CharacterReader(text, options.delimiter);
    this.modes = options;
    this.ignoreCase = options.ignoreCase ?? false;
    while (this.reader.at < text.length) this.next(this.reader.at);
    const unclosed = this.openGroups.pop();
    if (unclosed) throw new RuleError('This ( is never closed. Write \\( for the character itself.', unclosed.origin);
  }

  private get eitherCase(): boolean {
    return this.spellsCase && this.modes.ignoreCase === true;
  }

  private add(spelling: string | Spelling, origin: number, more?: Partial<Piece>): void {
    this.atomStart = this.pieces.push({ spelling: inBothForms(spelling), origin, ...more }) - 1;
  }

  /** `members` is the inside of a class; a string also is a pattern by itself. */
  private addCharacter(members: string | Spelling, origin: number): void {
    if (typeof members === 'string' && !this.eitherCase) return this.add(members, origin);
    const [ascii, unicode] = this.eitherCase ? inEitherCase(inBothForms(members)) : inBothForms(members);
    this.add(unicode === members ? members : [`[${ascii}]`, `[${unicode}]`], origin);
  }

  private next(at: number): void {
    const { reader, modes } = this;
    if (reader.read(/\(\?#[^)]*\)/y) || (modes.freeSpacing && reader.read(/[ \t-\r]+|#[^\n]*/y))) return;
    const repeat = reader.read(REPEAT);
    if (repeat) return this.repeat(repeat, at);
    const reference = reader.atEscapedDelimiter ? '' : reader.read(REFERENCE);
    if (reference) return this.refer(reference, at);
    const character = characterAt(reader.text, at);
    if (character === '\\') return this.escape(at);
    if (character === '[') return this.add(reader.characterClass(this.eitherCase), at);
    if (character === '(') return this.open(at);
    reader.take(character);
    if (character === ')') this.close(at);
    else if (character === '.') this.add(modes.dotAll ? '[^]' : '[^\\n]', at);
    // JavaScript's own `m` flag would also stop at CR and U+2028.
    else if (character === '^') this.add(modes.multiline ? '(?<=^|\\n)' : '^', at);
    else if (character === '$') this.add(modes.multiline ? '(?=\\n|$)' : '$', at);
    else this.addCharacter('{}]'.includes(character) ? `\\${character}` : character, at);
  }

  private repeat(repeat: string, at: number): void {
    const { atomStart } = this;
    const manner = this.reader.read(/[?+]/y);
    this.add(manner === '?' ? repeat + manner : repeat, at);
    if (manner === '+') this.makeAtomic(atomStart, at);
  }

  /** A lookaround is never entered again once it has matched. A reference then takes the text that it saw. */
  private makeAtomic(firstPiece: number, origin: number): void {
    const name = `${HELPER_NAME}${this.helperCount++}`;
    // Inside a lookbehind, JavaScript matches from right to left.
    const backwards = this.lookarounds().at(-1)?.includes('<');
    const opening = backwards ? `(?:\\k<${name}>(?<=(?<${name}>` : `(?:(?=(?<${name}>`;
    this.pieces.splice(firstPiece, 0, {
      spelling: inBothForms(opening),
      origin: this.pieces[firstPiece]?.origin ?? origin,
      opens: 'atomic',
    });
    this.add(backwards ? ')))' : `))\\k<${name}>)`, origin);
    this.atomStart = firstPiece;
  }

  private lookarounds(): string[] {
    return this.openGroups.map(({ opener }) => opener).filter((opener) => /^\(\?<?[=!]$/.test(opener));
  }

  private refer(reference: string, at: number): void {
    if (this.eitherCase) {
      const message = 'A reference to a group cannot ignore case in only a part of the pattern. Put (?i) at its start.';
      throw new RuleError(message, at, reference.length);
    }
    const name = reference.replace(/^(?:\\[kg]?[<'{]?|\(\?P=)|[>'})]$/g, '');
    if (!/^-?\d+$/.test(name)) return this.add(`\\k<${name}>`, at);
    const number = Number(name) + (name.startsWith('-') ? this.pieces.filter(({ opens }) => opens === 'typed').length + 1 : 0);
    if (number < 1) throw new RuleError('The pattern has no such group.', at, reference.length);
    this.add('', at, { refersTo: number });
  }

  private escape(at: number): void {
    const { reader } = this;
    const quoted = reader.quoted();
    if (quoted) return quoted.forEach((character) => this.addCharacter(character, at));
    if (reader.read(MARK_BYTES)) return this.add('(?:\\ufeff|\\xef\\xbb\\xbf)', at);
    const letter = reader.atEscapedDelimiter || matchAt(/\\N\{\D/y, reader.text, at) ? '' : reader.text.charAt(at + 1);
    const own = OWN_ESCAPES.get(letter);
    if (!own && letter !== 'K') return this.addCharacter(reader.escape(), at);
    reader.at += 2;
    if (own) return this.add(own, at);
    if (this.lookarounds().length > 0) throw new RuleError('\\K cannot stand inside a lookahead or lookbehind. Put it after that.', at, 2);
    this.add(`(?<${HELPER_NAME}${this.helperCount++}>)`, at, { opens: 'keep' });
  }

  private open(at: number): void {
    const { reader, modes: outerModes } = this;
    refuseUnsupported(reader.text, at);
    const modes = reader.read(MODES);
    if (modes) this.setModes(modes, at);
    if (modes.endsWith(')')) return;
    const named = modes ? '' : reader.read(NAMED_OPENER).replace(/^\(\?P?.(.*).$/s, '(?<$1>');
    const opener = modes ? '(?:' : named || reader.read(/\((?:\?(?:<?[=!]|[:>])?)?/y);
    if (this.openGroups.push({ origin: at, firstPiece: this.pieces.length, opener, outerModes }) > MAX_GROUP_DEPTH)
      throw new RuleError(`Groups nest more than ${MAX_GROUP_DEPTH} deep.`, at);
    this.add(opener === '(?>' ? '(?:' : opener, at, named || opener === '(' ? { opens: 'typed' } : {});
  }

  private close(at: number): void {
    const group = this.openGroups.pop();
    if (!group) throw new RuleError('This ) closes no group. Write \\) for the character itself.', at);
    this.add(')', at);
    this.modes = group.outerModes;
    this.atomStart = group.firstPiece;
    if (group.opener === '(?>') this.makeAtomic(group.firstPiece, at);
  }

  private setModes(typed: string, at: number): void {
    const modes: Modes = typed.includes('^') ? {} : { ...this.modes };
    // `u` asks for Unicode, which is always on.
    for (const { 0: letter, index } of typed.matchAll(/[a-tv-zA-Z]/g)) {
      const mode = MODE_LETTERS[letter];
      if (!mode)
        throw new RuleError(`The flag ${letter} is not supported. A pattern takes i, m, s and x, as in (?i) or (?-s).`, at + index);
      modes[mode] = !typed.slice(0, index).includes('-');
    }
    this.modes = modes;
    const ignoreCase = modes.ignoreCase ?? false;
    if (this.pieces.length === 0 && typed.endsWith(')')) this.ignoreCase = ignoreCase;
    this.mixesCase ||= ignoreCase !== this.ignoreCase;
  }
}

/** Throws a `RuleError` that points into `text`. */
export function toSource(text: string, options: SourceOptions): Source {
  const { mixesCase, ignoreCase, ...first } = new Translator(text, options, false);
  const { pieces } = mixesCase ? new Translator(text, options, true) : first;
  const groups = pieces.flatMap(({ opens }) => opens ?? []);
  const numbersOf = (kind: Piece['opens']): number[] => groups.flatMap((opens, index) => (opens === kind ? index + 1 : []));
  const typed = numbersOf('typed');
  const helpers = typed.length < groups.length ? { typed, keeps: numbersOf('keep') } : null;
  const source: Source = { ascii: '', unicode: '', origins: [], ignoreCase: ignoreCase && !mixesCase, helpers };
  for (const { spelling, origin, refersTo } of pieces) {
    // A group that is not there stays so, for the parser to point at.
    const [ascii, unicode] = refersTo ? inBothForms(`(?:\\${typed[refersTo - 1] ?? groups.length + 1})`) : spelling;
    source.ascii += ascii;
    source.unicode += unicode;
    for (let i = 0; i < ascii.length; i++) source.origins.push(origin);
  }
  return source;
}
