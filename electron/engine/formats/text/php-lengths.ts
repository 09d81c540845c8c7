/** PHP's `serialize` writes each string's length in bytes before it, as in `s:4:"acme";`, and cannot read the data if one is wrong. */
import { counted } from '#shared/format';
import type { Warning } from '#shared/plan/notes';
import { blocksOf, type ByteSource } from '../../system/io/bytes';

/** The quote is escaped in an SQL dump and in JSON, and doubled in CSV. */
const OPENING = /\bs:(\d{1,7}):(\\?)"/g;
const LONGEST_OPENING = 's:9999999:\\"'.length;
const QUOTE_BYTE = 0x22;

/** Each gives how many characters at a place stand for how many bytes of the string. */
type Spelling = (text: string, at: number) => [characters: number, bytes: number];

const doubled =
  (quote: string): Spelling =>
  (text, at) => [text[at] === quote && text[at + 1] === quote ? 2 : 1, 1];

const escaped: Spelling = (text, at) => {
  if (text[at] !== '\\') return doubled("'")(text, at);
  const unit = text[at + 1] === 'u' ? parseInt(text.slice(at + 2, at + 6), 16) : NaN;
  return Number.isNaN(unit) ? [2, 1] : [6, unit < 0x80 ? 1 : unit < 0x800 || (unit & 0xf800) === 0xd800 ? 2 : 3];
};

/** Null where the text ends too soon to tell. */
function hasLength(text: string, start: number, length: number, backslash: string): boolean | null {
  if (text.startsWith(`${backslash}";`, start + length)) return true;
  const readings: [Spelling, string, number][] = [
    [escaped, `${backslash}";`, start],
    [doubled("'"), '";', start],
  ];
  if (text[start] === '"') readings.push([doubled('"'), '"";', start + 1]);
  let isCut = false;
  for (const [spelling, closing, from] of readings) {
    let at = from;
    for (let left = length; left > 0 && at < text.length;) {
      const [characters, bytes] = spelling(text, at);
      [at, left] = [at + characters, left - bytes];
    }
    if (text.startsWith(closing, at)) return true;
    isCut ||= at + closing.length > text.length;
  }
  return isCut ? null : false;
}

const isDigit = (byte = 0): boolean => byte >= 0x30 && byte <= 0x39;

/** Far quicker than the pattern. A block's first bytes may end an opening that began in the block before. */
export function mayEndAnOpening(block: Buffer): boolean {
  const followsDigit = (ending: string): boolean => {
    for (let at = block.indexOf(ending); at >= 0; at = block.indexOf(ending, at + 1)) if (at === 0 || isDigit(block[at - 1])) return true;
    return false;
  };
  const firstQuote = block.indexOf(QUOTE_BYTE);
  return firstQuote >= 0 && (firstQuote < 2 || followsDigit(':"') || followsDigit(':\\"'));
}

/** It reads the source once, from front to back. */
function countStrings(source: ByteSource): { right: number; wrong: number } {
  const counts = { right: 0, wrong: 0 };
  let [rest, read] = ['', 0];
  for (const block of blocksOf(source)) {
    read += block.length;
    if (rest.length <= LONGEST_OPENING && !rest.includes('"') && !mayEndAnOpening(block)) {
      rest = block.toString('latin1', Math.max(0, block.length - LONGEST_OPENING));
      continue;
    }
    const text = rest + block.toString('latin1');
    let settled = Math.max(0, text.length - LONGEST_OPENING);
    for (const { 0: opening, 1: length, 2: backslash = '', index } of text.matchAll(OPENING)) {
      const isRight = hasLength(text, index + opening.length, Number(length), backslash);
      if (isRight === null && read < source.size) {
        settled = index;
        break;
      }
      counts[isRight ? 'right' : 'wrong']++;
      settled = Math.max(settled, index + opening.length);
    }
    rest = text.slice(settled);
  }
  return counts;
}

/** It compares the outcome with the original, so a rule that corrects the numbers too gets no warning. */
export function phpLengthWarning(original: ByteSource, edited: () => ByteSource): Warning | null {
  const before = countStrings(original);
  const spoilt = before.right === 0 ? 0 : countStrings(edited()).wrong - before.wrong;
  if (spoilt <= 0) return null;
  return {
    code: 'php-length',
    message:
      `${counted(spoilt, 'string no longer has', 'strings no longer have')} the length that PHP wrote before it, as in s:4:"text", so PHP ` +
      'cannot read that data. Use a text of the same length, or a tool that counts anew, such as wp search-replace.',
  };
}
