import { documentKindOf, leavesLinks } from '#shared/file-kinds/documents';
import type { Note } from '#shared/plan/notes';
import type { LeftOutCounts } from '#shared/protocol/preview';
import { UNSEARCHED_NOTE } from '../../formats/documents/read';
import { isRefusal } from '../../system/contents/door';
import { pathOf, type Entry, type LeftOut } from '../scan/entry';
import type { Findings } from './findings';

/** Counts a preview's rows for its status. What the person unticked is kept apart from what Rebatch skips. */
export class RowCounts {
  readonly totals = { problems: 0, clashes: 0, skipped: 0, matches: 0 };
  private readonly leftOut: LeftOutCounts = {
    unticked: { files: 0, matches: 0, rows: 0 },
    skippedFor: {},
    unsearched: {},
    inCloud: { files: 0, bytes: 0 },
  };
  /** A file may be passed over twice: by the rules, and by the search for links. */
  private readonly downloads = new Set<string>();
  private unseenCounted = 0;

  constructor(private readonly findings: Findings) {}

  add(entry: Entry): void {
    const { findings, totals } = this;
    const status = findings.statusOf(entry);
    const skipNote = findings.skipNoteOf(entry);
    if (status === 'skipped' || skipNote) {
      totals.skipped++;
      this.addSkipped(entry, skipNote ?? findings.problemOf(entry));
    }
    if (findings.hasUnticked(entry)) this.addUnticked(entry);
    const content = findings.contentOf(entry);
    if (content && 'left' in content && leavesLinks(content.left) && findings.isTicked(entry))
      this.leftOut.withLinksLeft = (this.leftOut.withLinksLeft ?? 0) + 1;
    totals.matches += (content?.kind === 'edited' ? content.typed?.listedCount : undefined) ?? findings.matchesOf(entry);
    if (status === 'changed' || (status === 'unchanged' && findings.otherNamesOf(entry).length > 0) || findings.wasWarnedOf(entry))
      findings.countWarnings(entry);
    if (status !== 'problem') return;
    totals.problems++;
    const code = findings.problemOf(entry)?.code;
    if (code === 'same-target' || code === 'target-exists') totals.clashes++;
  }

  /** `unseen` is what the rules never saw. It only ever grows. */
  leftOutWith(unseen: readonly LeftOut[]): LeftOutCounts {
    for (const entry of unseen.slice(this.unseenCounted)) this.addSkipped(entry, entry.note);
    this.unseenCounted = unseen.length;
    return structuredClone(this.leftOut);
  }

  private addUnticked(entry: Entry): void {
    const { findings } = this;
    const { unticked } = this.leftOut;
    unticked.rows++;
    if (findings.isTicked(entry)) unticked.matches += findings.matchesOf(entry) - findings.editsOf(entry);
    else unticked.files++;
  }

  private addSkipped(entry: Entry, note: Note | undefined): void {
    const { skippedFor, unsearched, inCloud } = this.leftOut;
    const document = note?.message === UNSEARCHED_NOTE.message && documentKindOf(entry.name);
    if (document) unsearched[document] = (unsearched[document] ?? 0) + 1;
    if (note) skippedFor[note.code] = (skippedFor[note.code] ?? 0) + 1;
    if (!isRefusal(note) || this.downloads.has(pathOf(entry))) return;
    inCloud.files = this.downloads.add(pathOf(entry)).size;
    inCloud.bytes += note.bytes;
  }
}
