import { sequenceLength } from '../system/utf8';
import { codecFor, roundTrips, utf16be, utf16le, utf8, type Codec } from './codec';

const MULTI_BYTE = ['shift_jis', 'euc-jp', 'euc-kr', 'big5', 'gb18030'];
const LATIN = ['windows-1250', 'iso-8859-2', 'windows-1254', 'iso-8859-9'];
const WESTERN = ['windows-1252', 'iso-8859-1'];
/** On chardet's scale of 100. Below these its answers on short text are noise. */
const MULTI_BYTE_CONFIDENCE = 50;
const LEAD_OVER_WESTERN = 10;

/**
 * UTF-16 without a mark: spaces, digits and line ends put zeros on one side of the pairs, and the text has no control characters.
 * It misses a file with next to no ASCII, which then counts as binary; an array of 16-bit numbers can pass for text.
 */
export function guessUtf16(sample: Buffer): Codec | null {
  const zeros = [0, 0];
  for (let at = 0; at < sample.length; at++) if (sample[at] === 0) zeros[at % 2] = (zeros[at % 2] ?? 0) + 1;
  const [even = 0, odd = 0] = zeros;
  if (Math.max(even, odd) < Math.max(2, sample.length / 64) || Math.min(even, odd) * 4 > Math.max(even, odd)) return null;
  const codec = odd > even ? utf16le : utf16be;
  const text = codec.decode(sample).replace(/[\ud800-\udbff]$/, '');
  if (/[^\P{Cc}\t\n\r\f]|[\p{Cs}\p{Co}\p{Cn}]/u.test(text)) return null;
  // Any two letters of ASCII read as a Chinese character, so text that is not mostly ASCII must at least have lines.
  return Math.max(even, odd) * 4 > sample.length || text.includes('\n') ? codec : null;
}

function isMostlyUtf8(sample: Buffer): boolean {
  let balance = 0;
  for (let at = 0; at < sample.length;) {
    const length = sequenceLength(sample, at);
    if (length !== 1) balance += length === 0 ? -1 : length;
    at += length || 1;
  }
  return balance > 0;
}

/** `sample` holds whole lines that are not valid UTF-8. Windows-1252 is the answer unless the evidence is against it. */
export async function guessLegacy(sample: Buffer): Promise<Codec> {
  if (isMostlyUtf8(sample)) return utf8;
  const letters = sample.toString('latin1');
  const highBytes = letters.replace(/[^\x80-\xff]+/g, '').length;
  const inRuns = (letters.match(/[\x80-\xff]{3,}/g) ?? []).join('').length;
  const otherAlphabet = inRuns * 2 > highBytes;

  const shiftJis = await codecFor('shift_jis');
  if (/[\u3041-\u30fc]{2}/.test(shiftJis.decode(sample)) && roundTrips(shiftJis, sample)) return shiftJis;

  const { analyse } = await import('chardet');
  const matches = analyse(sample).map(({ name, confidence }) => ({ name: name.toLowerCase(), confidence }));
  const western = matches.find(({ name }) => WESTERN.includes(name))?.confidence ?? 0;
  for (const { name, confidence } of matches) {
    if (/^(utf|ascii|iso[-_]2022)/.test(name) || WESTERN.includes(name)) continue;
    const plausible = MULTI_BYTE.includes(name)
      ? confidence >= MULTI_BYTE_CONFIDENCE
      : LATIN.includes(name)
        ? !otherAlphabet && sample.length > 200 && confidence >= western + LEAD_OVER_WESTERN
        : otherAlphabet && confidence > 0;
    const codec = plausible ? await codecFor(name).catch(() => null) : null;
    if (codec && roundTrips(codec, sample)) return codec;
  }
  return codecFor('windows-1252');
}
