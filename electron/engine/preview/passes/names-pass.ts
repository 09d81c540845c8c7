import { setTimeout as sleep } from 'node:timers/promises';
import type { Problem } from '#shared/plan/notes';
import { TARGET_COUNTER } from '#shared/rules/template/tokens';
import { rootOf, type Entry } from '../scan/entry';
import { Pace } from '../../system/pace';
import { packFiles, type FileBatch } from '../workers/file-batch';
import type { RenameParams } from '../workers/rename-task';
import type { RuleWorker } from '../workers/rule-worker';
import { Feed } from '../state/feed';
import type { Findings } from '../state/findings';
import { Continuation, countsOn } from './continuation';
import type { Order } from '../order/order';
import { largestBatch, runPastRunaways, withRules, type PassContext } from '../state/pass';
import type { RuleTally } from '../state/rule-tally';
import { Families } from '../order/families';

const LARGEST_BATCH = 2048;
/** With few cores, the window needs one to draw the visible rows before the long work begins. */
const DRAWING_MS = 50;

/** Runs the name rules on one worker, in order, since counters need that and one thread is fast enough. */
export class NamesPass {
  readonly feed: Feed;
  renames = 0;
  private readonly families: Families;
  private readonly continuation: Continuation | null;

  constructor(
    private readonly context: PassContext,
    private readonly order: Order,
    private readonly findings: Findings,
    private readonly tally: RuleTally,
  ) {
    this.families = new Families(context, order, findings);
    this.continuation = countsOn(context) ? new Continuation(context) : null;
    this.feed = this.newFeed();
  }

  /** `visible` comes first, where a name does not depend on the ones before it. */
  run(visible: Entry[]): Promise<void> {
    const { context, blame } = this;
    const { counts, needs, padsToWidest } = context.stack;
    return withRules(context, async (worker) => {
      if (padsToWidest) {
        const measure = async (batch: Entry[]): Promise<void> =>
          void (await worker.run('renameFiles', (await this.prepare(batch, worker)).params));
        await this.newFeed().drain(1, (batch) => runPastRunaways(context, batch, { counts: true, blame, run: measure }));
        await worker.run('restartCounters', null);
      }
      if (!counts.names) await this.renameVisible(visible, worker);
      await this.feed.drain(needs.length > 0 || this.continuation ? 1 : 3, (batch) => this.renameUnseen(batch, worker));
    });
  }

  /** Names only these rows, which is right only where no name depends on the ones before it. */
  runOnly(visible: Entry[]): Promise<void> {
    return withRules(this.context, (worker) => this.renameVisible(visible, worker));
  }

  private async renameVisible(visible: Entry[], worker: RuleWorker): Promise<void> {
    if (visible.length === 0) return;
    await this.renameUnseen(this.families.withFamilies(visible), worker);
    if (this.order.entries.length > LARGEST_BATCH) await sleep(DRAWING_MS);
  }

  private renameUnseen(batch: Entry[], worker: RuleWorker): Promise<void> {
    const { context, findings, blame } = this;
    const unseen = batch.filter((entry) => !findings.newPaths.has(entry.id));
    return runPastRunaways(context, unseen, { counts: context.stack.counts.names, blame, run: (rest) => this.rename(rest, worker) });
  }

  private readonly blame = (entry: Entry, problem: Problem): void => {
    this.findings.problems.set(entry.id, problem);
    this.findings.newPaths.set(entry.id, null);
  };

  private newFeed(): Feed {
    const { order, context } = this;
    return new Feed(order.entries, context.scan, largestBatch(context.stack, LARGEST_BATCH), order.followers);
  }

  private pack(batch: Entry[]): FileBatch {
    return packFiles(batch, this.context.stack.needs.length === 0 ? null : batch.map((entry) => this.families.factsOf(entry)));
  }

  /** The entries that the rules are to see, and what a worker needs for them. */
  private async prepare(whole: Entry[], worker: RuleWorker): Promise<{ batch: Entry[]; params: RenameParams }> {
    const { scan, stack, facts, choices } = this.context;
    if (stack.needs.length > 0) await facts.load(whole, stack.needs, worker);
    const { batch, after } = this.continuation ? await this.countOn(whole, this.continuation, worker) : { batch: whole, after: [] };
    const uncounted: RenameParams['uncounted'] = new Map();
    if (stack.counts.names) {
      batch.forEach(
        (entry, index) => this.families.takesNumber(entry) || uncounted.set(index, choices.isTicked(entry) ? 'companion' : 'unticked'),
      );
    }
    const destinations = stack.tokens.has(TARGET_COUNTER) ? batch.map((entry) => scan.outFolderOf(rootOf(entry))?.path) : [];
    return { batch, params: { files: this.pack(batch), uncounted, after, destinations } };
  }

  /** Settles the families that have their number already. Gives the other entries, and the counts that each is to skip. */
  private async countOn(whole: Entry[], continuation: Continuation, worker: RuleWorker): Promise<{ batch: Entry[]; after: number[] }> {
    const { context, families, findings } = this;
    const forms = await worker.run('numberedForms', this.pack(whole));
    const pace = new Pace(context.signal);
    const rest = { batch: [] as Entry[], after: [] as number[] };
    let imported: [Entry, string] | null = null;
    let hasNumber = false;
    for (const [index, entry] of whole.entries()) {
      const form = forms[index];
      if (!this.order.followers.has(entry)) {
        imported = form ? await pace.run(continuation.importedAs(families.tickedWith(entry), form)) : null;
        hasNumber = imported !== null || Boolean(form && continuation.hasFormAlready(entry, form));
      }
      if (hasNumber) findings.newPaths.set(entry.id, imported?.[0] === entry ? imported[1] : null);
      else {
        rest.batch.push(entry);
        rest.after.push(form ? continuation.countsTaken(entry, form) : 0);
      }
    }
    return rest;
  }

  private async rename(whole: Entry[], worker: RuleWorker): Promise<void> {
    const { choices } = this.context;
    const { batch, params } = await this.prepare(whole, worker);
    const result = await worker.run('renameFiles', params);
    let start = 0;
    batch.forEach((entry, index) => {
      const problem = result.problems.get(index);
      if (problem && choices.nameOf(entry) === undefined) this.findings.problems.set(entry.id, problem);
      const end = result.paths.indexOf('\0', start);
      this.findings.newPaths.set(entry.id, end > start ? result.paths : null, start + 1);
      if (end > start) this.renames++;
      start = end + 1;
    });
    for (const [index, path] of result.markedPaths) this.findings.markedPaths.set(batch[index]?.id ?? -1, path);
    this.families.unite(whole);
    this.tally.add(result.byRule, batch);
  }
}
