import { MAX_FILES } from '#shared/limits';
import type { Entry } from '../scan/entry';
import type { FilesByRule } from '../workers/file-batch';

/** Which files each rule changes. A file counts once, even if both its name and its contents change. */
export class RuleTally {
  private readonly rules = new Map<string, { bits: Uint8Array; count: number }>();
  /** By rule, the rows of its table that matched in any file. */
  private readonly rows = new Map<string, Set<number>>();

  add(byRule: FilesByRule, entries: readonly Entry[]): void {
    for (const [rule, { files: indexes, rows }] of byRule) {
      for (const row of rows) this.rows.set(rule, (this.rows.get(rule) ?? new Set<number>()).add(row));
      if (indexes.length === 0) continue;
      const tally = this.rules.get(rule) ?? { bits: new Uint8Array(MAX_FILES / 8), count: 0 };
      this.rules.set(rule, tally);
      for (const index of indexes) {
        const id = entries[index]?.id ?? 0;
        const byte = tally.bits[id >> 3] ?? 0;
        tally.bits[id >> 3] = byte | (1 << (id & 7));
        if (tally.bits[id >> 3] !== byte) tally.count++;
      }
    }
  }

  forget(id: number): void {
    for (const tally of this.rules.values()) {
      const byte = tally.bits[id >> 3] ?? 0;
      tally.bits[id >> 3] = byte & ~(1 << (id & 7));
      if (tally.bits[id >> 3] !== byte) tally.count--;
    }
  }

  copy(): RuleTally {
    const copy = new RuleTally();
    for (const [rule, { bits, count }] of this.rules) copy.rules.set(rule, { bits: bits.slice(), count });
    for (const [rule, rows] of this.rows) copy.rows.set(rule, new Set(rows));
    return copy;
  }

  hasMatched(rule: string, row: number): boolean {
    return this.rows.get(rule)?.has(row) ?? false;
  }

  counts(): Record<string, number> {
    return Object.fromEntries([...this.rules].map(([rule, { count }]) => [rule, count]));
  }
}
