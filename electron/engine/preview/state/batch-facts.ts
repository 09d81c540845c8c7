import { keepsCompanions } from '#shared/options';
import { pathsAfter } from '#shared/plan/invert';
import type { Plan } from '#shared/plan/plan';
import type { BatchFacts } from '#shared/warnings/check';
import type { PassContext } from './pass';

/** What the warnings may know of a preview: little at first, so that the visible rows wait for nothing, and all once it has a plan. */
export function batchFactsOf(
  { recipe, scan, changedJustNow }: Pick<PassContext, 'recipe' | 'scan' | 'changedJustNow'>,
  plan: Plan | null,
): BatchFacts {
  const { only } = scan.request;
  let after: ((path: string) => string) | undefined;
  // A watch is there to run the same rules again and again.
  const mayRepeat = plan !== null && plan.moves.length + plan.edits.length > 0 && !only;
  return {
    rules: recipe.rules.filter(({ enabled }) => enabled),
    keepsCompanions: keepsCompanions(recipe.options),
    namesIn: (folder) => scan.namesIn(folder),
    pathAfter: plan && plan.moves.length > 0 ? (path) => (after ??= pathsAfter(plan.moves))(path) : null,
    earlierBatchOf: mayRepeat ? changedJustNow(recipe.rules) : null,
  };
}
