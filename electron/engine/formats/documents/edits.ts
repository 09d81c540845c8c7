/** What a set of changes makes of a document's lines, for the texts that depend on them. */
import { stretchesOfWords } from '#shared/compare';
import { addTo } from '#shared/lists';
import { withChanges, type TextChange } from '../patch/text-changes';
import { quoted, textOf, type Line, type Piece } from './line';

export type LineChanges = ReadonlyMap<Line, readonly TextChange[]>;

/** Spreadsheets compare texts without regard to case. The length stays, so that places hold for both forms. */
export function folded(text: string): string {
  const lower = text.toLowerCase();
  return lower.length === text.length ? lower : text;
}

/** Cuts a change at the words that it keeps. */
function inWords(text: string, change: TextChange): TextChange[] {
  const stretches = stretchesOfWords(text.slice(change.start, change.end), change.inserted, (a, b) => folded(a) === folded(b));
  if (!stretches) return [change];
  let [at, waiting] = [change.start, ''];
  return stretches.flatMap(({ before, after, isShared }) => {
    // Words put in front of the match belong with its first word, and not with what stands before it.
    if (at === change.start && before.length === 0 && stretches.length > 1) return ((waiting = after.join('')), []);
    const pairs = isShared ? before.map((word, index) => [word, after[index]]) : [[before.join(''), after.join('')]];
    return pairs.flatMap(([old = '', fresh = '']) => {
      const [start, inserted] = [at, waiting + fresh];
      [at, waiting] = [at + old.length, ''];
      return inserted === old ? [] : { start, end: at, inserted };
    });
  });
}

/** Words that a match keeps stay in their pieces. New text goes to the piece of the first character that it replaces, or else of the one before it. */
export function newTexts(line: Line, given: readonly TextChange[]): string[] {
  const { pieces } = line;
  const whole = textOf(line);
  const isInOnePiece = ({ start, end }: TextChange): boolean => {
    let reached = 0;
    return !pieces.some(({ text }) => (reached += text.length) > start && reached < end);
  };
  const changes = given.flatMap((change) => (isInOnePiece(change) ? change : inWords(whole, change)));
  const lastFilled = Math.max(0, pieces.map(({ text }) => text !== '').lastIndexOf(true));
  let [from, next] = [0, 0];
  return pieces.map(({ text }, index) => {
    const to = from + text.length;
    const own: TextChange[] = [];
    for (let change = changes[next]; change && (text !== '' || index === lastFilled); change = changes[++next]) {
      if (change.start > to || (change.start === to && change.end > to)) break;
      const inserted = change.start >= from ? change.inserted : '';
      own.push({ start: Math.max(0, change.start - from), end: Math.min(to, change.end) - from, inserted });
      if (change.end > to) break;
    }
    from = to;
    return withChanges(text, own);
  });
}

interface Cell {
  old: string;
  fresh: string;
  changes: readonly TextChange[];
}

/** Where in a cell a formula looks for its text. */
export interface Reach {
  atStart: boolean;
  atEnd: boolean;
  minds: 'case' | 'no case';
}

export class Edits {
  /** Sentences about what may give other results afterwards. */
  readonly doubts = new Set<string>();
  readonly changesCells: boolean;
  private pieces: Map<Piece, string> | undefined;
  /** By their text in lower case, what becomes of the cells. Cells with one text may change in different ways. */
  private readonly cells = new Map<string, Cell[]>();
  private readonly found = new Map<string, string | undefined>();

  constructor(
    lines: readonly Line[],
    private readonly changes: LineChanges,
  ) {
    this.changesCells = [...changes.keys()].some(({ isCell }) => isCell);
    for (const line of this.changesCells ? lines : []) {
      if (!line.isCell || line.repeats) continue;
      const [old, own] = [textOf(line), changes.get(line) ?? []];
      const fresh = withChanges(old, own);
      const isKnown = this.cells.get(folded(old))?.some((cell) => cell.old === old && cell.fresh === fresh);
      if (old !== '' && !isKnown) addTo(this.cells, folded(old), { old, fresh, changes: own });
    }
  }

  /** What these pieces show afterwards. */
  textAfter(pieces: readonly Piece[]): string {
    const texts = (this.pieces ??= new Map(
      [...this.changes].flatMap(([line, own]) => newTexts(line, own).map((text, index) => [line.pieces[index] as Piece, text] as const)),
    ));
    return pieces.map((piece) => texts.get(piece) ?? piece.text).join('');
  }

  /** What becomes of the cells that hold this text, or, if none does, of those that hold it in another case. Nothing if they stay. */
  cellAfter(text: string, minds: Reach['minds'] = 'no case'): string | undefined {
    const alike = this.cells.get(folded(text)) ?? [];
    const same = alike.filter(({ old }) => old === text);
    return (same.length > 0 || minds === 'case' ? same : alike).find(({ old, fresh }) => fresh !== old)?.fresh;
  }

  /** The text that finds afterwards the cells that this one finds now. Nothing if it can stay. A doubt is noted where no text does. */
  searchAfter(text: string, reach: Reach): string | undefined {
    const key = `${reach.atStart} ${reach.atEnd} ${reach.minds} ${text}`;
    if (!this.found.has(key)) this.found.set(key, this.search(text, reach));
    return this.found.get(key);
  }

  private search(text: string, { atStart, atEnd, minds }: Reach): string | undefined {
    const form = minds === 'case' ? (one: string): string => one : folded;
    const placeIn = (cell: string, sought: string): number => {
      const at = atEnd ? form(cell).lastIndexOf(form(sought)) : form(cell).indexOf(form(sought));
      return (atStart && at > 0) || (atEnd && at + sought.length < cell.length) ? -1 : at;
    };
    const isWhole = atStart && atEnd;
    const candidates = isWhole ? (this.cells.get(folded(text)) ?? []) : [...this.cells.values()].flat();
    const cells = candidates.filter(({ old }) => placeIn(old, text) >= 0);
    const missedBy = (sought: string): number => cells.filter(({ fresh }) => placeIn(fresh, sought) < 0).length;
    const changedPart = ({ old, changes }: Cell): string => {
      if (changes.length === 0) return text;
      const start = placeIn(old, text);
      const end = start + text.length;
      const inside = (list: readonly TextChange[]): TextChange[] => list.filter((change) => change.start >= start && change.end <= end);
      return withChanges(
        old,
        inside(changes.flatMap((change) => (inside([change]).length > 0 ? change : inWords(old, change)))),
        start,
        end,
      );
    };
    const offered = isWhole ? this.cellAfter(text, minds) : cells.map(changedPart).find((part) => part !== '' && form(part) !== form(text));
    const after = offered !== undefined && (isWhole || missedBy(offered) <= missedBy(text)) ? offered : undefined;
    if (missedBy(after ?? text) > 0)
      this.doubts.add(`A formula or filter that looks for ${quoted(text)} will miss cells that it finds now.`);
    return after;
  }
}
