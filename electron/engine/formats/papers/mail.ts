import type { Address } from 'postal-mime';
import { WINDOWS_WESTERN } from '#shared/rules/text/code-pages';
import type { ByteSource } from '../../system/io/bytes';
import { markLength, utf16be, utf16le, utf8 } from '../text/codec';
import { cleaned, gridPage, type Paper, type PaperFault } from './paper';
import { findPrintedDates } from './printed-dates';

const MAX_BYTES = 64 * 1024 * 1024;
const MAX_LINES = 200;

/** Some versions of Node decode windows-1252 as Latin-1, which has controls in the place of its signs. */
const mended = (text: string): string => text.replace(/[\x80-\x9f]/g, (sign) => WINDOWS_WESTERN.charAt(sign.charCodeAt(0) - 0x80));
const oneLine = (text: string | undefined): string | undefined => cleaned(mended(text ?? '')) || undefined;
const nameOf = (who: Address | undefined): string | undefined => oneLine(who?.name) ?? oneLine(who?.address);

/** As the sender's clock showed it, so that a name is the same in every zone. */
function clockOf(line: string): { clockMs: number } | undefined {
  const [date] = findPrintedDates(line);
  const [, hours = 0, minutes = 0, seconds = 0] = (/(\d\d?):(\d\d):?(\d*)/.exec(line) ?? []).map(Number);
  return date && date.dayFirst === date.monthFirst
    ? { clockMs: date.dayFirst + ((hours * 60 + minutes) * 60 + seconds) * 1000 }
    : undefined;
}

async function textOfHtml(html: string): Promise<string> {
  const { Parser } = await import('htmlparser2');
  let [text, hidden] = ['', 0];
  const onTag = (name: string, step: number): void => {
    if (/^(?:style|script|title)$/.test(name)) hidden += step;
    else if (/^(?:p|div|br|tr|li|h\d|table)$/.test(name)) text += '\n';
    else if (/^t[dh]$/.test(name) && step < 0) text += '\t';
  };
  new Parser({
    onopentagname: (name) => onTag(name, 1),
    onclosetag: (name) => onTag(name, -1),
    ontext: (piece) => void (text += hidden > 0 ? '' : piece.replace(/\s+/g, ' ')),
  }).end(html);
  return text;
}

/** An editor may have saved it with a byte-order mark, or as UTF-16. */
function withoutMark(bytes: Buffer): Buffer {
  const codec = [utf8, utf16le, utf16be].find((one) => markLength(bytes, one) > 0);
  if (!codec) return bytes;
  const rest = bytes.subarray(markLength(bytes, codec));
  if (codec === utf8) return rest;
  // Whatever charset a part declares, its letters are now UTF-8. One in base64 or quoted-printable keeps its own.
  const parts = codec.decode(rest).split(/^(?=--)/m);
  const isPlain = (part: string): boolean => !/^content-transfer-encoding:\s*(?:base64|quoted-printable)/im.test(part);
  return Buffer.from(parts.map((part) => (isPlain(part) ? part.replace(/\bcharset="?[\w-]+"?/i, 'charset=utf-8') : part)).join(''));
}

export async function readMail(source: ByteSource): Promise<Paper | PaperFault> {
  if (source.size > MAX_BYTES) return { code: 'too-large', message: 'It is too large to read as a mail.' };
  const { default: PostalMime } = await import('postal-mime');
  const parsed = await PostalMime.parse(new Uint8Array(withoutMark(source.read(0, source.size)))).catch(() => null);
  if (!parsed) return { code: 'document', message: 'It is a damaged mail, and cannot be read.' };
  const header = (name: string): string | undefined => oneLine(parsed.headers.find(({ key }) => key === name)?.value);
  const dateLine = header('date') ?? '';
  const [from, to, subject] = [nameOf(parsed.from), nameOf(parsed.to?.[0]), oneLine(parsed.subject)];
  const body = mended(parsed.text ?? (await textOfHtml(parsed.html ?? '')));
  const rows = body.split(/\r?\n/).filter((line) => line.trim() !== '');
  const people = [parsed.from ?? [], parsed.to ?? [], parsed.cc ?? []].flat().map(({ name, address = '' }) => `${name} <${address}>`);
  return {
    pages: [
      gridPage(
        rows.slice(0, MAX_LINES).map((line) =>
          line
            .trim()
            .split(/\t+| {3,}/)
            .map((text) => ({ text })),
        ),
      ),
    ],
    text: [...people.map(mended), subject ?? '', body].join('\n'),
    pagesRead: Infinity,
    mail: { from, to, subject, date: clockOf(dateLine), dateLine: `Date: ${dateLine}` },
  };
}
