import { isUtf8 } from 'node:buffer';
import { isAbsolute } from 'node:path';
import { isTableName } from '#shared/file-kinds/tables';
import { MAX_TABLE_BYTES } from '#shared/limits';
import { joinPath, parentOf } from '#shared/plan/names';
import type { PathList, TextSource } from '#shared/protocol/tables';
import { UserError } from '#shared/user-error';
import type { TableReading } from '#shared/tables/parse';
import type { TableRow } from '#shared/tables/rows';
import { describeSheet, type GuessedTable, type Table, type TableChoices, type TableLayout } from '#shared/tables/table';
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
import { fileNamer } from './file-names';
import { openWorkbook, takeSheet, type Workbook } from './workbook';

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

async function open(source: TextSource, encoding: string | null): Promise<string | Workbook> {
  if ('text' in source) {
    checkSize(source.text.length);
    return source.text;
  }
  const bytes = await bytesOf(source);
  return (await openWorkbook(bytes)) ?? decodeInput(bytes, encoding);
}

/** Puts the file's name before the cause of a failure. */
async function naming<Result>(source: TextSource, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    const message = `${'file' in source ? `${source.file}: ` : ''}${problemOf(error).message}`;
    throw error instanceof UserError ? Object.assign(error, { message }) : new UserError(message);
  }
}

interface TableRequest extends TableChoices {
  kind: Table['kind'];
  source: TextSource;
  encoding: string | null;
  among?: string[];
}

const readingOf = ({ kind, source, among, columns, header }: TableRequest): TableReading => ({
  columns,
  header,
  isCsv: 'file' in source && isTableName(source.file),
  namesFile: kind === 'map' && among ? fileNamer(among) : undefined,
});

export const readTable = (request: TableRequest): Promise<GuessedTable> =>
  naming(request.source, async () => {
    const { parseTable } = await import('#shared/tables/parse');
    const opened = await open(request.source, request.encoding);
    if (typeof opened === 'string') {
      if (request.sheet !== undefined) throw new UserError('It is no workbook, so it has no sheets.');
      return parseTable(request.kind, opened, readingOf(request));
    }
    const { rows, sheet } = takeSheet(opened, request.sheet);
    try {
      return { ...parseTable(request.kind, rows, readingOf(request)), ...(sheet && { sheet }) };
    } catch (error) {
      if (sheet && error instanceof UserError) error.message = `${describeSheet(sheet)} ${error.message}`;
      throw error;
    }
  });

/** So many sheets, and so many rows of each, are searched for the names of the files. */
const SEARCHED = { sheets: 12, rows: 200 };

function sheetNamingMostFiles(workbook: Workbook, { namesFile }: TableReading): string | undefined {
  if (!namesFile || workbook.length < 2) return undefined;
  const filesIn = (rows: TableRow[]): number => rows.slice(0, SEARCHED.rows).filter(({ cells }) => cells.some(namesFile)).length;
  const shown = workbook.filter(({ isHidden }) => !isHidden).slice(0, SEARCHED.sheets);
  const [best] = shown.map(({ name, rows }) => ({ name, files: filesIn(rows()) })).sort((a, b) => b.files - a.files);
  return best?.files ? best.name : undefined;
}

export const readLayout = (request: TableRequest): Promise<TableLayout> =>
  naming(request.source, async () => {
    const { parseLayout } = await import('#shared/tables/parse');
    const [opened, reading] = [await open(request.source, request.encoding), readingOf(request)];
    if (typeof opened === 'string') return { ...parseLayout(request.kind, opened, reading), sheets: [] };
    const { rows, name } = takeSheet(opened, request.sheet ?? sheetNamingMostFiles(opened, reading));
    const layout = parseLayout(request.kind, rows, reading);
    const isOnly = opened.every((other) => other.name === name || other.isHidden || other.rows().length === 0);
    return { ...layout, isPlain: layout.isPlain && isOnly, sheets: opened.map((one) => one.name), sheet: name };
  });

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
  if (!workbook && wanted !== undefined) throw new UserError('It is no workbook, so it has no sheets.');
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
