import { randomUUID } from 'node:crypto';
import type { Stored } from '#shared/plan/plan';
import type { Needles } from '#shared/rules/core/types';
import type { Scan } from '../scan/scan';
import { fs } from '../../system/fs';
import { rulesOut } from '../../formats/text/needles';
import { NO_NEEDLE, type ContentResult } from '../workers/content-result';
import { RuleTally } from './rule-tally';

/** Patches stay in memory up to this much in all; after that only tiny ones do. */
const MEMORY_BUDGET_BYTES = 64 * 1024 * 1024;
const KEEP_BYTES = { roomy: 128 * 1024, tight: 128 };

export interface ContentQuery {
  scan: Scan;
  /** Equal for equal results; null where results depend on which files are ticked. */
  rulesKey: string | null;
  needles: Needles | null;
  encoding: string | null;
  documents: boolean;
  linkTargets: boolean;
}

/** What one stack of rules makes of one scan's files. Previews that differ only in ticks and order share it. */
export class ContentCache {
  /** By entry id. */
  readonly results: (ContentResult | undefined)[] = [];
  readonly tally = new RuleTally();
  readonly spoolFolder: string;
  private keptBytes = 0;

  constructor(
    private readonly query: ContentQuery,
    scratchFolder: string,
  ) {
    this.spoolFolder = `${scratchFolder}/${randomUUID()}`;
  }

  /** The last cache if it still holds; else a new one that knows which files need no second reading. */
  static after(last: ContentCache | null, query: ContentQuery, scratchFolder: string): ContentCache {
    const known = last?.query;
    const sameFiles = last && known?.scan === query.scan && known.encoding === query.encoding;
    const sameText = known?.documents === query.documents && known.linkTargets === query.linkTargets;
    if (sameFiles && sameText && query.rulesKey !== null && known.rulesKey === query.rulesKey) return last;
    const cache = new ContentCache(query, scratchFolder);
    if (sameFiles && known.needles && query.needles && rulesOut(known.needles, query.needles)) {
      for (const result of last.results) cache.results.push(result === NO_NEEDLE ? result : undefined);
    }
    last?.discard();
    return cache;
  }

  get keepBytes(): number {
    return this.keptBytes < MEMORY_BUDGET_BYTES ? KEEP_BYTES.roomy : KEEP_BYTES.tight;
  }

  set(id: number, result: ContentResult): void {
    // Without holes, the array stays a plain one in V8.
    while (this.results.length < id) this.results.push(undefined);
    this.results[id] = result;
    if (result.kind === 'edited') this.count(result.patch);
    if (result.kind === 'edited' && result.shown) this.count(result.shown.text);
    if (result.kind === 'edited' && result.asRead) this.count(result.asRead);
    if (result.kind === 'split') for (const { patch } of result.pieces) this.count(patch);
  }

  forget(id: number): void {
    if (id < this.results.length) this.results[id] = undefined;
    this.tally.forget(id);
  }

  discard(): void {
    fs.rm(this.spoolFolder, { recursive: true, force: true }, () => undefined);
  }

  private count(patch: Stored): void {
    if (patch instanceof Uint8Array) this.keptBytes += patch.length;
  }
}
