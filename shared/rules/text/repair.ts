/** Mends garbled text. Sound text can look garbled by chance, so each repair is made only where its result reads as a language. */
import type { Scope } from '../core/primitives';
import { isAscii } from './characters';
import { DOS_AMERICAN, DOS_WESTERN, MAC_ROMAN, WINDOWS_CYRILLIC, WINDOWS_WESTERN } from './code-pages';

/** Text may have been garbled more than once. */
const MAX_ROUNDS = 4;
const RAW_BYTES = /[\udc80-\udcff]+/gu;
/** Western words have few accents in a row, and some plain letters. */
const WORD_OF_BYTES = /[\udc80-\udcff]{4}|(?<![a-z\udc80-\udcff])[\udc80-\udcff]{2,}(?![a-z\udc80-\udcff])/iu;
const BEYOND_ASCII = /[^\0-\x7f]+/g;

function fromUtf8(bytes: readonly number[]): string | null {
  try {
    return decodeURIComponent(bytes.map((byte) => `%${byte.toString(16).padStart(2, '0')}`).join(''));
  } catch {
    return null;
  }
}

/** A Latin letter in a case that suits the letter before it, or a sign that does not cut a word. */
function fitsBetween(before: string, character: string, after: string): boolean {
  const [endsWord, startsWord] = [/\p{L}/u.test(before), /\p{L}/u.test(after)];
  if (/[À-ÖØ-ÞŠŽŒ]/.test(character)) return !/\p{Ll}/u.test(before);
  if (/[à-öø-ÿšžœ]/.test(character)) return !/\p{Lu}/u.test(after);
  if (/[ß’´–—·]/.test(character)) return true;
  if (/[”…»™®]/.test(character)) return !startsWord;
  if (/[‘“«¿¡]/.test(character)) return !endsWord;
  return /[•€£¥§©°²³½×ºª\xa0]/.test(character) && !(endsWord && startsWord);
}

/** Bytes that are not UTF-8 are read as Western text. Other alphabets cannot be told apart from so few bytes, and stay. */
function readLegacyBytes(text: string): string {
  const runs = text.match(RAW_BYTES);
  const stem = text.replace(/\.\w{1,5}$/, '');
  const letters = stem.match(/[a-z]/gi)?.length ?? 0;
  if (!runs || WORD_OF_BYTES.test(text) || runs.join('').length > 2 * letters) return text;
  // Japanese bytes alternate with what looks like single letters, and would pass for DOS's accents.
  for (const page of /[a-z]{2}/i.test(stem) ? [WINDOWS_WESTERN, DOS_WESTERN] : [WINDOWS_WESTERN]) {
    const read = text.replace(/[\udc80-\udcff]/gu, (byte) => page.charAt(byte.charCodeAt(0) - 0xdc80));
    const fits = (character: string, at: number): boolean =>
      character === text[at] || fitsBetween(read.charAt(at - 1), character, read.charAt(at + 1));
    if (read.split('').every(fits)) return read;
  }
  return text;
}

/** No program escapes letters and digits, or leaves a percent sign bare. A slash or a control character must stay escaped in a name. */
function unescapePercents(text: string): string {
  if (!text.includes('%') || /%(?![\da-f]{2})/i.test(text)) return text;
  return text.replace(/(?:%[89a-f][\da-f])+|%[2-7][\da-f]/gi, (escapes, at: number) => {
    const bytes = escapes
      .slice(1)
      .split('%')
      .map((hex) => parseInt(hex, 16));
    const [before, after] = [text.charAt(at - 1), text.charAt(at + escapes.length)];
    const decoded = fromUtf8(bytes);
    if (decoded === null) {
      const latin = String.fromCharCode(...bytes);
      return bytes.length <= 2 && /[a-z]/i.test(before) && /^[À-ÿ]+$/.test(latin) && fitsBetween(before, latin, after) ? latin : escapes;
    }
    const isPercentage = /\d/.test(before) && text.includes(' ') && decoded !== ' ';
    return isPercentage || /[a-z\d./\\\p{Cc}]/iu.test(decoded) ? escapes : decoded;
  });
}

const LATIN_OR_SIGN =
  /^(?:[\u0300-\u0328]|\ufe0f|[\xa0-\u017f\u01a0\u01a1\u01af\u01b0\u0218-\u021b\u018f\u0259\u02bc\u1ea0-\u1ef9\u2010-\u2027\u2030-\u203a\u20ac\u2116\u2122\u2190-\u2193\u2605\u2606\u2665\p{Emoji_Presentation}])$/u;
const OTHER_SCRIPT =
  /^[\u0900-\u0e5b\u0386-\u03ce\u0401-\u04e9\u0531-\u0586\u05d0-\u05ea\u0621-\u06cc\u10d0-\u10f0\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff5e]$/;
/** As in `IRMÃ”` or `HYVÄ…`: a word in capitals, and the sign that closes it. */
const CLOSED_WORD = /^.[…”“’‘»›™®—–\xa0]$/;

/** What the text was before its UTF-8 was read in this encoding. Stretches that cannot have come about so stay. */
function reread(text: string, page: string): string {
  const isWestern = page === WINDOWS_WESTERN;
  // Latin-1 has control characters where Windows has signs.
  const byteOf = (character: string): number =>
    isWestern && character < '\xa0' ? character.charCodeAt(0) : page.includes(character) ? page.indexOf(character) + 128 : 0xff;
  const decode = (run: string): string | null => fromUtf8([...run.replaceAll('\u2126', 'Ω')].map(byteOf));
  const isTelling = ({ 0: run, index = 0 }: RegExpMatchArray): boolean => {
    const decoded = decode(run);
    if (decoded === null) return false;
    // No name holds these by itself.
    if (/[\x80-\x9f]|├/.test(run)) return true;
    const characters = [...decoded];
    if (!characters.every((one) => LATIN_OR_SIGN.test(one) || OTHER_SCRIPT.test(one))) return false;
    if (characters.length > 1) return true;
    const [before, after] = [text.charAt(index - 1), text.charAt(index + run.length)];
    if (OTHER_SCRIPT.test(decoded)) return isWestern && run.length > 2 && !/[a-z]/i.test(before);
    if (!isWestern) return run.length > 2 || /[a-z]/i.test(before + after);
    return !(CLOSED_WORD.test(run) && /[A-Z]/.test(before) && !/[a-z]/i.test(after) && !run.startsWith('Â'));
  };
  return [...text.matchAll(BEYOND_ASCII)].some(isTelling) ? text.replace(BEYOND_ASCII, (run) => decode(run) ?? run) : text;
}

function rereadAsUtf8(text: string): string {
  // The second byte of à is a no-break space, which is often made a plain one.
  const restored = text.replace(/(?<=[a-z])Ã (?=[ .]|$)/g, 'Ã\xa0');
  for (const page of [WINDOWS_WESTERN, DOS_AMERICAN, DOS_WESTERN, MAC_ROMAN, WINDOWS_CYRILLIC]) {
    const result = reread(restored, page);
    if (result !== restored) return result;
  }
  return text;
}

/** Not all of NFC, which would also swap some Chinese characters for others and take Indian letters apart. */
export const joinAccents = (text: string): string =>
  text.replace(/\P{M}\p{M}+|[\u1100-\u11ff]{2,}/gu, (split) => (split.normalize().length < split.length ? split.normalize() : split));

/** A rule sees a name with its accents joined, so the filter can only ask that they stay so. */
export type RepairScope = Scope & { joinsAccents?: boolean };

export function repair(garbled: string): string {
  let text = garbled;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const unescaped = unescapePercents(text);
    const next = isAscii(unescaped) ? unescaped : joinAccents(rereadAsUtf8(joinAccents(readLegacyBytes(unescaped))));
    if (next === text) break;
    text = next;
  }
  return text;
}
