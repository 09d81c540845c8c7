import type { Example, Inference } from '#shared/rules/example/inference';
import type { TaskContext } from './context';

export async function inferFromExamples(examples: Example[], { pulse }: TaskContext): Promise<Inference> {
  const { inferRule } = await import('#shared/rules/example/infer');
  return inferRule(examples, (search) => pulse.inRule(search));
}
