import { lettersOf, type NamePiece } from './name-diff';

export interface FittedName {
  pieces: NamePiece[];
  /** It needs two lines of smaller type. */
  wraps: boolean;
}

/** A mark's border and padding. */
const MARK_PX = 4;
/** With fewer letters of each unchanged stretch, a name is easier to know on two lines. */
const MIN_LETTERS_ON_ONE_LINE = 10;
/** What two lines of smaller type hold, against one line, less what is lost where they break. */
const TWO_LINES = 2.2;

type Measure = (text: string) => number;

/** Parts the last piece before the extension, so that shortening never reaches that. */
function splitOffEnding(pieces: NamePiece[], ending: string): [stem: NamePiece[], ending: NamePiece[]] {
  const stem: NamePiece[] = [];
  const rest: NamePiece[] = [];
  let left = pieces.reduce((sum, { text }) => sum + text.length, 0) - ending.length;
  for (const { text, changed } of pieces) {
    if (left > 0) stem.push({ text: text.slice(0, left), changed });
    if (left < text.length) rest.push({ text: text.slice(Math.max(0, left)), changed });
    left -= text.length;
  }
  return [stem, rest];
}

function joined(pieces: NamePiece[]): NamePiece[] {
  return pieces.reduce<NamePiece[]>((all, piece) => {
    const last = all.at(-1);
    return last?.changed === piece.changed ? [...all.slice(0, -1), { ...piece, text: last.text + piece.text }] : [...all, piece];
  }, []);
}

function withoutMiddle(text: string, kept: number): string {
  const letters = lettersOf(text);
  if (letters.length <= kept + 1) return text;
  return `${letters.slice(0, Math.ceil(kept / 2)).join('')}…${letters.slice(letters.length - Math.floor(kept / 2)).join('')}`;
}

/** The longest version that fits, where `version` keeps so many letters of each stretch; null if even `fewest` are too many. */
function longest(
  version: (kept: number) => NamePiece[],
  fits: (pieces: NamePiece[]) => boolean,
  fewest: number,
  most: number,
): NamePiece[] | null {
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
 * Only a change that is too long even for those is cut. `ending` is the extension with its dot, and always stays.
 */
export function fitName(pieces: NamePiece[], ending: string, roomPx: number, measure: Measure): FittedName {
  const within = (px: number) => (some: NamePiece[]) =>
    some.reduce((sum, { text, changed }) => sum + measure(text) + (changed ? MARK_PX : 0), 0) <= px;
  if (within(roomPx)(pieces)) return { pieces, wraps: false };
  const [stem, end] = splitOffEnding(pieces, ending);
  const most = Math.max(0, ...stem.map(({ text }) => text.length));
  const shortened = (unchanged: number, changed = Infinity): NamePiece[] =>
    joined([...stem.map((piece) => ({ ...piece, text: withoutMiddle(piece.text, piece.changed ? changed : unchanged) })), ...end]);

  const onOneLine = longest(shortened, within(roomPx), MIN_LETTERS_ON_ONE_LINE, most);
  if (onOneLine) return { pieces: onOneLine, wraps: false };
  const fitsTwoLines = within(roomPx * TWO_LINES);
  const onTwoLines = longest(shortened, fitsTwoLines, 0, most) ?? longest((kept) => shortened(0, kept), fitsTwoLines, 0, most);
  return { pieces: onTwoLines ?? shortened(0, 0), wraps: true };
}
