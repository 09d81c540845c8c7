/** Finds a file's values in the name that was typed for it. */
import { DAY_MS } from '#shared/media/taken';
import { contentScopes } from '#shared/rules/core/scope';
import type { ClockTime } from '#shared/rules/core/types';
import { dateFormatter } from '#shared/rules/template/dates';
import { parseTemplate } from '#shared/rules/template/parse';
import { compileTemplate } from '#shared/rules/template/render';
import { findWrittenDates } from '#shared/rules/template/written-dates';
import type { Contents } from './contents';

export interface Piece {
  start: number;
  end: number;
  /** What may stand between `${` and `}` to give it, the likeliest first. */
  chips: string[];
  /** A year or a month may as well be meant for every file. */
  mayBeFixed: boolean;
}

/** The longer of two that could stand in one place comes first. */
const DATE_PARTS = ['yyyy', 'MMMM', 'MMM', 'EEEE', 'EEE', 'MM', 'dd', 'do', 'HH', 'mm', 'ss', 'yy', 'd', 'M'];
/** The orders in which people write them, from the likeliest. */
const DATE_ORDERS = [/^E?yMdE?(?:Hms?)?$/, /^E?dMy(?:Hms?)?$/, /^E?Mdy(?:Hms?)?$/, /^(?:yM|My|Md|dM|y|Hms)$/];
const DATE_GAP = /^(?:[-_.,: ]{1,3}|T| at )/;
const STYLES = ['', '|lower', '|upper', '|title', '|kebab', '|snake', '|ascii', '|replace:_,-', '|replace: ,_', '|replace: ,-', '|digits'];
const SCOPE = contentScopes({ now: { clockMs: 0 }, seed: '' })({ path: '', folder: '', isFolder: false, facts: {} });

export const wordsOf = (text: string): string[] => text.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];

/** Whether the place lies inside a word or a number. */
const cutsWord = (text: string, at: number): boolean => at > 0 && /^(?:\p{L}\p{L}|\d\d)$/u.test(text.slice(at - 1, at + 1));

async function datePieces(token: string, time: ClockTime, typed: string, old: string): Promise<Piece[]> {
  const parts = await Promise.all(DATE_PARTS.map(async (format) => ({ format, text: (await dateFormatter(format))(time) })));
  const isInOldName = findWrittenDates(old, null).some(({ readings }) => readings.includes(time.clockMs - (time.clockMs % DAY_MS)));
  const dates = findWrittenDates(typed, null);
  const found: (Piece & { rank: number })[] = [];
  const extend = (start: number, at: number, format: string, order: string): void => {
    const rank = DATE_ORDERS.findIndex((one) => one.test(order));
    const isPartial = rank === DATE_ORDERS.length - 1;
    // Two short numbers could be anything, and the year of another date is not this one's.
    const isTelling = !isPartial || (/yyyy|MMM|ss/.test(format) && !dates.some((date) => date.start < at && start < date.end));
    const isNew = order.includes('H') ? !old.replace(/\D/g, '').includes(typed.slice(start, at).replace(/\D/g, '')) : !isInOldName;
    if (rank >= 0 && isTelling && isNew && !cutsWord(typed, at)) {
      const chips = [format === 'yyyy-MM-dd' ? token : `${token}:${format}`];
      found.push({ start, end: at, chips, mayBeFixed: isPartial && order !== 'Hms', rank });
    }
    const gap = order === '' ? '' : (DATE_GAP.exec(typed.slice(at))?.[0] ?? '');
    for (const { format: part, text } of parts) {
      // Without a gap, a part of one digit could not be told from its neighbour.
      if (order.includes(part.charAt(0)) || !typed.startsWith(text, at + gap.length) || (order && !gap && part.length === 1)) continue;
      extend(start, at + gap.length + text.length, format + gap.replace(/\p{L}+/u, "'$&'") + part, order + part.charAt(0));
    }
  };
  for (let start = 0; start < typed.length; start++) if (!cutsWord(typed, start)) extend(start, start, '', '');
  return found.sort((a, b) => a.rank - b.rank);
}

/** Through the real filters, as in a name. */
async function styled(token: string, value: string | number, style: string): Promise<string> {
  const pieces = parseTemplate(`\${${token}${style}}`, 'tokens').map((piece) =>
    piece.kind === 'value' && typeof piece.source === 'object' ? { ...piece, source: { ...piece.source, read: () => value } } : piece,
  );
  try {
    return (await compileTemplate(pieces, { tokens: new Set() })).render([], { ...SCOPE, isName: true });
  } catch {
    return '';
  }
}

async function textPieces(token: string, value: string | number, typed: string): Promise<Piece[]> {
  const isTrack = token === 'audio.track';
  const found = new Map<string, Piece>();
  for (const style of isTrack ? ['|pad:2', '', '|pad:3'] : STYLES) {
    const text = await styled(token, value, style);
    if (found.has(text) || text.length < (isTrack ? 1 : style === '|digits' ? 4 : 2)) continue;
    let start = typed.indexOf(text);
    while (start >= 0 && (cutsWord(typed, start) || cutsWord(typed, start + text.length))) start = typed.indexOf(text, start + 1);
    if (start >= 0) found.set(text, { start, end: start + text.length, chips: [token + style], mayBeFixed: false });
  }
  return [...found.values()];
}

/** In their order in `typed`. What the old name holds too is left to the rules that work on names. */
export async function findPieces({ values }: Contents, typed: string, old: string): Promise<Piece[]> {
  const oldWords = wordsOf(old).map((word) => word.replace(/^0+/, ''));
  const isOld = ({ start, end }: Piece): boolean =>
    wordsOf(typed.slice(start, end)).every((word) => oldWords.includes(word.replace(/^0+/, '')));
  const all: Piece[] = [];
  for (const { token, value } of values)
    all.push(...(await (typeof value === 'object' ? datePieces(token, value, typed, old) : textPieces(token, value, typed))));
  const pieces: Piece[] = [];
  for (const piece of all.filter((one) => !isOld(one)).sort((a, b) => b.end - b.start - (a.end - a.start))) {
    const other = pieces.find(({ start, end }) => start < piece.end && piece.start < end);
    if (!other) pieces.push(piece);
    else if (other.start === piece.start && other.end === piece.end) other.chips.push(...piece.chips);
  }
  // A number by itself is likelier a counter.
  return pieces.every(({ chips }) => chips[0]?.startsWith('audio.track')) ? [] : pieces.sort((a, b) => a.start - b.start);
}
