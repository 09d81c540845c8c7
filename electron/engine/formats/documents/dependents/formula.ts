/** Keeps the texts in a formula in step with the cells that they look for. Excel and OpenDocument write them alike. */
import type { TextChange } from '../../patch/text-changes';
import { folded, type Edits, type Reach } from '../edits';
import { quoted, sourcePiece, type Piece } from '../line';
import { addressesIn } from '../links';
import type { Part } from '../parts';

/** Excel does not open a file with a longer text in a formula. */
const MAX_LITERAL_CHARS = 255;
/** A text, a sheet's name, a reference in brackets with the name before it, a call, or a sign that parts arguments. */
const TOKEN =
  /"(?:[^"]|"")*"|'(?:[^']|'')*'|[\p{L}\p{N}_.\\]*(?:\[(?:'[[\]#'@]|'(?![[\]#'@])|[^[\]']|\[(?:'.|[^[\]'])*\])*\]|\()|[\p{L}\p{N}_.\\]+|[^]/gsu;
/** By function, the arguments that are codes or addresses, whatever a cell may hold. */
const CODES: Record<string, number[] | undefined> = {
  ...{ TEXT: [1], DATEDIF: [2], CELL: [0], INFO: [0], INDIRECT: [0], ADDRESS: [4] },
  ...{ CONVERT: [1, 2], HYPERLINK: [0], NUMBERVALUE: [1, 2] },
};
const CRITERIA = /^(?:COUNT|SUM|AVERAGE|MIN|MAX)IFS?$/;
const LOOKUPS = /^(?:MATCH|[VH]LOOKUP)$/;
/** By function, the argument that it looks for inside a text. */
const SEARCHES: Record<string, number | undefined> = { SEARCH: 0, FIND: 0, SUBSTITUTE: 1, TEXTBEFORE: 1, TEXTAFTER: 1 };

export const WHOLE: Reach = { atStart: true, atEnd: true, minds: 'no case' };
const ANYWHERE: Reach = { ...WHOLE, atStart: false, atEnd: false };

/** Of a conditional format or a filter that looks for a part of a cell's text, by its type. */
export function reachOf(type = ''): Reach | undefined {
  if (/contain/i.test(type) && !/blank|error/i.test(type)) return ANYWHERE;
  return /begin/i.test(type) ? { ...WHOLE, atEnd: false } : /ends?-?with|^!?ends$/i.test(type) ? { ...WHOLE, atStart: false } : undefined;
}

/** A pattern with `*` and `?`, stretch by stretch. In new text those signs stand for themselves. */
export function patternAfter(pattern: string, edits: Edits, reach = WHOLE): string {
  return pattern.replace(/(?:~[*?~]|[^*?])+/g, (stretch, at: number) => {
    const own = { ...reach, atStart: reach.atStart && at === 0, atEnd: reach.atEnd && at + stretch.length === pattern.length };
    return edits.searchAfter(stretch.replace(/~([*?~])/g, '$1'), own)?.replace(/[*?~]/g, '~$&') ?? stretch;
  });
}

interface Literal {
  text: string;
  /** The function that takes it, and as which argument. */
  call: { name: string; argument: number; isArray?: boolean };
  /** The formula on either side of it. */
  before: string;
  after: string;
}

export interface Dialect {
  hasWildcards: boolean;
  /** Whether any cell holds TRUE or FALSE as a value. */
  hasTruthValues: boolean;
  /** Where a text is sought that is compared in this formula, if not in the whole cell. */
  reach?: Reach;
  /** The reference in brackets as it must be afterwards. */
  reference?: (token: string, edits: Edits) => TextChange[];
}

function literalAfter({ text, call: { name, argument }, before, after }: Literal, edits: Edits, dialect: Dialect): string | undefined {
  const sought = (part: string, reach: Reach): string =>
    dialect.hasWildcards ? patternAfter(part, edits, reach) : (edits.searchAfter(part, reach) ?? part);
  if (CODES[name]?.includes(argument)) return undefined;
  if (CRITERIA.test(name)) {
    const sign = /^(?:<>|[<>]=?|=)?/.exec(text)?.[0] ?? '';
    const isValue = /^(?:[-+]?[\d.,]+%?|true|false)$/i.test(text.slice(sign.length));
    if (isValue && /^[<>]=?$/.test(sign)) return undefined;
    const mayBeHeld = isValue && (dialect.hasTruthValues || /\d/.test(text));
    if (mayBeHeld && edits.cellAfter(text.slice(sign.length)) !== undefined)
      edits.doubts.add(`A formula that looks for ${quoted(text)} will miss cells that hold it as a value, and not as text.`);
    // As in "*"&"Acme"&"*".
    const reach = { ...WHOLE, atStart: !/[*?]"\s*&\s*$/.test(before), atEnd: !/^\s*&\s*"[*?]/.test(after) };
    const rest = sought(text.slice(sign.length), reach);
    return (sign || (/^[<>=]/.test(rest) && !/&\s*$/.test(before) ? '=' : '')) + rest;
  }
  if (LOOKUPS.test(name) && argument === 0) return sought(text, WHOLE);
  if (SEARCHES[name] === argument)
    return name === 'SEARCH' ? sought(text, ANYWHERE) : edits.searchAfter(text, { ...ANYWHERE, minds: 'case' });
  if (dialect.reach) return edits.searchAfter(text, dialect.reach);
  if (name === 'EXACT') return edits.searchAfter(text, { ...WHOLE, minds: 'case' });
  if (/[=>]\s*$/.test(before) || /^\s*(?:=|<>)/.test(after) || /^X(?:LOOKUP|MATCH)$/.test(name)) return edits.searchAfter(text, WHOLE);
  // A space or a dash that joins two texts names no cell.
  return /[\p{L}\p{N}]/u.test(text) ? edits.cellAfter(text, /&\s*$/.test(before) || /^\s*&/.test(after) ? 'case' : 'no case') : undefined;
}

/** The change that gives the text in quotes at this place another one. */
export function literalChange(token: string, at: number, text: string | undefined): TextChange[] {
  const inserted = text?.replaceAll('"', '""');
  const stays = inserted === undefined || inserted === token.slice(1, -1) || inserted.length > MAX_LITERAL_CHARS;
  return stays ? [] : [{ start: at + 1, end: at + token.length - 1, inserted }];
}

export const unquoted = (token: string): string => token.slice(1, -1).replaceAll('""', '"');

const NEAR_CHARS = 12;

export function formulaChanges(formula: string, edits: Edits, dialect: Dialect): TextChange[] {
  const changes: TextChange[] = [];
  const calls: Literal['call'][] = [];
  for (const { 0: token, index } of formula.matchAll(TOKEN)) {
    const call: Literal['call'] = calls.at(-1) ?? { name: '', argument: 0 };
    const end = index + token.length;
    if (token.startsWith('"') && token.length > 1) {
      const [before, after] = [formula.slice(Math.max(0, index - NEAR_CHARS), index), formula.slice(end, end + NEAR_CHARS)];
      changes.push(...literalChange(token, index, literalAfter({ text: unquoted(token), call, before, after }, edits, dialect)));
    } else if (token.endsWith('(')) calls.push({ name: token.replace(/^.*\.|\($/g, '').toUpperCase(), argument: 0 });
    else if (token === '{') calls.push({ ...call, isArray: true });
    else if (token === ')' || token === '}') calls.pop();
    else if (token === ',' || token === ';') call.argument += call.isArray ? 0 : 1;
    // After a ! it is a table of another workbook.
    else if (token.endsWith(']') && formula[index - 1] !== '!')
      for (const change of dialect.reference?.(token, edits) ?? [])
        changes.push({ ...change, start: change.start + index, end: change.end + index });
  }
  return changes;
}

export const withoutLiterals = (formula: string): string => folded(formula.replace(TOKEN, (token) => (token.startsWith('"') ? '' : token)));

/** A link's address is a piece of its own, since rules may change it while the rest follows. */
export function formulaPieces(part: Part, start: number, end: number, write?: (text: string) => string): Piece[] {
  const cuts = [start, ...addressesIn(part, start, end).flat()];
  return cuts.map((from, index) => sourcePiece(part, from, cuts[index + 1] ?? end, write));
}
