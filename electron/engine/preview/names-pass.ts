import { setTimeout as sleep } from 'node:timers/promises';
import type { Problem } from '#shared/plan/notes';
import { shareStem } from '#shared/plan/sidecars';
import type { Facts } from '#shared/rules/types';
import { relativePathOf, type Entry } from '../scan/entry';
import { packFiles } from '../workers/file-batch';
import { newPathsOf } from '../workers/rename-task';
import type { RuleWorker } from '../workers/rule-worker';
import { Feed } from './feed';
import type { Findings } from './findings';
import type { Order } from './order';
import { largestBatch, runPastRunaways, withRules, type PassContext } from './pass';
import type { RuleTally } from './rule-tally';

const LARGEST_BATCH = 2048;
/** With few cores, the window needs one to draw the visible rows before the long work begins. */
const DRAWING_MS = 20;

/** Runs the name rules on one worker, in order, since counters need that and one thread is fast enough. */
export class NamesPass {
  readonly feed: Feed;
  renames = 0;

  constructor(
    private readonly context: PassContext,
    private readonly order: Order,
    private readonly findings: Findings,
    private readonly tally: RuleTally,
  ) {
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
      if (!counts.names && this.order.followers.size === 0 && visible.length > 0) {
        await handle(visible);
        if (this.order.entries.length > LARGEST_BATCH) await sleep(DRAWING_MS);
      }
      await this.feed.drain(needs.length > 0 ? 1 : 3, handle);
    });
  }

  private async rename(batch: Entry[], worker: RuleWorker): Promise<void> {
    const { stack, facts, choices } = this.context;
    const { followers } = this.order;
    if (stack.needs.length > 0) await facts.load(batch, stack.needs, worker);
    const families = followers.size > 0 ? familiesOf(batch, followers) : null;
    const known =
      stack.needs.length === 0 ? null : (families?.flatMap((family) => this.sharedFacts(family)) ?? batch.map((entry) => facts.of(entry)));
    const uncounted = new Set<number>();
    if (stack.counts.names) batch.forEach((entry, index) => (followers.has(entry) || !choices.isTicked(entry)) && uncounted.add(index));

    const result = await worker.run('renameFiles', { files: packFiles(batch, known), uncounted });
    const newPaths = newPathsOf(result);
    batch.forEach((entry, index) => {
      const problem = result.problems.get(index);
      if (problem && choices.nameOf(entry) === undefined) this.findings.problems.set(entry.id, problem);
      this.findings.setNewPath(entry.id, newPaths[index] ?? null);
      if (newPaths[index] !== null) this.renames++;
    });
    for (const family of families ?? []) if (family.length > 1) this.unite(family);
    for (const [index, path] of result.markedPaths) this.findings.markedPaths.set(batch[index]?.id ?? -1, path);
    this.tally.add(result.byRule, batch);
  }

  /** The head's metadata counts for the family; another member's fills its gaps. */
  private sharedFacts(family: Entry[]): Facts[] {
    const facts = family.reduceRight<Facts>((merged, entry) => ({ ...merged, ...this.context.facts.of(entry) }), {});
    return family.map(() => facts);
  }

  private unite(family: Entry[]): void {
    const oldPaths = family.map(relativePathOf);
    const wanted = family.map((entry) => this.findings.wantedPath(entry) ?? relativePathOf(entry));
    shareStem(oldPaths, wanted).forEach((path, index) =>
      this.findings.setNewPath(family[index]?.id ?? 0, path === oldPaths[index] ? null : path),
    );
  }
}

function familiesOf(batch: Entry[], followers: ReadonlySet<Entry>): Entry[][] {
  const families: Entry[][] = [];
  for (const entry of batch) {
    const family = followers.has(entry) ? families.at(-1) : undefined;
    if (family) family.push(entry);
    else families.push([entry]);
  }
  return families;
}
