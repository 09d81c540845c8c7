import type { Api } from '#shared/protocol/method';
import type { tableMethods } from '#shared/protocol/tables';
import { readColumns, readPathList, readTable } from './read';

export const tableHandlers: Api<typeof tableMethods> = {
  readTable: ({ kind, source, encoding }) => readTable(kind, source, encoding),
  readPathList: ({ source, column, base }) => readPathList(source, column, base),
  readColumns: async ({ source }) => ({ columns: await readColumns(source) }),
};
