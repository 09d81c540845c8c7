import { sortNaturally } from '#shared/plan/natural-order';
import { inferRules } from '#shared/rules/example/infer';
import { renamerOf } from '#shared/rules/example/run';
import { fileAt } from '../../../../support/rules';

const MOST_EXAMPLES = 3;
const bare = (path) => path.replace(/\/$/, '');

/** The inference for some of the pairs as examples, and the path that its rules then give each file. */
export async function attempt(names, examples) {
  const files = names.map(([from]) => fileAt(from));
  const question = { files, examples: examples.map((pair) => ({ file: names.indexOf(pair), to: bare(pair[1]) })), guard: (work) => work() };
  const inference = await inferRules(question);
  return { inference, paths: inference.kind === 'none' ? null : files.map(await renamerOf(inference.rules)) };
}

/** As a person would: the first name is the example, then the first that comes out wrong. One name always stays out of the examples. */
export async function score(tasks) {
  const totals = { tasks: tasks.length, fromOne: 0, withinThree: 0, wrongWithoutDoubt: 0, rightWithDoubt: 0 };
  for (const task of tasks) {
    const names = task.isInOrder ? task.names : sortNaturally(task.names, ([from]) => from);
    const examples = [task.names[0]];
    for (;;) {
      const { inference, paths } = await attempt(names, examples);
      const wrong = task.names.filter((pair) => paths?.[names.indexOf(pair)] !== bare(pair[1]));
      if (examples.length === 1 && paths) {
        const hasProblem = paths.includes(null) || new Set(paths).size < paths.length;
        if (wrong.length === 0) totals.fromOne++;
        if (wrong.length === 0 && inference.doubts.length > 0) totals.rightWithDoubt++;
        if (wrong.length > 0 && inference.doubts.length + inference.unfit.length === 0 && !hasProblem) totals.wrongWithoutDoubt++;
      }
      if (wrong.length === 0) totals.withinThree++;
      const next = wrong.find((pair) => !examples.includes(pair));
      if (!next || examples.length >= Math.min(MOST_EXAMPLES, names.length - 1)) break;
      examples.push(next);
    }
  }
  return totals;
}
