import { isUtf8 } from 'node:buffer';
import { isAbsolute } from 'node:path';
import { MAX_TABLE_BYTES } from '#shared/limits';
import { joinPath, parentOf } from '#shared/plan/names';
import type { PathList, TextSource } from '#shared/protocol/tables';
import { UserError } from '#shared/user-error';
import type { GuessedTable, Table } from '#shared/tables/table';
import { withRegularFile } from '../metadata/regular-file';
import { asBuffer } from '../../system/io/bytes';
import { problemOf } from '../../system/errors';
import { fs } from '../../system/fs';
import { fullPath, native } from '../../system/paths/paths';
import { decodeUtf8 } from '../../system/utf8';
import { codecFor } from '../text/codec';
import { decodeText } from '../text/detect';
import { weighEncodings } from '../text/likely';
import { decodeInput } from './decode-input';
import { sheetText, type Shape } from './sheet-text';

function checkSize(size: number): void {
  if (size > MAX_TABLE_BYTES) throw new UserError(`It is larger than ${MAX_TABLE_BYTES / 2 ** 20} MiB, the most that Rebatch takes.`);
}

async function bytesOf(source: Exclude<TextSource, { text: string }>): Promise<Buffer> {
  if ('bytes' in source) {
    checkSize(source.bytes.length);
    return asBuffer(source.bytes);
  }
  const bytes = await withRegularFile(fullPath(source.file), (file) => {
    checkSize(file.size);
    return Promise.resolve(file.read(0, file.size));
  });
  if (bytes) return bytes;
  // This throws the true cause for a file that is missing or out of reach.
  fs.statSync(native(fullPath(source.file)));
  throw new UserError('It is not a plain file.');
}

async function textOf(source: TextSource, encoding: string | null, shape: Shape = 'table'): Promise<string> {
  if ('text' in source) {
    checkSize(source.text.length);
    return source.text;
  }
  const bytes = await bytesOf(source);
  return (await sheetText(bytes, shape)) ?? decodeInput(bytes, encoding);
}

/** Puts the file's name before the cause of a failure. */
async function naming<Result>(source: TextSource, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw new UserError(`${'file' in source ? `${source.file}: ` : ''}${problemOf(error).message}`);
  }
}

export const readTable = (kind: Table['kind'], source: TextSource, encoding: string | null, header?: boolean): Promise<GuessedTable> =>
  naming(source, async () =>
    (await import('#shared/tables/parse')).parseTable(
      kind,
      await textOf(source, encoding, kind === 'list' || kind === 'names' ? 'list' : 'table'),
      header,
    ),
  );

export const readColumns = (source: TextSource, encoding: string | null): Promise<string[]> =>
  naming(source, async () =>
    (await import('#shared/tables/path-list')).parseHeadings((await readingsOf(source, encoding, 'table'))[0] ?? ''),
  );

/** The ways to read a list, likeliest first. One that is not UTF-8 may be in a legacy encoding, or hold names that are not UTF-8. */
async function readingsOf(source: TextSource, encoding: string | null, shape: Shape): Promise<string[]> {
  if ('text' in source) return [await textOf(source, null)];
  const bytes = await bytesOf(source);
  const sheet = await sheetText(bytes, shape);
  if (sheet !== null) return [sheet];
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
}

export const readPathList = (source: TextSource, { column, base, encoding, header }: ListReading): Promise<PathList> =>
  naming(source, async () => {
    const { parsePathList, parsePathTable } = await import('#shared/tables/path-list');
    const folder = base ?? ('file' in source ? parentOf(fullPath(source.file)) : null);
    const resolve = (path: string): string => {
      if (isAbsolute(path)) return fullPath(path);
      if (folder === null) throw new UserError(`“${path}” is not a full path, and there is no folder to start from.`);
      return fullPath(joinPath(folder, path));
    };
    const pathsIn = (text: string): string[] => parsePathList(text, column).slice(header && column === null ? 1 : 0);
    const [text = '', ...otherTexts] = await readingsOf(source, encoding, column === null ? 'list' : 'table');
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
    return { paths, table: table && { ...table, rows: table.rows.map((row, index) => ({ ...row, path: paths[index] ?? row.path })) } };
  });
