import type { Plan } from '#shared/plan/plan';
import { NO_TOTALS, totalsOf, type Totals } from '#shared/plan/totals';
import type { PreviewStatus } from '#shared/protocol/preview';
import type { RuleFault } from '#shared/rules/core/errors';
import { messageOf } from '#shared/user-error';
import { Cancelled } from '../system/errors';
import { Pace } from '../system/pace';
import { mediaCounts } from './media-counts';
import { plainOrder, putInOrder, type Order } from './order/order';
import { tickDocuments } from './stages/tick-documents';
import type { Entry, LeftOut } from './scan/entry';
import { check } from './stages/check';
import { choose } from './stages/choose';
import { compile, InvalidRules } from './stages/compile';
import type { PreviewInput, Progress, Rows, StageContext } from './stages/context';
import { followReferences, type Followed } from './stages/follow-references';
import { makePlan, type Planned } from './stages/make-plan';
import { place } from './stages/place';
import { readFacts } from './stages/read-facts';
import { followScan, runRules, showFirstRows } from './stages/run-rules';
import { chooseTimes } from './stages/set-times';
import { typeLines } from './stages/type-lines';
import { Findings } from './state/findings';
import { RowCounts } from './state/row-counts';
import { RuleTally } from './state/rule-tally';

const NO_ORDER = plainOrder([]);
const MAX_LISTED_FOLDERS = 1000;

/** One run of the rules over a scan: from the first row to the checked plan. */
export class Preview {
  readonly findings: Findings;
  readonly progress: Progress = {
    beganMs: performance.now(),
    started: false,
    looksInside: true,
    names: null,
    contents: null,
    tally: new RuleTally(),
  };
  /** Rises whenever rows may have changed. */
  version = 0;
  /** Never rejects: a failure is in the status. */
  readonly finished: Promise<void>;
  private readonly abort = new AbortController();
  /** The value of the latest stage that has changed the rows. */
  private reached: Rows & Partial<Pick<Followed, 'order' | 'added'>>;
  private result: { planned: Planned; totals: Totals } | null = null;
  private counts: RowCounts;
  private end: Pick<PreviewStatus, 'phase' | 'message'> | null = null;
  private faults: RuleFault[] = [];

  constructor(
    readonly id: number,
    readonly input: PreviewInput,
  ) {
    this.reached = { entries: input.scan.entries, leftOut: input.scan.leftOut };
    this.findings = new Findings(input.choices);
    this.counts = new RowCounts(this.findings);
    this.finished = this.run()
      .catch((error: unknown) => (error instanceof InvalidRules ? this.endInvalid(error.faults) : this.fail(error)))
      .catch((error: unknown) => this.fail(error))
      .then(() => this.announce());
  }

  /** The row of stages. A feature goes into the list of one of them, and adds no branch here. */
  private async runStages(context: StageContext): Promise<{ planned: Planned; counts: RowCounts }> {
    await showFirstRows(context);
    const chosen = await choose(context);
    const facts = await readFacts(context, chosen);
    const order = await putInOrder(context, chosen, facts);
    this.show({ order, entries: order.entries, leftOut: this.leftOut });
    const ruled = this.show(await runRules(context, order));
    const typed = this.show(await typeLines(context, ruled));
    await chooseTimes(context, typed);
    await tickDocuments(context);
    const placed = await place(context, typed);
    const followed = this.show(await followReferences(context, placed));
    const planned = this.show(await makePlan(context, followed));
    return { planned, counts: await check(context, planned) };
  }

  /** In the order of numbering, once that is known. */
  get entries(): readonly Entry[] {
    return this.reached.entries;
  }

  /** What the rules never saw. */
  get leftOut(): readonly LeftOut[] {
    return this.reached.leftOut;
  }

  get order(): Order {
    return this.reached.order ?? NO_ORDER;
  }

  get isOrdered(): boolean {
    return this.order !== NO_ORDER;
  }

  get ended(): boolean {
    return this.end !== null;
  }

  /** Null until the preview is ready. Its rows may still have problems. */
  get planned(): Planned | null {
    return this.result?.planned ?? null;
  }

  /** Null unless the preview can be applied. */
  get plan(): Plan | null {
    return this.counts.totals.problems === 0 ? (this.planned?.plan ?? null) : null;
  }

  /** Aborted once a newer preview takes its place. */
  get signal(): AbortSignal {
    return this.abort.signal;
  }

  /** The entry of any row. */
  find(path: string): Entry | undefined {
    return this.reached.added?.entries.get(path) ?? this.input.scan.find(path);
  }

  cancel(): void {
    this.abort.abort();
  }

  status(): Omit<PreviewStatus, 'watchNotice'> {
    const { input, order, findings } = this;
    const { names, contents, started, tally, shareRead = 0 } = this.progress;
    const counted = this.counts.totals;
    const files = Math.max(input.scan.entries.length - order.dropped.size, this.entries.length + order.undated.length);
    const soFar = { renames: names?.renames ?? 0, edits: contents?.edits ?? 0, editedFiles: contents?.editedFiles ?? 0 };
    return {
      previewId: this.id,
      ...(this.end ?? { phase: input.scan.done ? 'working' : 'scanning', message: null }),
      faults: this.faults,
      files,
      done: Math.max(Math.floor(shareRead * files), started ? Math.min(names?.feed.done ?? files, contents?.feed.done ?? files) : 0),
      totals: this.result?.totals ?? { ...NO_TOTALS, ...soFar, changed: Math.max(soFar.renames, soFar.editedFiles) },
      ...(this.result?.totals.emptiedFolders && { emptied: this.result.planned.plan.removeFolders.slice(0, MAX_LISTED_FOLDERS) }),
      ...counted,
      skipped: counted.skipped + this.leftOut.length,
      matches: this.ended ? counted.matches : soFar.edits,
      ...this.counts.leftOutWith(this.leftOut),
      warned: findings.warnings.warned.size,
      warnings: findings.warnings.summary,
      media: mediaCounts(input, order, findings),
      filesByRule: tally.counts(),
    };
  }

  private async run(): Promise<void> {
    const { input, signal, findings, progress } = this;
    const context = await compile({ ...input, signal, findings, progress, onProgress: () => this.announce() });
    const { planned, counts } = await this.runStages(context).finally(context.close);
    context.pace.throwIfCancelled();
    this.counts = counts;
    this.result = { planned, totals: totalsOf(planned.plan) };
    this.end = { phase: 'ready', message: null };
  }

  private show<Value extends Preview['reached']>(value: Value): Value {
    return (this.reached = value);
  }

  private announce(): void {
    this.version++;
    this.input.onProgress();
  }

  /** The files are still listed while the rules have faults. */
  private async endInvalid(faults: RuleFault[]): Promise<void> {
    this.faults = faults;
    this.progress.started = true;
    await followScan({ scan: this.input.scan, pace: new Pace(this.signal), onProgress: () => this.announce() });
    this.end = { phase: 'invalid', message: null };
  }

  private fail(error: unknown): void {
    const cancelled = error instanceof Cancelled;
    this.abort.abort();
    this.end = { phase: 'stopped', message: cancelled ? null : messageOf(error) };
    if (!cancelled) for (const entry of this.entries) this.counts.add(entry);
  }
}
