import type { LeftOutCounts } from '#shared/protocol/preview';
import type { Note } from '#shared/plan/notes';
import type { Entry, LeftOut } from '../scan/entry';
import type { Findings } from './findings';

/** Counts what takes no part in a batch, and keeps the person's own choices apart from Rebatch's reasons. */
export class LeftOutTally {
  private readonly counts: LeftOutCounts = { unticked: { files: 0, matches: 0, rows: 0 }, skippedFor: {} };
  private unseenCounted = 0;

  add(entry: Entry, findings: Findings): void {
    if (!findings.hasUnticked(entry)) return;
    const { unticked } = this.counts;
    unticked.rows++;
    if (findings.isTicked(entry)) unticked.matches += findings.matchesOf(entry) - findings.editsOf(entry);
    else unticked.files++;
  }

  skip(note: Note | undefined): void {
    const { skippedFor } = this.counts;
    if (note) skippedFor[note.code] = (skippedFor[note.code] ?? 0) + 1;
  }

  /** `unseen` is what the rules never saw. It only ever grows. */
  with(unseen: readonly LeftOut[]): LeftOutCounts {
    for (; this.unseenCounted < unseen.length; this.unseenCounted++) this.skip(unseen[this.unseenCounted]?.note);
    return structuredClone(this.counts);
  }
}
