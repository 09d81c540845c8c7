import { once } from 'node:events';
import { describeTotals } from '#shared/plan/totals';
import type { WatchRun } from '#shared/protocol/watch';
import { findRuleFaults } from '#shared/rules/run/stack';
import { refuseOperands, takeOperand, type Call } from '../call/parse';
import { EXIT } from '../exit';
import { sayFaults } from '../output/faults';
import { noteJson, printJson } from '../output/json';
import { sayNotes } from '../output/notes';
import { rowLine } from '../output/rows';
import { printLines, say } from '../output/terminal';
import type { Session } from '../session';
import { existingPath } from './inputs';
import { findRecipe, withFlags } from './recipes';

async function printRun({ batch, changes, problems }: WatchRun, json: boolean): Promise<void> {
  if (json) return void (await printJson({ batch, changes, problems: problems.map(noteJson) }));
  await printLines(changes.map((change) => rowLine({ ...change, isFolder: false, encoding: null })));
  sayNotes('problem', problems);
  if (batch) say(`Applied ${describeTotals(batch.totals)} as batch ${batch.id}.`);
}

export async function watch(session: Session, call: Call): Promise<number> {
  const { apply = false, json = false } = call.flags;
  const interrupted = once(session.interrupt, 'abort');
  const recipe = withFlags(await findRecipe(session, takeOperand(call, 'RECIPE'), call.flags), call.flags);
  const folder = existingPath(takeOperand(call, 'DIR'));
  refuseOperands(call);
  const faults = await findRuleFaults(recipe.rules);
  if (faults.length > 0) {
    sayFaults(faults, recipe.rules);
    return EXIT.wrongCall;
  }

  let printing = Promise.resolve();
  session.onEvent = (event) => {
    if (event.kind === 'watch-run') printing = printing.then(() => printRun(event.run, json));
  };
  const { id } = await session.engine.startWatch({ folder, recipe, dryRun: !apply });
  say(`Watching ${folder}${apply ? '' : ' and only previewing; add --apply to change files'}. Ctrl+C ends it.`);
  await interrupted;
  await session.engine.stopWatch({ id });
  await printing;
  return EXIT.done;
}
