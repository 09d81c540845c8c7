import { isTableName } from '#shared/file-kinds/tables';
import type { TextSource } from '#shared/protocol/tables';
import { UserError } from '#shared/user-error';
import type { TableReading } from '#shared/tables/parse';
import type { TableRow } from '#shared/tables/rows';
import { describeSheet, type GuessedTable, type Table, type TableChoices, type TableLayout } from '#shared/tables/table';
import { decodeInput } from './decode-input';
import { fileNamer } from './file-names';
import { bytesOf, checkSize, naming, NO_SHEETS } from './source';
import { openWorkbook, takeSheet, type Workbook } from './workbook';

async function open(source: TextSource, encoding: string | null): Promise<string | Workbook> {
  if ('text' in source) {
    checkSize(source.text.length);
    return source.text;
  }
  const bytes = await bytesOf(source);
  return (await openWorkbook(bytes)) ?? decodeInput(bytes, encoding);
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
      if (request.sheet !== undefined) throw new UserError(NO_SHEETS);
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
