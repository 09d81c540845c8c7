import { isAbsolute } from 'node:path';
import { MAX_TABLE_BYTES } from '#shared/limits';
import { joinPath, parentOf } from '#shared/plan/names';
import type { PathList, TextSource } from '#shared/protocol/tables';
import { UserError } from '#shared/user-error';
import type { Table } from '#shared/tables/table';
import { withRegularFile } from '../metadata/regular-file';
import { asBuffer } from '../system/bytes';
import { problemOf } from '../system/errors';
import { fs } from '../system/fs';
import { fullPath, native } from '../system/paths';
import { decodeUtf8 } from '../system/utf8';
import { decodeText } from '../text/detect';
import { decodeInput } from './decode-input';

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
  if (!bytes) throw new UserError('It is not a plain file.');
  return bytes;
}

async function textOf(source: TextSource, encoding: string | null): Promise<string> {
  if ('text' in source) {
    checkSize(source.text.length);
    return source.text;
  }
  return decodeInput(await bytesOf(source), encoding);
}

/** Puts the file's name before the cause of a failure. */
async function naming<Result>(source: TextSource, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw new UserError(`${'file' in source ? `${source.file}: ` : ''}${problemOf(error).message}`);
  }
}

export const readTable = (kind: Table['kind'], source: TextSource, encoding: string | null): Promise<Table> =>
  naming(source, async () => (await import('#shared/tables/parse')).parseTable(kind, await textOf(source, encoding)));

export const readColumns = (source: TextSource): Promise<string[]> =>
  naming(source, async () => (await import('#shared/tables/path-list')).parseHeadings(await textOf(source, null)));

/** The ways to read a list, likeliest first. One that is not UTF-8 may be in a legacy encoding, or hold names that are not UTF-8. */
async function readingsOf(source: TextSource): Promise<string[]> {
  if ('text' in source) return [await textOf(source, null)];
  const bytes = await bytesOf(source);
  const decoded = await decodeText(bytes);
  // `find -print0` ends each path with one NUL.
  if (!decoded) return [bytes.at(-1) === 0 && !bytes.includes('\0\0') ? decodeUtf8(bytes) : await decodeInput(bytes, null)];
  return decoded.guessed && decoded.codec.lineFeed.length === 1 ? [decoded.text, decodeUtf8(bytes)] : [decoded.text];
}

export const readPathList = (source: TextSource, column: string | null, base: string | null): Promise<PathList> =>
  naming(source, async () => {
    const { parsePathList, parsePathTable } = await import('#shared/tables/path-list');
    const folder = base ?? ('file' in source ? parentOf(fullPath(source.file)) : null);
    const resolve = (path: string): string => {
      if (isAbsolute(path)) return fullPath(path);
      if (folder === null) throw new UserError(`“${path}” is not a full path, and there is no folder to start from.`);
      return fullPath(joinPath(folder, path));
    };
    const [text = '', rawText] = await readingsOf(source);
    const rawPaths = rawText !== undefined && column === null ? parsePathList(rawText, null) : [];
    const table = column === null ? null : parsePathTable(text, column);
    const paths = (table?.rows.map(({ path }) => path) ?? parsePathList(text, null)).map((path, index) => {
      const others = [rawPaths[index] ?? path, path.trim(), path.normalize('NFC'), path.normalize('NFD')].filter((other) => other !== path);
      // As written comes first: a name may really begin or end with a space.
      const found = others.length === 0 ? path : [path, ...others].find((spelling) => fs.existsSync(native(resolve(spelling))));
      return resolve(found ?? path);
    });
    return { paths, table: table && { ...table, rows: table.rows.map((row, index) => ({ ...row, path: paths[index] ?? row.path })) } };
  });
