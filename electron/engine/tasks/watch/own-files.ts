import { joinPath, pathUnder } from '#shared/plan/names';
import { makesFile, type Plan } from '#shared/plan/plan';
import type { Batches } from '../../batch/batches';
import type { Journal } from '../../batch/history/journal';
import { lookQuietly, realDisk } from '../../system/io/disk';

/** Tells a file from a later one of the same name. */
export function identityOf(path: string): string | undefined {
  const stats = lookQuietly(path);
  return stats && `${stats.ino} ${stats.birthtimeMs}`;
}

const placedBy = ({ moves, edits, copies }: Plan): string[] => [
  ...moves.map((move) => move.to),
  ...copies.map((copy) => copy.path),
  ...edits.filter(makesFile).map((edit) => edit.path),
];

/** The files in a folder that Rebatch itself put there, in this process or another. They are no arrivals. */
export class OwnFiles {
  private readonly identities = new Map<string, string>();
  /** For each batch, the last of its runs that was seen committed. */
  readonly seenRuns: Map<string, number>;
  /** Until the history has been read once after a restart. A crash may have cut the watch off just after it edited a file. */
  private countsEdits: boolean;
  /** Where batches that are still running take files from, since a rollback puts them back. */
  private readonly mayReturn = new Map<string, string[]>();

  constructor(
    private readonly folder: string,
    private readonly batches: Batches,
    private readonly onAdd: (path: string) => void,
    seenEarlier?: Record<string, number>,
  ) {
    this.seenRuns = new Map(
      batches.read().journals.map(({ id, state }) => [id, (seenEarlier ? seenEarlier[id] : state.committed?.run) ?? 0]),
    );
    this.countsEdits = seenEarlier !== undefined;
  }

  has(path: string): boolean {
    const identity = this.identities.get(path);
    return identity !== undefined && identity === identityOf(path);
  }

  add(path: string): void {
    if (pathUnder(this.folder, path) === null) return;
    const identity = identityOf(path);
    if (identity === undefined) return;
    if (lookQuietly(path)?.isDirectory()) for (const name of realDisk.list(path).names) this.add(joinPath(path, name));
    else {
      this.identities.set(path, identity);
      this.onAdd(path);
    }
  }

  /** The news of a removal may come late, after the file is back. */
  forgetIfGone(path: string): void {
    if (!this.has(path)) this.identities.delete(path);
  }

  /** Learns from the history what was applied, undone or redone. False while a batch is open, whose files are not yet in place. */
  catchUp(): boolean {
    const { journals, interrupted } = this.batches.read();
    for (const journal of journals) this.learnFrom(journal);
    if (interrupted.length > 0) return false;
    for (const path of [...this.mayReturn.values()].flat()) this.add(path);
    this.mayReturn.clear();
    this.countsEdits = false;
    return true;
  }

  private learnFrom(journal: Journal): void {
    const { committed, open } = journal.state;
    if (open && !this.mayReturn.has(journal.id)) {
      this.mayReturn.set(
        journal.id,
        journal.readRun(open.run).plan.moves.map((move) => move.from),
      );
    }
    if (open || !committed || committed.run === this.seenRuns.get(journal.id)) return;
    const { plan } = journal.readRun(committed.run);
    for (const path of placedBy(plan)) this.add(path);
    if (this.countsEdits) for (const { path } of plan.edits) this.add(path);
    this.seenRuns.set(journal.id, committed.run);
    this.mayReturn.delete(journal.id);
  }
}
