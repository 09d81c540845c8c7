import type { Note } from '#shared/plan/notes';
import type { Order } from '../order/order';
import { pathOf, type Entry, type LeftOut } from '../scan/entry';
import type { Scan } from '../scan/scan';
import type { Findings } from '../state/findings';

/** Rows for files that the rules never saw, but that refer to a file which moves. */
export class AddedRows {
  /** By path. */
  readonly entries = new Map<string, Entry>();
  readonly leftOut: LeftOut[] = [];
  /** Worked out when the first row is asked for, since most previews ask for none. */
  private known?: { takenAlong: Map<string, Entry>; withoutRow: Set<string>; nextId: number };

  constructor(
    private readonly scan: Scan,
    private readonly order: Order,
    private readonly findings: Findings,
  ) {}

  /** The entry of the file's row, which is added if it has none. `found` has the id -1 where the scan lacks the file. */
  rowFor(found: Entry): Entry {
    const known = (this.known ??= this.survey());
    const path = pathOf(found);
    const own = found.id >= 0 ? found : known.takenAlong.get(path);
    if (own && !known.withoutRow.has(path)) return own;
    let entry = this.entries.get(path);
    if (!entry) {
      this.entries.set(path, (entry = { ...found, id: known.nextId++ }));
      this.findings.addUnseen(entry);
    }
    return entry;
  }

  leaveOut(entry: Entry, note: Note): void {
    this.leftOut.push({ ...entry, id: -1, note });
  }

  private survey(): NonNullable<AddedRows['known']> {
    const { families, undated, dropped } = this.order;
    const withoutRow = new Set([...undated, ...[...dropped.keys()].filter((entry) => !families.has(entry))].map(pathOf));
    const takenAlong = new Map<string, Entry>();
    let nextId = this.scan.entries.length;
    for (const entry of families.keys()) {
      if (entry.isTakenAlong) takenAlong.set(pathOf(entry), entry);
      nextId = Math.max(nextId, entry.id + 1);
    }
    return { takenAlong, withoutRow, nextId };
  }
}
