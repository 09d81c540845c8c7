import { setTimeout as sleep } from 'node:timers/promises';
import type { Problem } from '#shared/plan/notes';
import type { Entry } from '../scan/entry';
import { packFiles } from '../workers/file-batch';
import { newPathsOf } from '../workers/rename-task';
import type { RuleWorker } from '../workers/rule-worker';
import { Feed } from './feed';
import type { Findings } from './findings';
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

  constructor(
    private readonly context: PassContext,
    private readonly order: Order,
    private readonly findings: Findings,
    private readonly tally: RuleTally,
  ) {
    this.uniter = new Uniter(context, order, findings);
    this.feed = new Feed(order.entries, context.scan, largestBatch(context.stack, LARGEST_BATCH), order.followers);
  }

  /** `visible` comes first, where a name does not depend on the ones before it. */
  run(visible: Entry[]): Promise<void> {
    const { context, findings } = this;
    const { counts, needs } = context.stack;
    const blame = (entry: Entry, problem: Problem): void => {
      findings.problems.set(entry.id, problem);
      findings.setNewPath(entry.id, null);
    };
    return withRules(context, async (worker) => {
      const handle = (batch: Entry[]): Promise<void> => {
        const unseen = batch.filter((entry) => findings.newPaths[entry.id] === undefined);
        return runPastRunaways(context, unseen, { counts: counts.names, blame, run: (rest) => this.rename(rest, worker) });
      };
      if (!counts.names && visible.length > 0) {
        await handle(this.uniter.withFamilies(visible));
        if (this.order.entries.length > LARGEST_BATCH) await sleep(DRAWING_MS);
      }
      await this.feed.drain(needs.length > 0 ? 1 : 3, handle);
    });
  }

  private async rename(batch: Entry[], worker: RuleWorker): Promise<void> {
    const { stack, facts, choices } = this.context;
    if (stack.needs.length > 0) await facts.load(batch, stack.needs, worker);
    const known = stack.needs.length === 0 ? null : batch.map((entry) => this.uniter.factsOf(entry));
    const uncounted = new Set<number>();
    if (stack.counts.names) batch.forEach((entry, index) => this.uniter.takesNumber(entry) || uncounted.add(index));

    const result = await worker.run('renameFiles', { files: packFiles(batch, known), uncounted });
    const newPaths = newPathsOf(result);
    batch.forEach((entry, index) => {
      const problem = result.problems.get(index);
      if (problem && choices.nameOf(entry) === undefined) this.findings.problems.set(entry.id, problem);
      this.findings.setNewPath(entry.id, newPaths[index] ?? null);
      if (newPaths[index] !== null) this.renames++;
    });
    for (const [index, path] of result.markedPaths) this.findings.markedPaths.set(batch[index]?.id ?? -1, path);
    this.uniter.unite(batch);
    this.tally.add(result.byRule, batch);
  }
}
