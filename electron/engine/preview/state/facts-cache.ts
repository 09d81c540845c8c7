import type { Taken } from '#shared/media/taken';
import { isPaperKey } from '#shared/rules/core/paper-facts';
import type { FactGroup, Facts } from '#shared/rules/core/types';
import { IS_DUPLICATE } from '#shared/rules/kinds/sort-by-kind';
import { Door } from '../../system/contents/door';
import { pathOf, type Entry } from '../scan/entry';
import type { Scan } from '../scan/scan';
import type { RuleWorker } from '../workers/rule-worker';

const OCR_KEY = 'paper:with-ocr';

/** Metadata by path, each group read once. */
export class FactsCache {
  /** The dates taken, by path, as settled for a whole scan under the options that `key` stands for. */
  dating: { scan: Scan; key: string; dates: ReadonlyMap<string, Taken> } | null = null;
  /** By path, what the album tokens give. Null unless a rule uses them. */
  albums: ReadonlyMap<string, Facts> | null = null;
  /** Null unless a rule sets duplicates aside. */
  duplicates: ReadonlyMap<Entry, unknown> | null = null;
  /** That of the newest scan. Of a file that it refuses, only the size and the times are known. */
  door = new Door();
  private readonly known = new Map<string, { groups: readonly FactGroup[]; facts: Facts }>();

  of(entry: Entry): Facts {
    return this.duplicates?.has(entry) ? { ...this.settled(entry), [IS_DUPLICATE]: 1 } : this.settled(entry);
  }

  private settled(entry: Entry): Facts {
    const album = this.albums?.get(pathOf(entry));
    const facts = album ? { ...this.asRead(entry), ...album } : this.asRead(entry);
    const taken = this.dating?.dates.get(pathOf(entry));
    return taken && taken !== facts['taken'] ? { ...facts, taken } : facts;
  }

  /** What the file says by itself. */
  asRead(entry: Entry): Facts {
    return this.known.get(pathOf(entry))?.facts ?? {};
  }

  has(entry: Entry, groups: readonly FactGroup[]): boolean {
    const known = this.known.get(pathOf(entry));
    return groups.every((group) => known?.groups.includes(group));
  }

  hasPaperFacts(entry: Entry, groups: readonly FactGroup[], ocr: boolean): boolean {
    return this.has(entry, groups) && this.asRead(entry)[OCR_KEY] === Number(ocr);
  }

  /** They take the place of its earlier ones, since each keystroke in a label asks for another. */
  setPaperFacts(entry: Entry, groups: readonly FactGroup[], ocr: boolean, facts: Facts): void {
    const before = this.known.get(pathOf(entry));
    const others = Object.entries(before?.facts ?? {}).filter(([key]) => !isPaperKey(key));
    this.known.set(pathOf(entry), {
      groups: (before?.groups ?? []).filter((group) => !isPaperKey(group)).concat(groups),
      facts: { ...Object.fromEntries(others), ...facts, [OCR_KEY]: Number(ocr) },
    });
  }

  forget(path: string): void {
    if (this.known.delete(path) && this.dating) this.dating.key = '';
  }

  async load(entries: readonly Entry[], groups: readonly FactGroup[], worker: RuleWorker): Promise<void> {
    const lacking = new Map<string, { groups: FactGroup[]; paths: string[] }>();
    for (const entry of entries) {
      const path = pathOf(entry);
      const unknown = groups.filter((group) => !this.known.get(path)?.groups.includes(group));
      const missing = unknown.filter((group) => group === 'stat' || !this.door.refusalOf(entry));
      if (missing.length === 0) continue;
      const request = lacking.get(missing.join()) ?? { groups: missing, paths: [] };
      lacking.set(missing.join(), request);
      request.paths.push(path);
    }
    for (const request of lacking.values()) {
      const read = await worker.run('readAllFacts', request);
      request.paths.forEach((path, index) => {
        const before = this.known.get(path);
        this.known.set(path, {
          groups: before?.groups.concat(request.groups) ?? request.groups,
          facts: { ...before?.facts, ...read[index] },
        });
      });
    }
  }
}
