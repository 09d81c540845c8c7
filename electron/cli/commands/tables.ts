/** Reads the table or list that a flag names, and says what was guessed. */
import { describeFirstRow, isList, UndecidedColumns, type Guesses, type Table } from '#shared/tables/table';
import { UserError } from '#shared/user-error';
import { fullPath } from '../../engine/system/paths/paths';
import type { Call } from '../call/parse';
import { sayLines } from '../output/terminal';
import { visible } from '../output/text';
import type { Session } from '../session';
import { sheetNote, sourceOf } from './inputs';

/** A heading that holds a comma stands in quotes, as in CSV. */
const splitColumns = (typed: string): string[] =>
  [...typed.matchAll(/(?:^|,)\s*(?:"((?:[^"]|"")*)"\s*(?=,|$)|([^,]*))/g)].map(([, inQuotes, bare = '']) =>
    (inQuotes?.replaceAll('""', '"') ?? bare).trim(),
  );

function notesOf(kind: Table['kind'], { sheet, firstRow, remarks = [] }: Guesses): string[] {
  const otherwise = firstRow?.isHeader ? `--header no makes it ${isList(kind) ? 'an item' : 'a pair'}.` : '--header yes leaves it out.';
  return [...(sheet ? [sheetNote(sheet)] : []), ...(firstRow ? [`${describeFirstRow(firstRow, kind)} ${otherwise}`] : []), ...remarks];
}

export async function readTable<Kind extends Table['kind']>(
  session: Session,
  kind: Kind,
  name: string,
  { flags, operands }: Call,
): Promise<Table & { kind: Kind }> {
  const { sheet, firstRow, remarks, ...table } = await session.engine
    .readTable({
      kind,
      source: await sourceOf(session, name),
      encoding: flags.encoding ?? null,
      header: flags.header && flags.header === 'yes',
      sheet: flags.sheet,
      columns: flags.columns === undefined ? undefined : splitColumns(flags.columns),
      among: operands.map(fullPath),
    })
    .catch((error: unknown) => {
      if (!(error instanceof UndecidedColumns)) throw error;
      throw new UserError(`${error.message} --columns takes headings or letters, as in --columns ${error.likely.join()}`);
    });
  sayLines(notesOf(kind, { sheet, firstRow, remarks }).map((note) => visible(`${name}: ${note}`)));
  return table as Table & { kind: Kind };
}
