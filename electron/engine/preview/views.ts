import { baseName, inAnyCase } from '#shared/plan/names';
import { sortNaturally } from '#shared/plan/natural-order';
import type { FactColumn } from '#shared/protocol/columns';
import type { Row, View } from '#shared/protocol/preview';
import { relativePathOf, type Entry } from './scan/entry';
import type { Findings } from './state/findings';
import { layoutOf, type Layout } from './folds';
import { sortedBy, SORTS } from './order/order';
import type { Preview } from './preview';

const STATUS_ORDER: Row['status'][] = ['problem', 'changed', 'pending', 'skipped', 'unchanged'];

const SHOWS: Record<Exclude<View['show'], 'all'>, (findings: Findings, entry: Entry) => boolean> = {
  changed(findings, entry) {
    const status = findings.statusOf(entry);
    // An unticked row stays in view, so that it can be ticked again.
    return status === 'changed' || (status === 'unchanged' && findings.isHeldBack(entry));
  },
  // A file that could not be searched must not pass for one without a match.
  matches(findings, entry) {
    const kind = findings.contentOf(entry)?.kind;
    return (kind === 'edited' ? findings.matchesOf(entry) > 0 : kind === 'problem') || findings.hasTyping(entry);
  },
  unticked: (findings, entry) => findings.hasUnticked(entry),
  problems: (findings, entry) => findings.statusOf(entry) === 'problem',
  warnings: (findings, entry) => findings.warnings.warned.has(entry.id),
  skipped: (findings, entry) => findings.skipNoteOf(entry) !== undefined || findings.statusOf(entry) === 'skipped',
};

const SORT_TEXT: Record<Exclude<View['sortBy'], 'order' | FactColumn>, (findings: Findings, entry: Entry) => string> = {
  name: (_, entry) => entry.name,
  newName: (findings, entry) => baseName(findings.wantedPath(entry) ?? entry.name),
  folder: (_, entry) => entry.folder.path,
  status: (findings, entry) => String(STATUS_ORDER.indexOf(findings.statusOf(entry))),
};

function select({ entries, findings, leftOut, input }: Preview, { show, code, search, sortBy, descending }: View): readonly Entry[] {
  let rows = show === 'skipped' ? entries.concat(leftOut) : entries;
  if (show !== 'all') rows = rows.filter((entry) => SHOWS[show](findings, entry));
  if (code !== undefined) rows = rows.filter((entry) => findings.problemOf(entry)?.code === code);
  if (search !== '') {
    const wanted = inAnyCase(search);
    rows = rows.filter((entry) => inAnyCase(`${relativePathOf(entry)}\n${findings.wantedPath(entry) ?? ''}`).includes(wanted));
  }
  if (sortBy === 'size' || sortBy === 'mtime' || sortBy === 'taken')
    rows = sortedBy(rows, (entry) => SORTS[sortBy].key(input.facts.of(entry)));
  else if (sortBy !== 'order') rows = sortNaturally(rows, (entry) => SORT_TEXT[sortBy](findings, entry));
  return descending ? [...rows].reverse() : rows;
}

const lastSelection = new WeakMap<Preview, { key: string; entries: readonly Entry[] }>();

/** The entries of a view, worked out once for all its pages. */
function selected(preview: Preview, view: View): readonly Entry[] {
  const key = JSON.stringify([preview.version, { ...view, opened: undefined }]);
  const last = lastSelection.get(preview);
  if (last?.key === key) return last.entries;
  const entries = select(preview, view);
  lastSelection.set(preview, { key, entries });
  return entries;
}

export const linesOf = (preview: Preview, view: View): Layout => layoutOf(preview, view, () => selected(preview, view));

/** One for each row. In a view that folds, that is the first of its line. */
export const entriesOf = (preview: Preview, view: View): readonly Entry[] => linesOf(preview, view).lines;
