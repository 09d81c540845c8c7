import { formatCount } from '#shared/format';
import { addTo } from '#shared/lists';
import { baseName, joinName, splitName } from '#shared/plan/names';
import type { Api } from '#shared/protocol/method';
import type { Row } from '#shared/protocol/preview';
import type { PastedNames, sheetMethods } from '#shared/protocol/sheet';
import { pathKey, unmatchedRows } from '#shared/rules/kinds/map';
import { CSV_MARK, csvLine, NAME_SHEET_HEADINGS, tabbedLine } from '#shared/tables/csv-out';
import { checkRoomFor, readPastedColumn } from '#shared/tables/pasted-names';
import { UserError } from '#shared/user-error';
import { pathOf, relativePathOf, type Entry } from '../scan/entry';
import { saveFile } from '../../system/io/save-file';
import { encodeUtf8 } from '../../system/utf8';
import type { Preview } from '../preview';
import type { Session } from '../session';
import { entriesInLines } from '../folds';
import { entriesOf, linesOf } from '../views';

/** As many as a sheet of Excel or LibreOffice has. */
const MAX_COPIED_ROWS = 1_048_576;
const ROWS_PER_WRITE = 2000;
const STATUS_WORDS: Record<Row['status'], string> = {
  pending: '',
  unchanged: 'Unchanged',
  changed: 'Changed',
  problem: 'Problem',
  skipped: 'Skipped',
};

/** The name that the entry will have, with the way there from its own folder, as it would be typed by hand. */
function newNameOf({ findings }: Preview, entry: Entry, { newPath, ticked }: Row): string {
  if (newPath === null || !ticked) return entry.name;
  const { prefix } = entry.folder;
  const wanted = findings.wantedPath(entry) ?? prefix;
  const folders = wanted.slice(0, wanted.lastIndexOf('/') + 1);
  return (folders.startsWith(prefix) ? folders.slice(prefix.length) : prefix.replace(/[^/]+/g, '..') + folders) + baseName(newPath);
}

function* csvOf(preview: Preview, entries: readonly Entry[]): Generator<Uint8Array> {
  yield encodeUtf8(CSV_MARK + csvLine(NAME_SHEET_HEADINGS));
  for (let start = 0; start < entries.length; start += ROWS_PER_WRITE) {
    const lines = entries.slice(start, start + ROWS_PER_WRITE).map((entry) => {
      const row = preview.findings.rowOf(entry);
      const status = row.ticked || entry.id < 0 ? STATUS_WORDS[row.status] : 'Left out';
      return csvLine([row.relativePath, newNameOf(preview, entry, row), row.ticked ? row.edits : 0, status, row.note?.message ?? '']);
    });
    yield encodeUtf8(lines.join(''));
  }
}

/** A name may end with the old extension or with the one that the rules give. Without either it gets the latter. */
function withExtension({ findings }: Preview, entry: Entry, name: string): string {
  const extensionOf = (path: string): string => splitName(baseName(path), entry.kind === 'folder').ext;
  const extensions = [extensionOf(findings.wantedPath(entry) ?? entry.name), extensionOf(entry.name)];
  const hasOne = extensions.some((ext) => ext !== '' && name.toLowerCase().endsWith(`.${ext.toLowerCase()}`));
  return hasOne ? name : joinName(name, extensions[0] ?? '');
}

function placeNames(preview: Preview, rows: readonly Entry[], text: string): PastedNames {
  const column = readPastedColumn(text);
  const pasted: PastedNames = { names: [], unmatched: [] };
  const give = (entry: Entry | undefined, name: string): void => {
    if (!entry || entry.id < 0) return;
    pasted.names.push({ path: pathOf(entry), name: withExtension(preview, entry, name), was: preview.input.choices.nameOf(entry) ?? null });
  };
  if (column.kind === 'in-order') {
    checkRoomFor((column.names.at(-1)?.offset ?? 0) + 1, rows.length);
    for (const { offset, name } of column.names) give(rows[offset], name);
    return pasted;
  }
  // Two given folders may hold the same path. Its rows then take their names in order.
  const waiting = new Map<string, Entry[]>();
  for (const entry of preview.entries) {
    const key = pathKey(relativePathOf(entry));
    addTo(waiting, key, entry);
  }
  for (const { oldPath, name } of column.names) {
    const entry = waiting.get(pathKey(oldPath))?.shift();
    if (entry) give(entry, name);
    else pasted.unmatched.push(oldPath);
  }
  return pasted;
}

export const sheetHandlers = (session: Session): Api<typeof sheetMethods> => ({
  async rowsAsText({ view, first, last, cells }) {
    const preview = await session.settled();
    const entries = entriesInLines(linesOf(preview, view), first, last, true);
    if (entries.length > MAX_COPIED_ROWS)
      throw new UserError(`At most ${formatCount(MAX_COPIED_ROWS)} rows can be copied. Export the list as CSV instead.`);
    const names = (entry: Entry): string => tabbedLine([relativePathOf(entry), newNameOf(preview, entry, preview.findings.rowOf(entry))]);
    return { text: cells === 'paths' ? entries.map(pathOf).join('\n') : entries.map(names).join(''), count: entries.length };
  },
  async saveRows({ view, file }) {
    const preview = await session.settled();
    const entries = entriesOf(preview, view);
    await saveFile(file, csvOf(preview, entries));
    return { count: entries.length };
  },
  async readPastedNames({ view, first, text }) {
    const preview = await session.settled();
    return placeNames(preview, entriesInLines(linesOf(preview, view), first, Infinity, false), text);
  },
  async unmatchedRows({ ruleId }) {
    const { input, progress, planned } = await session.settled();
    const { recipe, scan } = input;
    const rule = recipe.rules.find(({ id }) => id === ruleId);
    if (rule?.kind === 'pairs' && rule.enabled && planned)
      return rule.pairs.flatMap(([from], row) => (from === '' || progress.tally.hasMatched(ruleId, row) ? [] : [row]));
    return rule?.kind === 'map' ? unmatchedRows(rule, scan.entries.map(relativePathOf)).map(({ row }) => row) : [];
  },
});
