import { setTimeout as sleep } from 'node:timers/promises';
import type { Plan } from '#shared/plan/plan';
import { inSteps } from '#shared/plan/steps';
import { NO_TOTALS, totalsOf, type Totals } from '#shared/plan/totals';
import type { PreviewStatus } from '#shared/protocol/preview';
import { compileClash } from '#shared/rules/run/clash';
import type { RuleFault } from '#shared/rules/core/errors';
import { compileStack, findRuleFaults } from '#shared/rules/run/stack';
import type { Stack } from '#shared/rules/core/types';
import { Spool } from '../formats/patch/writer';
import type { Entry, LeftOut } from './scan/entry';
import { Cancelled } from '../system/errors';
import { Pace } from '../system/pace';
import { codecFor } from '../formats/text/codec';
import { Assembler, type Assembly } from './passes/assemble';
import { batchFactsOf } from './state/batch-facts';
import type { ContentCache } from './state/content-cache';
import { ContentsPass } from './passes/contents-pass';
import { destinationOf } from './passes/destination';
import { Findings } from './state/findings';
import { LeftOutTally } from './left-out';
import { LinksPass } from './passes/links-pass';
import { mediaCounts } from './media-counts';
import { checkNameLists } from './passes/name-lists';
import { NamesPass } from './passes/names-pass';
import { orderEntries, plainOrder, waitsOnlyForFamilies, type Order } from './order/order';
import type { PassContext } from './state/pass';
import { RowWarnings } from './state/row-warnings';
import { RuleTally } from './state/rule-tally';
import { rewriteTickedDocuments } from './passes/ticked-documents';
import { Families } from './order/families';
import { rowsWithoutFile } from './unmatched';

export interface PreviewInput extends Omit<PassContext, 'stack' | 'clash' | 'signal'> {
  /** The rows on screen. */
  visible: Entry[];
  /** Another keystroke is likely to overtake this preview. */
  isTyping: boolean;
  contentsFor: (stack: Stack) => ContentCache;
}

const NO_ORDER = plainOrder([]);
const FIRST_SCREEN_ROWS = 80;
/** To check this many names keeps the cores and the garbage collector busy enough to delay the next keystroke's rows. */
const MANY_NAMES = 20_000;
const TYPING_PAUSE_MS = 220;

const goesByNameAlone = ({ names, counts, needs, padsToWidest }: Stack): boolean =>
  names !== null && !counts.names && needs.length === 0 && !padsToWidest;

/** One run of the rules over a scan: from the first row to the checked plan. */
export class Preview {
  readonly beganMs = performance.now();
  findings: Findings;
  /** In the numbering order, once that is known. */
  entries: readonly Entry[];
  /** The entries that take their name from a companion before them. */
  followers: ReadonlySet<Entry> = new Set();
  order: Order = NO_ORDER;
  /** What the rules never saw. */
  leftOut: readonly LeftOut[];
  assembly: Assembly | null = null;
  /** Null unless links are mended. */
  links: LinksPass | null = null;
  /** Rises whenever rows may have changed. */
  version = 0;
  /** False until it is known which passes will run, and so which rows are pending. */
  started = false;
  /** Whether the result rests on more than names. */
  looksInside = true;
  /** Never rejects: a failure is in the status. */
  readonly finished: Promise<void>;
  private readonly abort = new AbortController();
  private end: Pick<PreviewStatus, 'phase' | 'message'> | null = null;
  private faults: RuleFault[] = [];
  private tally = new RuleTally();
  private names: NamesPass | null = null;
  private contents: ContentsPass | null = null;
  private totals: Totals | null = null;
  private readonly counts = { problems: 0, clashes: 0, skipped: 0, matches: 0 };
  private readonly leftOutTally = new LeftOutTally();

  constructor(
    readonly id: number,
    readonly input: PreviewInput,
  ) {
    this.entries = input.scan.entries;
    this.leftOut = input.scan.leftOut;
    this.findings = new Findings({ choices: input.choices, contents: null, renames: false, numbersNames: false, skipsProblems: false });
    this.finished = this.run()
      .catch((error: unknown) => this.fail(error))
      .then(() => this.progress());
  }

  get ended(): boolean {
    return this.end !== null;
  }

  get isOrdered(): boolean {
    return this.order !== NO_ORDER;
  }

  /** Null unless the preview can be applied. */
  get plan(): Plan | null {
    return this.end?.phase === 'ready' && this.counts.problems === 0 ? (this.assembly?.plan ?? null) : null;
  }

  /** Aborted once a newer preview takes its place. */
  get signal(): AbortSignal {
    return this.abort.signal;
  }

  /** The entry of any row. */
  find(path: string): Entry | undefined {
    return this.links?.entries.get(path) ?? this.input.scan.find(path);
  }

  cancel(): void {
    this.abort.abort();
  }

  status(): Omit<PreviewStatus, 'watchNotice'> {
    const { names, contents, input } = this;
    const files = Math.max(input.scan.entries.length, this.entries.length + this.order.undated.length);
    const soFar = { renames: names?.renames ?? 0, edits: contents?.edits ?? 0, editedFiles: contents?.editedFiles ?? 0 };
    return {
      previewId: this.id,
      ...(this.end ?? { phase: input.scan.done ? 'working' : 'scanning', message: null }),
      faults: this.faults,
      files,
      done: this.started ? Math.min(names?.feed.position ?? files, contents?.feed.position ?? files) : 0,
      totals: this.totals ?? { ...NO_TOTALS, ...soFar, changed: Math.max(soFar.renames, soFar.editedFiles) },
      ...this.counts,
      skipped: this.counts.skipped + this.leftOut.length,
      matches: this.ended ? this.counts.matches : soFar.edits,
      ...this.leftOutTally.with(this.leftOut),
      warned: this.findings.warnings.warned.size,
      warnings: this.findings.warnings.summary,
      media: mediaCounts(input, this.order, this.findings),
      filesByRule: this.tally.counts(),
    };
  }

  private progress(): void {
    this.version++;
    this.input.onProgress();
  }

  private async run(): Promise<void> {
    const { input } = this;
    const { rules, options } = input.recipe;
    const pace = new Pace(this.abort.signal);
    const stack = await compileStack(rules, input.stackOptions).catch(async (error: unknown) => {
      this.faults = await findRuleFaults(rules);
      if (this.faults.length === 0) throw error;
    });
    if (!stack) {
      this.started = true;
      await this.followScan(pace);
      this.end = { phase: 'invalid', message: null };
      return;
    }
    if (options.encoding) await codecFor(options.encoding);
    const clash = await compileClash(options.clash, options.clashFirst);
    pace.throwIfCancelled();

    const context: PassContext = { ...input, stack, clash, signal: this.abort.signal, onProgress: () => this.progress() };
    const cache = (stack.contents ?? stack.split) ? input.contentsFor(stack) : null;
    this.looksInside = cache !== null || options.updateLinks || stack.needs.length > 0 || options.sort !== 'name' || options.out !== null;
    const setup = { renames: stack.names !== null, numbersNames: stack.counts.names, skipsProblems: options.onConflict === 'skip' };
    const newFindings = (): Findings => {
      const findings = new Findings({
        ...setup,
        destination: destinationOf(context),
        choices: input.choices,
        contents: cache?.results ?? null,
      });
      findings.warnings = new RowWarnings(batchFactsOf(input, null));
      return findings;
    };
    this.findings = newFindings();
    this.tally = cache?.tally.copy() ?? this.tally;
    this.started = !stack.names && !this.looksInside;
    const glimpses = goesByNameAlone(stack) && waitsOnlyForFamilies(context);
    if (glimpses) await this.glimpse(context);
    const order = (this.order = await orderEntries(context));
    if (glimpses) this.findings = newFindings();
    const families = new Families(context, order, this.findings);
    if (stack.needs.includes('taken')) this.findings.takenFrom = (entry) => families.takenFrom(entry);
    if (!stack.names && input.choices.names.size > 0) families.unite(order.families.keys());
    this.entries = order.entries;
    this.followers = order.followers;
    this.names = stack.names && new NamesPass(context, order, this.findings, this.tally);
    this.contents = cache && new ContentsPass(context, order, cache, this.tally);
    this.started = true;
    await Promise.all([this.names?.run(input.visible), this.contents?.run(), this.followScan(pace)]);
    if (input.isTyping && (this.names?.renames ?? 0) >= MANY_NAMES) {
      await sleep(Math.max(0, this.beganMs + TYPING_PAUSE_MS - performance.now()));
      pace.throwIfCancelled();
    }

    checkNameLists(context, order);
    if (!input.scan.request.only) this.leftOut = this.leftOut.concat(rowsWithoutFile(rules, input.scan));
    this.leftOut = this.leftOut.concat(order.undated);
    const scratch = cache ?? (options.updateLinks ? input.contentsFor(stack) : null);
    const spool = new Spool(scratch?.spoolFolder ?? '', scratch?.keepBytes ?? 0);
    try {
      this.assembly = await this.assemble(context, new Assembler(context, this.findings, spool, families), spool, pace);
    } finally {
      spool.close();
    }
    this.findings.warnings = new RowWarnings(batchFactsOf(input, this.assembly.plan));
    await pace.run(inSteps(this.entries, (entry) => this.count(entry)));
    pace.throwIfCancelled();
    this.totals = totalsOf(this.assembly.plan);
    this.end = { phase: 'ready', message: null };
  }

  /** Finding companions can mean a look into every photo. Until then, each visible row shows what the rules make of it alone. */
  private async glimpse(context: PassContext): Promise<void> {
    const { scan, visible } = this.input;
    if (scan.entries.length === 0) await scan.grown();
    this.names = new NamesPass(context, plainOrder(this.entries), this.findings, new RuleTally());
    this.started = true;
    await this.names.glimpse(visible.length > 0 ? visible : scan.entries.slice(0, FIRST_SCREEN_ROWS));
  }

  private async assemble(context: PassContext, assembler: Assembler, spool: Spool, pace: Pace): Promise<Assembly> {
    const { findings } = this;
    const { options } = context.recipe;
    if (options.documents) await rewriteTickedDocuments(context, findings, spool, pace);
    const resolution = await pace.run(assembler.place(this.entries));
    if (options.updateLinks) {
      const links = (this.links = new LinksPass(context, findings, spool, this.order));
      await links.run(resolution.moves);
      this.entries = this.entries.concat([...links.entries.values()]);
      this.leftOut = this.leftOut.concat(links.leftOut);
    }
    return pace.run(assembler.assemble(this.entries, resolution));
  }

  private async followScan(pace: Pace): Promise<void> {
    const { scan } = this.input;
    while (!scan.done) {
      await scan.grown();
      pace.throwIfCancelled();
      this.progress();
    }
    await scan.finished;
  }

  private count(entry: Entry): void {
    const status = this.findings.statusOf(entry);
    const skipNote = this.findings.skipNoteOf(entry);
    if (status === 'skipped' || skipNote) {
      this.counts.skipped++;
      this.leftOutTally.skip(entry, skipNote ?? this.findings.problemOf(entry));
    }
    this.leftOutTally.add(entry, this.findings);
    this.counts.matches += this.findings.matchesOf(entry);
    if (status === 'changed' || (status === 'unchanged' && this.findings.otherNamesOf(entry).length > 0))
      this.findings.countWarnings(entry);
    if (status !== 'problem') return;
    this.counts.problems++;
    const code = this.findings.problemOf(entry)?.code;
    if (code === 'same-target' || code === 'target-exists') this.counts.clashes++;
  }

  private fail(error: unknown): void {
    const cancelled = error instanceof Cancelled;
    this.abort.abort();
    this.end = { phase: 'stopped', message: cancelled ? null : error instanceof Error ? error.message : String(error) };
    if (!cancelled) for (const entry of this.entries) this.count(entry);
  }
}
