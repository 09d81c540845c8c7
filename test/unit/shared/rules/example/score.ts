import { inferRule } from '#shared/rules/example/infer';
import { compileStack } from '#shared/rules/stack';

/** What the inferred rule makes of a task's files: the rule, and each file that did not get the wanted name. */
export async function attempt({ given, others }) {
  const inference = await inferRule(given.map(([from, to]) => ({ from, to })));
  if (inference.kind === 'none') return { rule: null, misses: ['no rule'] };
  const { names } = await compileStack([inference.rule], { now: { clockMs: 0 }, seed: '' });
  const misses = [...given, ...others].flatMap(([path, wanted]) => {
    const result = names.rename({ path, folder: '/folder', isFolder: false, facts: {} });
    return result === (wanted ?? path) ? [] : [`${path} → ${result}`];
  });
  return { rule: inference.rule, misses };
}
