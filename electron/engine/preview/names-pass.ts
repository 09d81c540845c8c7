import { setTimeout as sleep } from 'node:timers/promises';
import type { Problem } from '#shared/plan/notes';
import type { Entry } from '../scan/entry';
import { packFiles, type FileBatch } from '../workers/file-batch';
import { newPathsOf, type RenameParams } from '../workers/rename-task';
import type { RuleWorker } from '../workers/rule-worker';
import { Feed } from './feed';
import type { Findings } from './findings';
import { GoingOn } from './going-on';
import type { Order } from './order';
import { largestBatch, runPastRunaways, withRules, type PassContext } from './pass';
import type { RuleTally } from './rule-tally';
import { Uniter } from './unite';

const LARGEST_BATCH = 2048;
/** With few cores, the window needs one to draw the visible rows before the long work begins. */
const DRAWING_MS = 20;

/** Runs the name rules on one worker, in order, since counters need that and one thread is fast enough. */
export class NamesPass {
  readonly feed: Feed;
  renames = 0;
  private readonly uniter: Uniter;
  private readonly goingOn: GoingOn | null;

  constructor(
    private readonly context: PassContext,
    private readonly order: Order,
    private readonly findings: Findings,
    private readonly tally: RuleTally,
  ) {
    this.uniter = new Uniter(context, order, findings);
    this.goingOn = context.recipe.options.continue && context.stack.counts.names ? new GoingOn(context.scan) : null;
    this.feed = this.newFeed();
  }

  /** `visible` comes first, where a name does not depend on the ones before it. */
  run(visible: Entry[]): Promise<void> {
    const { context, findings } = this;
    const { counts, needs, padsToWidest } = context.stack;
    const blame = (entry: Entry, problem: Problem): void => {
      findings.problems.set(entry.id, problem);
      findings.setNewPath(entry.id, null);
    };
    return withRules(context, async (worker) => {
      const handle = (batch: Entry[]): Promise<void> => {
        const unseen = batch.filter((entry) => findings.newPaths[entry.id] === undefined);
        return runPastRunaways(context, unseen, { counts: counts.names, blame, run: (rest) => this.rename(rest, worker) });
      };
      if (padsToWidest) {
        const measure = async (batch: Entry[]): Promise<void> =>
          void (await worker.run('renameFiles', (await this.prepare(batch, worker)).params));
        await this.newFeed().drain(1, (batch) => runPastRunaways(context, batch, { counts: true, blame, run: measure }));
        await worker.run('restartCounters', null);
      }
      if (!counts.names && visible.length > 0) {
        await handle(this.uniter.withFamilies(visible));
        if (this.order.entries.length > LARGEST_BATCH) await sleep(DRAWING_MS);
      }
      await this.feed.drain(needs.length > 0 || this.goingOn ? 1 : 3, handle);
    });
  }

  private newFeed(): Feed {
    const { order, context } = this;
    return new Feed(order.entries, context.scan, largestBatch(context.stack, LARGEST_BATCH), order.followers);
  }

  private pack(batch: Entry[]): FileBatch {
    return packFiles(batch, this.context.stack.needs.length === 0 ? null : batch.map((entry) => this.uniter.factsOf(entry)));
  }

  /** The entries that the rules are to see, and what a worker needs for them. */
  private async prepare(whole: Entry[], worker: RuleWorker): Promise<{ batch: Entry[]; params: RenameParams }> {
    const { stack, facts } = this.context;
    const { goingOn, order } = this;
    if (stack.needs.length > 0) await facts.load(whole, stack.needs, worker);
    const after: number[] = [];
    let batch = whole;
    if (goingOn) {
      const forms = await worker.run('numberedForms', this.pack(whole));
      let stays = false;
      batch = whole.filter((entry, index) => {
        const form = forms[index];
        if (!order.followers.has(entry)) stays = Boolean(form && goingOn.hasFormAlready(entry, form));
        if (stays) this.findings.setNewPath(entry.id, null);
        else after.push(form ? goingOn.countsTaken(entry, form) : 0);
        return !stays;
      });
    }
    const uncounted = new Set<number>();
    if (stack.counts.names) batch.forEach((entry, index) => this.uniter.takesNumber(entry) || uncounted.add(index));
    return { batch, params: { files: this.pack(batch), uncounted, after } };
  }

  private async rename(whole: Entry[], worker: RuleWorker): Promise<void> {
    const { choices } = this.context;
    const { batch, params } = await this.prepare(whole, worker);
    const result = await worker.run('renameFiles', params);
    const newPaths = newPathsOf(result);
    batch.forEach((entry, index) => {
      const problem = result.problems.get(index);
      if (problem && choices.nameOf(entry) === undefined) this.findings.problems.set(entry.id, problem);
      this.findings.setNewPath(entry.id, newPaths[index] ?? null);
      if (newPaths[index] !== null) this.renames++;
    });
    for (const [index, path] of result.markedPaths) this.findings.markedPaths.set(batch[index]?.id ?? -1, path);
    this.uniter.unite(whole);
    this.tally.add(result.byRule, batch);
  }
}
