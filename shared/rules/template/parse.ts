/** Reads a replacement into pieces. */
import { characterAt, matchAt, readEscape } from '../text/characters';
import { atOffset, RuleError } from '../core/errors';
import { checkDateFormat } from './dates';
import { filters, type Filter } from './filters';
import { ANY_FIELD, fieldToken, tokenNamed, tokens, type Token } from './tokens';

/**
 * `sed`: the basic and extended dialects, where `$` is plain. `modern`: a script in that dialect.
 * `form`: as `modern`, but `&` is plain. `tokens`: nothing is special but `${…}`.
 */
export type Syntax = 'sed' | 'modern' | 'form' | 'tokens';

export interface Groups {
  groupCount: number;
  groupNames: readonly string[];
}

export interface ValuePiece {
  kind: 'value';
  /** A group's number or name, or a token. */
  source: number | string | Token;
  format: string | null;
  /** `standIn` is the token of an `or`. */
  filters: { filter: Filter; argument: string; standIn?: Token }[];
}

export type CaseMark = 'U' | 'L' | 'E' | 'u' | 'l';
/** `inDocument` is the text where it differs inside a document. */
export type Piece = { kind: 'text'; text: string; inDocument?: string } | { kind: 'case'; mark: CaseMark } | ValuePiece;

export interface TemplateOptions {
  /** In a script, an escaped delimiter is that character. */
  delimiter?: string;
  /** Hears where each piece stands that is not plain text. */
  onToken?(from: number, to: number): void;
}

const NO_GROUPS: Groups = { groupCount: 0, groupNames: [] };
/** It stops at the next `${`, so that many unclosed ones are not each searched to the end. */
const BRACED = /\$\{(?:\\.|(?!\$\{)[^\\}\n])*\}/y;
const FORM_ESCAPE = /\\(?:[nrt]|x[\da-fA-F]{2})/y;

export const literal = (text: string): Piece => ({ kind: 'text', text });

/** The `${…}` that starts at `at`, or ''. */
export const bracedAt = (text: string, at: number): string => matchAt(BRACED, text, at);

function group(number: number, { groupCount }: Groups, at: number, length: number): ValuePiece {
  if (number <= groupCount) return { kind: 'value', source: number, format: null, filters: [] };
  const has = groupCount === 0 ? 'nothing is in parentheses' : `the pattern has only ${groupCount}`;
  throw new RuleError(`There is no group ${number}: ${has}.`, at, length);
}

function unknownToken(name: string): string {
  if (name === '') return 'A token or a group must stand between the braces, as in ${name} or ${1}.';
  const family = name.split('.')[0]?.toLowerCase() ?? '';
  const near = tokens.filter((token) => token.name.split('.').includes(family)).map((token) => token.name);
  return `There is no token or group named “${name}”.${near.length > 0 ? ` Try ${near.join(', ')}.` : ''}`;
}

function parseBraced(braced: string, groups: Groups): ValuePiece {
  const [head, ...rest] = [...braced.slice(0, -1).matchAll(/(?:^\$\{|\|)((?:\\.|[^\\|])*)/g)].map(({ 1: raw = '', 0: all, index }) => {
    const colon = raw.indexOf(':');
    const argument = colon < 0 ? null : raw.slice(colon + 1).replace(/\\([^a-zA-Z\d])/g, '$1');
    const at = index + all.length - raw.length;
    return {
      name: (colon < 0 ? raw : raw.slice(0, colon)).trim(),
      argument,
      at,
      argumentAt: at + colon + 1,
      length: Math.max(1, raw.length),
    };
  });
  if (!head) throw new RuleError(unknownToken(''));

  const { name, at, length } = head;
  const label = name === ANY_FIELD.name ? (head.argument?.trim() ?? '') : null;
  if (label === '') throw new RuleError('A label must follow, as in ${doc.field:Invoice number}.', at, length);
  const format = label === null ? head.argument : null;
  const source = /^\d+$/.test(name)
    ? group(Number(name), groups, at, length).source
    : groups.groupNames.includes(name)
      ? name
      : label === null
        ? tokenNamed(name)
        : fieldToken(label);
  if (source === undefined) throw new RuleError(unknownToken(name), at, length);
  if (format !== null) {
    if (typeof source !== 'object' || !source.isDate) {
      throw new RuleError(`Only a date takes a format. A filter follows a bar, as in \${${name}|pad:3}.`, at, length);
    }
    atOffset(head.argumentAt, () => checkDateFormat(format));
  }

  const applied = rest.map(({ name, argument, at, argumentAt, length }) => {
    const filter = Object.hasOwn(filters, name) ? filters[name] : undefined;
    if (!filter) throw new RuleError(`There is no filter named “${name}”. Try ${Object.keys(filters).join(', ')}.`, at, length);
    const fits = argument === null ? !filter.argument || filter.isArgumentOptional : filter.argument?.test(argument);
    if (!fits) throw new RuleError(`Write this filter as in ${filter.example}.`, at, length);
    atOffset(argumentAt, () => filter.check?.(argument ?? ''));
    if (filter !== filters['or']) return { filter, argument: argument ?? '' };
    const standIn = tokenNamed(argument?.trim() ?? '');
    if (!standIn) throw new RuleError(unknownToken(argument?.trim() ?? ''), at, length);
    return { filter, argument: standIn.name, standIn };
  });
  return { kind: 'value', source, format, filters: applied };
}

type Read = [piece: Piece, length: number];

/** As JavaScript, Perl, Python and Ruby name a group. */
const NAMED_GROUP = /(?:\$|\\[gk])<[\p{L}\p{N}_]+>|\$\+\{[\p{L}\p{N}_]+\}/uy;

/** Null where it is plain text: `$<b>` may be a price in bold. */
function readNamedGroup(text: string, at: number, groups: Groups): Read | null {
  const found = matchAt(NAMED_GROUP, text, at);
  if (!found) return null;
  const name = found.replace(/^.*[<{]|.$/g, '');
  if (/^\d+$/.test(name) && found.startsWith('\\')) return [group(Number(name), groups, at, found.length), found.length];
  const isNumber = /^[1-9]\d*$/.test(name) && Number(name) <= groups.groupCount;
  if (isNumber || groups.groupNames.includes(name))
    return [{ kind: 'value', source: isNumber ? Number(name) : name, format: null, filters: [] }, found.length];
  if (groups.groupNames.length === 0 || text.includes(`/${name}>`, at)) return null;
  const way = `Write ${found.charAt(0)}${found} for the characters themselves.`;
  throw new RuleError(`No group is named “${name}”: the pattern has ${groups.groupNames.join(', ')}. ${way}`, at, found.length);
}

function readDollar(text: string, at: number, syntax: Syntax, groups: Groups): Read {
  if (text[at + 1] === '{') {
    const braced = bracedAt(text, at);
    if (!braced) throw new RuleError('This ${ is never closed. Write $${ for the characters themselves.', at, 2);
    return [atOffset(at, () => parseBraced(braced, groups)), braced.length];
  }
  if (text.startsWith(syntax === 'tokens' ? '$${' : '$$', at)) return [literal('$'), 2];
  if (syntax === 'tokens') return [literal('$'), 1];
  if (text[at + 1] === '&') return [group(0, groups, at, 2), 2];
  const digits = matchAt(/[1-9]\d|\d/y, text, at + 1);
  if (!digits) return [literal('$'), 1];
  const number = Number(digits) <= groups.groupCount ? digits : digits.charAt(0);
  return [group(Number(number), groups, at, number.length + 1), number.length + 1];
}

function readBackslash(text: string, at: number, syntax: Syntax, groups: Groups, delimiter?: string): Read {
  const character = characterAt(text, at + 1);
  if (character === '') return [literal('\\'), 1];
  if (character === delimiter) return [literal(character), 1 + character.length];
  if (/\d/.test(character)) return [group(Number(character), groups, at, 2), 2];
  if ('ULEul'.includes(character)) return [{ kind: 'case', mark: character as CaseMark }, 2];
  if (syntax === 'form' && character === 'v') return [{ kind: 'text', text: '\\v', inDocument: '\v' }, 2];
  // In a form, `C:\code` is likelier a path than a control character.
  if (syntax === 'form' && /\p{L}/u.test(character) && !matchAt(FORM_ESCAPE, text, at)) return [literal('\\'), 1];
  const coded = readEscape(text, at);
  return coded ? [literal(coded.text), coded.length] : [literal(character), 1 + character.length];
}

/** Throws a `RuleError` that points into `text`. */
export function parseTemplate(text: string, syntax: Syntax, groups = NO_GROUPS, options: TemplateOptions = {}): Piece[] {
  const read = (at: number): Read => {
    const named = syntax === 'modern' || syntax === 'form' ? readNamedGroup(text, at, groups) : null;
    if (named) return named;
    if (text[at] === '$' && syntax !== 'sed') return readDollar(text, at, syntax, groups);
    if (text[at] === '\\' && syntax !== 'tokens') return readBackslash(text, at, syntax, groups, options.delimiter);
    if (text[at] === '&' && (syntax === 'sed' || syntax === 'modern')) return [group(0, groups, at, 1), 1];
    return [literal(text.charAt(at)), 1];
  };
  const pieces: Piece[] = [];
  for (let at = 0; at < text.length;) {
    const [piece, length] = read(at);
    const last = pieces.at(-1);
    if (piece.kind === 'text' && last?.kind === 'text' && !piece.inDocument && !last.inDocument) last.text += piece.text;
    else pieces.push(piece);
    if (piece.kind !== 'text') options.onToken?.(at, at + length);
    at += length;
  }
  return pieces;
}
