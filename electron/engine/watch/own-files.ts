import { joinPath, pathUnder } from '#shared/plan/names';
import { makesFile, type Plan } from '#shared/plan/plan';
import type { Batches } from '../apply/batches';
import type { Journal } from '../history/journal';
import { realDisk } from '../system/disk';
import { lookAt } from './arrivals';

/** Tells a file from a later one of the same name. */
function identityOf(path: string): string | undefined {
  const stats = lookAt(path);
  return stats && `${stats.ino} ${stats.birthtimeMs}`;
}

const placedBy = ({ moves, edits }: Plan): string[] => [
  ...moves.map((move) => move.to),
  ...edits.filter(makesFile).map((edit) => edit.path),
];

/** The files in a folder that Rebatch itself put there, in this process or another. They are no arrivals. */
export class OwnFiles {
  private readonly identities = new Map<string, string>();
  /** For each batch, the last of its runs that was seen committed. */
  private readonly seenRuns: Map<string, number | undefined>;
  /** Where batches that are still running take files from, since a rollback puts them back. */
  private readonly mayReturn = new Map<string, string[]>();

  constructor(
    private readonly folder: string,
    private readonly batches: Batches,
  ) {
    this.seenRuns = new Map(batches.read().journals.map(({ id, state }) => [id, state.committed?.run]));
  }

  has(path: string): boolean {
    const identity = this.identities.get(path);
    return identity !== undefined && identity === identityOf(path);
  }

  add(path: string): void {
    if (pathUnder(this.folder, path) === null) return;
    const identity = identityOf(path);
    if (identity === undefined) return;
    if (lookAt(path)?.isDirectory()) for (const name of realDisk.list(path).names) this.add(joinPath(path, name));
    else this.identities.set(path, identity);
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
    for (const path of placedBy(journal.readRun(committed.run).plan)) this.add(path);
    this.seenRuns.set(journal.id, committed.run);
    this.mayReturn.delete(journal.id);
  }
}
