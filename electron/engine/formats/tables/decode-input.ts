import { UserError } from '#shared/user-error';
import { decodeText } from '../text/detect';
import { describeReadings, readingsOf } from '../text/readings';

const WORKBOOK = /^(?:504b0304|d0cf11e0)/;
/** Such a file is too short to tell other encodings apart, and a wrong guess would be written into many files. */
const SAFE_GUESSES = ['windows-1252', 'shift_jis'];

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split(/\r\n?|\n/).length;

/** The text of a table, list, script or recipe. Throws a `UserError` rather than misread it. */
export async function decodeInput(bytes: Buffer, encoding: string | null): Promise<string> {
  if (WORKBOOK.test(bytes.toString('hex', 0, 4))) throw new UserError('It is a workbook or another Office file, not text.');
  const decoded = await decodeText(bytes, { fallback: encoding });
  if (decoded && !decoded.guessed) return decoded.text;
  const raw = bytes.toString('latin1');
  if (!decoded) {
    throw new UserError(`It is not text: line ${lineAt(raw, raw.indexOf('\0'))} holds a NUL byte. Save it as plain text, in UTF-8.`);
  }
  const { text, guess } = decoded;
  if (
    !guess ||
    (guess.likely.every((codec) => codec.decode(bytes) === text) && guess.likely.some(({ name }) => SAFE_GUESSES.includes(name)))
  )
    return text;
  const asUtf8 = bytes.toString();
  throw new UserError(
    `Its encoding is not clear: line ${lineAt(asUtf8, asUtf8.indexOf('\ufffd'))} is not UTF-8. It may read ${describeReadings(readingsOf(guess.sample, guess.likely))}. Save it as UTF-8, or name its encoding.`,
  );
}
