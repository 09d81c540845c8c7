import type { RuleFault } from '#shared/rules/core/errors';
import { compileClash } from '#shared/rules/run/clash';
import { compileStack, findRuleFaults } from '#shared/rules/run/stack';
import { Spool } from '../../formats/patch/writer';
import { codecFor } from '../../formats/text/codec';
import { Pace } from '../../system/pace';
import { destinationOf } from '../passes/destination';
import { batchFactsOf } from '../state/batch-facts';
import { RowWarnings } from '../state/row-warnings';
import { choosersFor } from './choose';
import type { PreviewInput, StageContext } from './context';
import { withFactsForTimes } from './set-times';

export class InvalidRules extends Error {
  constructor(readonly faults: RuleFault[]) {
    super('The rules have faults.');
  }
}

/** Compiles the recipe, and tells the findings what they are to expect. */
export async function compile(input: PreviewInput & Pick<StageContext, 'signal' | 'findings' | 'progress'>): Promise<StageContext> {
  const { recipe, findings, progress } = input;
  const { rules, options } = recipe;
  const pace = new Pace(input.signal);
  const compiled = await compileStack(rules, input.stackOptions).catch(async (error: unknown) => {
    const faults = await findRuleFaults(rules);
    throw faults.length > 0 ? new InvalidRules(faults) : error;
  });
  const stack = withFactsForTimes(compiled, recipe);
  if (options.encoding) await codecFor(options.encoding);
  const clash = await compileClash(options.clash, options.clashFirst);
  pace.throwIfCancelled();

  const contents = (stack.contents ?? stack.split) ? input.contentsFor(stack) : null;
  let opened: Spool | undefined;
  const spool = (): Spool => {
    if (opened) return opened;
    const scratch = contents ?? (options.updateLinks ? input.contentsFor(stack) : null);
    return (opened = new Spool(scratch?.spoolFolder ?? '', scratch?.keepBytes ?? 0));
  };
  const context: StageContext = { ...input, stack, clash, pace, contents, spool, close: () => opened?.close() };

  const needsFacts = stack.needs.length > 0 || options.sort !== 'name' || choosersFor(recipe).length > 0;
  progress.looksInside = contents !== null || needsFacts || options.updateLinks || options.out !== null;
  progress.looksInside ||= input.choices.lines.size > 0;
  findings.expect({
    renames: stack.names !== null,
    numbersNames: stack.counts.names,
    skipsProblems: options.onConflict === 'skip',
    destination: destinationOf(context),
    contents: contents?.results ?? null,
  });
  findings.warnings = new RowWarnings(batchFactsOf(input, null));
  progress.tally = contents?.tally.copy() ?? progress.tally;
  progress.started = !stack.names && !progress.looksInside;
  return context;
}
