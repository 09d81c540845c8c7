/** The letters, marks and digits of all alphabets, as the inside of a character class. */
export const WORD_CHARACTERS = '\\p{Alphabetic}\\p{M}\\p{Nd}_';

const BEYOND_ASCII = /[^\0-\x7f]/;
export const isAscii = (text: string): boolean => !BEYOND_ASCII.test(text);

/** Whether `at` lies between the halves of a surrogate pair. */
export const cutsPair = (text: string, at: number): boolean =>
  at > 0 && at < text.length && (text.charCodeAt(at) & 0xfc00) === 0xdc00 && (text.charCodeAt(at - 1) & 0xfc00) === 0xd800;

/** The whole code point that starts at `at`; '' past the end. */
export const characterAt = (text: string, at: number): string => text.slice(at, at + (cutsPair(text, at + 1) ? 2 : 1));

const WORD_CHARACTER = new RegExp(`[${WORD_CHARACTERS}]`, 'u');

/** Whether a stretch without letters or digits goes on beyond either end, as `==` does in `===`. Such a stretch is no whole word. */
export function cutsRowOfSigns(text: string, start: number, end: number): boolean {
  const goesOn = end > start && (text[start - 1] === text[start] || text[end] === text[end - 1]);
  return goesOn && !WORD_CHARACTER.test(text.slice(start, end));
}

export interface Escape {
  text: string;
  length: number;
}

const NAMED_ESCAPES: Record<string, string> = { a: '\x07', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const RADIXES: Record<string, number> = { x: 16, o: 8, d: 10 };
const CODED_ESCAPE = /\\(?:x[\da-fA-F]{1,2}|o[0-7]{1,3}|d\d{1,3}|c[^\\])/y;
const UTF8_ESCAPES = /\\x(?:[cd][\da-f]|e[\da-f]\\x[89ab][\da-f]|f[0-4](?:\\x[89ab][\da-f]){2})\\x[89ab][\da-f]/iy;

/** What a sticky pattern matches at `at`; '' for nothing. */
export function matchAt(sticky: RegExp, text: string, at: number): string {
  sticky.lastIndex = at;
  return sticky.exec(text)?.[0] ?? '';
}

/** Reads sed's escapes for one character at the backslash at `at`. Bytes that spell a UTF-8 character are that character. */
export function readEscape(text: string, at: number): Escape | null {
  const named = NAMED_ESCAPES[text.charAt(at + 1)];
  if (named) return { text: named, length: 2 };
  const bytes = matchAt(UTF8_ESCAPES, text, at);
  try {
    if (bytes) return { text: decodeURIComponent(bytes.replaceAll('\\x', '%')), length: bytes.length };
  } catch {
    // Not UTF-8 after all: each escape stands by itself.
  }
  const coded = matchAt(CODED_ESCAPE, text, at);
  if (!coded) return null;
  const radix = RADIXES[coded.charAt(1)];
  const code = radix ? parseInt(coded.slice(2), radix) : coded.toUpperCase().charCodeAt(2) ^ 0x40;
  return { text: String.fromCharCode(code), length: coded.length };
}
