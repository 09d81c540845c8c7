import { documentKindOf } from '#shared/file-kinds/documents';
import type { LeftOutCounts } from '#shared/protocol/preview';
import type { Note } from '#shared/plan/notes';
import { UNSEARCHED_NOTE } from '../formats/documents/read';
import type { Entry, LeftOut } from './scan/entry';
import type { Findings } from './state/findings';

/** Counts what takes no part in a batch, and keeps the person's own choices apart from Rebatch's reasons. */
export class LeftOutTally {
  private readonly counts: LeftOutCounts = { unticked: { files: 0, matches: 0, rows: 0 }, skippedFor: {}, unsearched: {} };
  private unseenCounted = 0;

  add(entry: Entry, findings: Findings): void {
    if (!findings.hasUnticked(entry)) return;
    const { unticked } = this.counts;
    unticked.rows++;
    if (findings.isTicked(entry)) unticked.matches += findings.matchesOf(entry) - findings.editsOf(entry);
    else unticked.files++;
  }

  skip(entry: Entry, note: Note | undefined): void {
    const { skippedFor, unsearched } = this.counts;
    const document = note?.message === UNSEARCHED_NOTE.message && documentKindOf(entry.name);
    if (document) unsearched[document] = (unsearched[document] ?? 0) + 1;
    if (note) skippedFor[note.code] = (skippedFor[note.code] ?? 0) + 1;
  }

  /** `unseen` is what the rules never saw. It only ever grows. */
  with(unseen: readonly LeftOut[]): LeftOutCounts {
    for (const entry of unseen.slice(this.unseenCounted)) this.skip(entry, entry.note);
    this.unseenCounted = unseen.length;
    return structuredClone(this.counts);
  }
}
