import type { Problem } from '#shared/plan/notes';
import { UserError } from '#shared/user-error';
import type { ClashSuffix } from '#shared/plan/placement';
import type { Recipe } from '#shared/recipe';
import type { Stack, StackOptions } from '#shared/rules/core/types';
import type { Rule } from '#shared/rules/kinds/index';
import type { BatchFacts } from '#shared/warnings/check';
import { pathOf, type Entry } from '../scan/entry';
import type { Scan } from '../scan/scan';
import { Cancelled } from '../../system/errors';
import type { RipgrepSetup } from '../../formats/text/ripgrep';
import type { WorkerPool } from '../workers/pool';
import { Runaway, type RuleWorker } from '../workers/rule-worker';
import type { Choices } from './choices';
import type { FactsCache } from './facts-cache';

/** What the steps of one preview share. */
export interface PassContext {
  scan: Scan;
  recipe: Recipe;
  stack: Stack;
  stackOptions: StackOptions;
  clash: ClashSuffix;
  choices: Choices;
  facts: FactsCache;
  pool: WorkerPool;
  ripgrep: RipgrepSetup;
  /** Asks the history which files these same rules have just changed. */
  changedJustNow: (rules: readonly Rule[]) => BatchFacts['earlierBatchOf'];
  signal: AbortSignal;
  /** Says that there is more to show. */
  onProgress: () => void;
}

/** Batches are small where each file means a look inside it. The dates taken are all read beforehand. */
export const largestBatch = ({ needs }: Pick<Stack, 'needs'>, plain: number): number =>
  needs.length === 0 ? plain : needs.every((group) => group === 'stat' || group === 'taken') ? 512 : 16;

export function withRules(context: PassContext, use: (worker: RuleWorker) => Promise<void>): Promise<void> {
  return context.pool.borrow(context.signal, (worker) => {
    worker.prepare('useRules', { rules: context.recipe.rules, options: context.stackOptions });
    return use(worker);
  });
}

/**
 * Runs a batch. A rule that runs away on one file is likely to on the next, so the preview ends there,
 * unless that file is to be skipped anyway and no count was lost with the worker.
 */
export async function runPastRunaways(
  context: PassContext,
  batch: Entry[],
  { counts, run, blame }: { counts: boolean; run: (batch: Entry[]) => Promise<void>; blame: (entry: Entry, problem: Problem) => void },
): Promise<void> {
  for (let rest = batch; rest.length > 0;) {
    if (context.signal.aborted) throw new Cancelled();
    try {
      await run(rest);
      break;
    } catch (error) {
      const culprit = error instanceof Runaway ? rest[error.file] : undefined;
      if (!culprit || !(error instanceof Runaway)) throw error;
      blame(culprit, error.problem);
      const skipped = context.recipe.options.onConflict === 'skip' || !context.choices.isTicked(culprit);
      if (counts || !skipped) throw new UserError(`The preview stopped at ${pathOf(culprit)}. ${error.problem.message}`);
      rest = rest.filter((entry) => entry !== culprit);
    }
  }
  context.onProgress();
}
