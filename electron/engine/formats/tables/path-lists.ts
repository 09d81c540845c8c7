import { isUtf8 } from 'node:buffer';
import { isAbsolute } from 'node:path';
import { joinPath, parentOf } from '#shared/plan/names';
import type { PathList, TextSource } from '#shared/protocol/tables';
import { UserError } from '#shared/user-error';
import type { TableRow } from '#shared/tables/rows';
import { fs } from '../../system/fs';
import { fullPath, native } from '../../system/paths/paths';
import { decodeUtf8 } from '../../system/utf8';
import { codecFor } from '../text/codec';
import { decodeText } from '../text/detect';
import { weighEncodings } from '../text/likely';
import { decodeInput } from './decode-input';
import { bytesOf, checkSize, naming, NO_SHEETS } from './source';
import { openWorkbook, takeSheet } from './workbook';

export const readColumns = (source: TextSource, encoding: string | null): Promise<string[]> =>
  naming(source, async () =>
    (await import('#shared/tables/path-list')).parseHeadings((await readingsOf(source, { encoding, column: '' })).texts[0] ?? ''),
  );

/** Every cell is in quotes, so that no other separator can seem to fit, and each row is on the line of its number. */
const asText = (rows: readonly TableRow[]): string =>
  rows
    .map(({ number, cells }, at) => {
      const gap = '\n'.repeat(Math.max(0, number - (rows[at - 1]?.number ?? 1)));
      return gap + cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join('\t');
    })
    .join('');

/** The texts that a list of paths may be, likeliest first. */
async function readingsOf(
  source: TextSource,
  { encoding, column, sheet: wanted }: Pick<ListReading, 'encoding' | 'column' | 'sheet'>,
): Promise<{ texts: string[] } & Pick<PathList, 'sheet'>> {
  if ('text' in source) {
    checkSize(source.text.length);
    return { texts: [source.text] };
  }
  const bytes = await bytesOf(source);
  const workbook = await openWorkbook(bytes);
  if (!workbook && wanted !== undefined) throw new UserError(NO_SHEETS);
  if (!workbook) return { texts: await decodingsOf(bytes, encoding) };
  const { rows, sheet } = takeSheet(workbook, wanted);
  if (column !== null) return { texts: [asText(rows)], sheet };
  const { readOneColumn } = await import('#shared/tables/one-column');
  return { texts: [readOneColumn(rows, {}, false).items.join('\n')], sheet };
}

/** A list that is not UTF-8 may be in a legacy encoding, or hold names that are not UTF-8. */
async function decodingsOf(bytes: Buffer, encoding: string | null): Promise<string[]> {
  const decoded = await decodeText(bytes, { fallback: encoding });
  // `find -print0` ends each path with one NUL.
  if (!decoded && (bytes.at(-1) !== 0 || bytes.includes('\0\0'))) return [await decodeInput(bytes, encoding)];
  if (isUtf8(bytes) || decoded?.codec.lineFeed.length === 2) return [decoded?.text ?? decodeUtf8(bytes)];
  if (!decoded) return [decodeUtf8(bytes), ...(encoding ? [(await codecFor(encoding)).decode(bytes)] : [])];
  // The disk tells which is right: a wrong reading names no file.
  const others = decoded.guess ? (await weighEncodings(decoded.guess.sample)).possible : [];
  return [...new Set([decoded.text, decodeUtf8(bytes), ...others.map((codec) => codec.decode(bytes))])];
}

interface ListReading {
  column: string | null;
  base: string | null;
  encoding: string | null;
  header?: boolean;
  sheet?: string;
}

export const readPathList = (source: TextSource, { base, header, ...reading }: ListReading): Promise<PathList> =>
  naming(source, async () => {
    const { parsePathList, parsePathTable } = await import('#shared/tables/path-list');
    const { column } = reading;
    const folder = base ?? ('file' in source ? parentOf(fullPath(source.file)) : null);
    const resolve = (path: string): string => {
      if (isAbsolute(path)) return fullPath(path);
      if (folder === null) throw new UserError(`“${path}” is not a full path, and there is no folder to start from.`);
      return fullPath(joinPath(folder, path));
    };
    const pathsIn = (text: string): string[] => parsePathList(text, column).slice(header && column === null ? 1 : 0);
    const { texts, sheet } = await readingsOf(source, reading);
    const [text = '', ...otherTexts] = texts;
    // A heading outside ASCII is found in only one of the readings.
    const otherPaths = otherTexts.filter((other) => column === null || other.includes(column)).map(pathsIn);
    const table = column === null ? null : parsePathTable(text, column);
    const paths = (table?.rows.map(({ path }) => path) ?? pathsIn(text)).map((path, index) => {
      const readings = [path, ...otherPaths.map((other) => other[index] ?? path)];
      const others = readings
        .flatMap((one) => [one, one.trim(), one.normalize('NFC'), one.normalize('NFD')])
        .filter((other) => other !== path);
      // As written comes first: a name may really begin or end with a space.
      const found = others.length === 0 ? path : [path, ...others].find((spelling) => fs.existsSync(native(resolve(spelling))));
      return resolve(found ?? path);
    });
    return {
      paths,
      ...(sheet && { sheet }),
      table: table && { ...table, rows: table.rows.map((row, index) => ({ ...row, path: paths[index] ?? row.path })) },
    };
  });
