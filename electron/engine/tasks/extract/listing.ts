import type { ExtractFile, ExtractRow, ExtractStatus } from '#shared/protocol/extract';
import { RuleError } from '#shared/rules/core/errors';
import { Cancelled, problemOf } from '../../system/errors';
import type { Extraction } from './extraction';
import type { Page } from '../../preview/workers/extract/page';

/** Nobody scrolls further, and rows are held in memory. */
export const MAX_LISTED_RESULTS = 200_000;
const REPORT_MS = 50;

/** An extraction as the window sees it: the first results, and counts of them all. */
export class Listing {
  readonly rows: ExtractRow[] = [];
  readonly files: ExtractFile[] = [];
  /** Never rejects: a failure is in the status. */
  readonly finished: Promise<void>;
  extraction: Extraction | null = null;
  private readonly abort = new AbortController();
  private readonly counts = { done: 0, total: 0, filesWithResults: 0, problems: 0, skipped: 0 };
  private end: Pick<ExtractStatus, 'phase' | 'message' | 'fault'> | null = null;
  private nextFileRow = 0;

  constructor(
    readonly id: number,
    starting: Promise<Extraction>,
    private readonly onChange: (listing: Listing) => void,
  ) {
    this.finished = this.run(starting)
      .catch((error: unknown) => {
        if (error instanceof RuleError) this.end = { phase: 'invalid', message: null, fault: error.toFault() };
        else this.end = { phase: 'stopped', message: error instanceof Cancelled ? null : problemOf(error).message, fault: null };
      })
      .then(() => onChange(this));
  }

  get ended(): boolean {
    return this.end !== null;
  }

  get status(): ExtractStatus {
    const files = this.extraction?.scan.entries.length ?? 0;
    return {
      extractId: this.id,
      ...(this.end ?? { phase: this.extraction?.scan.done ? 'working' : 'scanning', message: null, fault: null }),
      ...this.counts,
      files,
      done: Math.min(this.counts.done, files),
      listed: this.rows.length,
      groups: this.extraction?.finder.groups ?? [],
    };
  }

  cancel(): void {
    this.abort.abort();
  }

  private async run(starting: Promise<Extraction>): Promise<void> {
    this.extraction = await starting;
    this.onChange(this);
    let reportedMs = -Infinity;
    for await (const page of this.extraction.pages(() => (this.rows.length < MAX_LISTED_RESULTS ? 'rows' : 'count'), this.abort.signal)) {
      this.take(page);
      if (performance.now() - reportedMs < REPORT_MS) continue;
      reportedMs = performance.now();
      this.onChange(this);
    }
    this.end = { phase: 'ready', message: null, fault: null };
  }

  private take({ rows, count, ended }: Page): void {
    const { counts } = this;
    for (const row of rows.slice(0, MAX_LISTED_RESULTS - this.rows.length)) this.rows.push(row);
    counts.total += count;
    counts.done += ended.length;
    for (const file of ended) {
      const { path, relativePath, status } = file;
      if (status === 'read' && file.count === 0) continue;
      const note = file.note?.message ?? null;
      this.files.push({ path, relativePath, status, count: file.count, firstRow: this.nextFileRow, note });
      this.nextFileRow += file.count;
      if (file.count > 0) counts.filesWithResults++;
      if (status !== 'read') counts[status === 'problem' ? 'problems' : 'skipped']++;
    }
  }
}
