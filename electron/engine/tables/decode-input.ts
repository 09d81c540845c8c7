import { UserError } from '#shared/user-error';
import { decodeText } from '../text/detect';

const WORKBOOK = /^(?:504b0304|d0cf11e0)/;
/** Such a file is too short to tell other encodings apart, and a wrong guess would be written into many files. */
const SAFE_GUESSES = ['windows-1252', 'shift_jis', 'utf-16le', 'utf-16be'];
/** Western text has its accents among plain letters. A run of high bytes is another alphabet. */
const OTHER_ALPHABET = /[\x80-\x9f\xa1-\xff]{4}/;

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split(/\r\n?|\n/).length;

/** The text of a table, list, script or recipe. Throws a `UserError` rather than misread it. */
export async function decodeInput(bytes: Buffer, encoding: string | null): Promise<string> {
  if (WORKBOOK.test(bytes.toString('hex', 0, 4))) throw new UserError('It is a workbook, not text. Save the sheet as CSV.');
  const decoded = await decodeText(bytes, { fallback: encoding });
  if (decoded && !decoded.guessed) return decoded.text;
  const raw = bytes.toString('latin1');
  if (!decoded) {
    throw new UserError(`It is not text: line ${lineAt(raw, raw.indexOf('\0'))} holds a NUL byte. Save it as plain text, in UTF-8.`);
  }
  const { codec, text } = decoded;
  if (SAFE_GUESSES.includes(codec.name) && !(codec.name === 'windows-1252' && OTHER_ALPHABET.test(raw))) return text;
  const asUtf8 = bytes.toString();
  throw new UserError(
    `Its encoding is not clear: line ${lineAt(asUtf8, asUtf8.indexOf('\ufffd'))} is not UTF-8. Save it as UTF-8, or name its encoding.`,
  );
}
