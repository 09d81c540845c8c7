import type { Api } from '#shared/protocol/method';
import type { tableMethods } from '#shared/protocol/tables';
import { readColumns, readPathList } from './path-lists';
import { readLayout, readTable } from './read';

export const tableHandlers: Api<typeof tableMethods> = {
  readTable,
  tableLayout: readLayout,
  readPathList: ({ source, ...how }) => readPathList(source, how),
  readColumns: async ({ source, encoding }) => ({ columns: await readColumns(source, encoding) }),
};
