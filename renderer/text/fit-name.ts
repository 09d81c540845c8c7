import { lettersOf, type NamePiece } from './name-pieces';

export interface FittedName {
  pieces: NamePiece[];
  /** It needs two lines of smaller type. */
  wraps: boolean;
}

/** A mark's border and padding. */
export const MARK_PX = 4;
/** With fewer letters of each unchanged stretch, a name is easier to know on two lines. */
const MIN_LETTERS_ON_ONE_LINE = 8;
/** What two lines of smaller type hold, against one line, less what is lost where they break. */
const TWO_LINES = 2;

type Version = (kept: number) => NamePiece[];

const lettersIn = (pieces: NamePiece[]): NamePiece[] =>
  pieces.flatMap(({ text, changed }) => lettersOf(text).map((letter) => ({ text: letter, changed })));

function joined(pieces: NamePiece[]): NamePiece[] {
  const all: NamePiece[] = [];
  for (const { text, changed } of pieces) {
    const last = all.at(-1);
    if (last?.changed === changed) last.text += text;
    else all.push({ text, changed });
  }
  return all;
}

function withoutMiddle(letters: NamePiece[], kept: number): NamePiece[] {
  if (letters.length <= kept + 1) return letters;
  const [head, tail] = [Math.ceil(kept / 2), letters.length - Math.floor(kept / 2)];
  const ellipsis = { text: '…', changed: letters.slice(head, tail).some(({ changed }) => changed) };
  return [...letters.slice(0, head), ellipsis, ...letters.slice(tail)];
}

/** The version that keeps the most letters and still fits; null if even `fewest` are too many. */
function longest(version: Version, fits: (pieces: NamePiece[]) => boolean, fewest: number, most: number): NamePiece[] | null {
  if (!fits(version(fewest))) return null;
  let [low, high] = [fewest, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(version(middle))) low = middle;
    else high = middle - 1;
  }
  return version(low);
}

/**
 * Makes a name fit `roomPx` by shortening its unchanged stretches in their middle, and then by taking two lines.
 * Only changes that are too long even for those are cut. `ending` is the extension with its dot, and always stays.
 */
export function fitName(pieces: NamePiece[], ending: string, roomPx: number, measure: (text: string) => number): FittedName {
  const width = (some: NamePiece[], markPx: number): number =>
    some.reduce((sum, { text, changed }) => sum + measure(text) + (changed ? markPx : 0), 0);
  const fitsOneLine = (some: NamePiece[]): boolean => width(some, MARK_PX) <= roomPx;
  const fitsTwoLines = (some: NamePiece[]): boolean => width(some, 0) <= roomPx * TWO_LINES;
  if (fitsOneLine(pieces)) return { pieces, wraps: false };

  const stem = lettersIn(pieces);
  const end = stem.splice(stem.length - lettersOf(ending).length);
  const stretches = joined(stem).map((piece) => lettersIn([piece]));
  const shortStem: Version = (kept) => stretches.flatMap((letters) => (letters[0]?.changed ? letters : withoutMiddle(letters, kept)));
  const shortened: Version = (kept) => joined([...shortStem(kept), ...end]);
  const cut: Version = (kept) => joined([...withoutMiddle(shortStem(0), kept), ...end]);

  // Without a change there is little to gain from a second line.
  const hasChange = pieces.some(({ changed }) => changed);
  const onOneLine = longest(shortened, fitsOneLine, hasChange ? MIN_LETTERS_ON_ONE_LINE : 0, stem.length);
  if (onOneLine) return { pieces: onOneLine, wraps: false };
  return { pieces: longest(shortened, fitsTwoLines, 0, stem.length) ?? longest(cut, fitsTwoLines, 0, stem.length) ?? cut(0), wraps: true };
}
