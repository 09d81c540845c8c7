/** The lines of the window's table, where companions share their photo's line and a long run of unchanged files is one line. */
import type { Row, View } from '#shared/protocol/preview';
import type { Preview } from './preview';
import type { Entry } from './scan/entry';
import type { Scan } from './scan/scan';

/** Fewer unchanged rows than this are quicker to read than to unfold. */
const MIN_RUN_ROWS = 5;

export interface Layout {
  /** The entry that stands first in each line. */
  lines: readonly Entry[];
  /** By that entry, all those of a line that has several. */
  runs: Map<Entry, Entry[]>;
  families: Map<Entry, { members: readonly Entry[]; isOpen: boolean }>;
  /** The companions that are shown under their unfolded photo. */
  unfolded: Set<Entry>;
}

const unfoldedLayout = (lines: readonly Entry[]): Layout => ({ lines, runs: new Map(), families: new Map(), unfolded: new Set() });

/** Whether a rule changes the entry, finds something in it or fails on it, ticked or not. */
function isTouched({ findings }: Preview, entry: Entry): boolean {
  const status = findings.statusOf(entry);
  if (status === 'changed' || status === 'problem') return true;
  return findings.isHeldBack(entry) || findings.markedPaths.has(entry.id) || findings.matchesOf(entry) > 0;
}

const isChosenByHand = ({ findings, input }: Preview, entry: Entry): boolean =>
  !findings.isTicked(entry) || input.choices.nameOf(entry) !== undefined;

/** A companion keeps its own line if there is anything to say of it that its photo's line does not. */
function goesAlong(preview: Preview, head: Entry, member: Entry): boolean {
  const { findings, input } = preview;
  const status = findings.statusOf(member);
  if (status === 'problem' || status !== findings.statusOf(head) || findings.isTicked(member) !== findings.isTicked(head)) return false;
  return findings.matchesOf(member) === 0 && !findings.warnings.warned.has(member.id) && input.choices.nameOf(member) === undefined;
}

function foldFamilies(preview: Preview, entries: readonly Entry[], opened: ReadonlySet<Entry>): Layout {
  const { families, followers } = preview.order;
  if (families.size === 0) return unfoldedLayout(entries);
  const lines: Entry[] = [];
  const layout = unfoldedLayout(lines);
  for (const entry of entries) {
    const members = families.get(entry)?.members;
    const head = members?.[0];
    if (!members || !head || !members.every((member) => member === head || (followers.has(member) && goesAlong(preview, head, member)))) {
      lines.push(entry);
    } else if (entry === head) {
      const isOpen = opened.has(head);
      layout.families.set(head, { members, isOpen });
      lines.push(head);
      for (const member of isOpen ? members.slice(1) : []) {
        lines.push(member);
        layout.unfolded.add(member);
      }
    }
  }
  return layout;
}

function foldRuns(preview: Preview, layout: Layout, opened: ReadonlySet<Entry>): Layout {
  // Until a rule does something, the person is still choosing among all the files.
  const isByRule = (entry: Entry): boolean =>
    isTouched(preview, entry) && !(preview.order.families.get(entry)?.members ?? [entry]).some((member) => isChosenByHand(preview, member));
  if (!layout.lines.some(isByRule)) return layout;
  const lines: Entry[] = [];
  let run: Entry[] = [];
  const endRun = (): void => {
    const [first] = run;
    if (!first) return;
    if (run.length < MIN_RUN_ROWS || run.some((entry) => opened.has(entry))) for (const entry of run) lines.push(entry);
    else {
      lines.push(first);
      layout.runs.set(first, layout.families.size === 0 ? run : run.flatMap((entry) => layout.families.get(entry)?.members ?? entry));
    }
    run = [];
  };
  for (const entry of layout.lines) {
    if (isTouched(preview, entry) || isChosenByHand(preview, entry) || preview.findings.warnings.warned.has(entry.id)) {
      endRun();
      lines.push(entry);
    } else run.push(entry);
  }
  endRun();
  return { ...layout, lines };
}

const lastLayouts = new WeakMap<Scan, { view: string; version: string; layout: Layout }>();

/**
 * Folds need the whole preview. While the next one works, the lines stay as they were, so that a keystroke neither waits for all the
 * files nor makes the table jump.
 */
export function layoutOf(preview: Preview, view: View, listEntries: () => readonly Entry[]): Layout {
  if (!view.opened || view.search !== '' || view.show !== 'all') return unfoldedLayout(listEntries());
  const { scan } = preview.input;
  const keys = { view: JSON.stringify(view), version: `${preview.id} ${preview.version}` };
  const last = lastLayouts.get(scan);
  if (last?.view === keys.view) {
    const hasFolds = last.layout.runs.size + last.layout.families.size > 0;
    if (preview.ended ? last.version === keys.version : hasFolds) return last.layout;
  }
  if (!preview.ended) return unfoldedLayout(listEntries());
  const opened = new Set(view.opened.flatMap((path) => preview.find(path) ?? []));
  const layout = foldRuns(preview, foldFamilies(preview, listEntries(), opened), opened);
  lastLayouts.set(scan, { ...keys, layout });
  return layout;
}

/** Tells each row of a page what its line stands for. */
export function withFolds({ lines, runs, families, unfolded }: Layout, start: number, rows: Row[]): Row[] {
  return rows.map((row, offset) => {
    const entry = lines[start + offset];
    if (!entry) return row;
    const [run, family] = [runs.get(entry), families.get(entry)];
    if (run) return { ...row, unchangedRun: run.length };
    if (family) return { ...row, companions: { names: family.members.slice(1).map(({ name }) => name), isOpen: family.isOpen } };
    return unfolded.has(entry) ? { ...row, isCompanion: true } : row;
  });
}

/** The entries of lines `first` to `last`. Folded companions come too only `withCompanions`. */
export function entriesInLines({ lines, runs, families }: Layout, first: number, last: number, withCompanions: boolean): Entry[] {
  const range = lines.slice(first, last + 1);
  if (runs.size + families.size === 0) return range;
  const followers = new Set(
    withCompanions ? [] : [...families.values()].flatMap(({ members, isOpen }) => (isOpen ? [] : members.slice(1))),
  );
  const ofLine = (entry: Entry): Entry | readonly Entry[] =>
    runs.get(entry) ?? (families.get(entry)?.isOpen === false ? (families.get(entry)?.members ?? entry) : entry);
  return range.flatMap(ofLine).filter((entry) => !followers.has(entry));
}
