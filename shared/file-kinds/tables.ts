/** A file whose quoted cells may hold line breaks. */
export const isTableName = (name: string): boolean => /\.(?:csv|tsv|tab|psv)$/i.test(name);

export const isWorkbookName = (name: string): boolean => /\.(?:xls[xm]|ods)$/i.test(name);

/** What may stand between the cells of a table, in order of trust: a tab is seldom part of a cell. */
export const SEPARATORS = ['\t', ';', ',', '|'];
