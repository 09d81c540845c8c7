import type { Api } from '#shared/protocol/method';
import type { tableMethods } from '#shared/protocol/tables';
import { readColumns, readPathList, readTable } from './read';

export const tableHandlers: Api<typeof tableMethods> = {
  readTable: ({ kind, source, encoding, header }) => readTable(kind, source, encoding, header),
  readPathList: ({ source, ...how }) => readPathList(source, how),
  readColumns: async ({ source, encoding }) => ({ columns: await readColumns(source, encoding) }),
};
