import type { LineAnswer, LineQuestion } from '#shared/rules/example/lines';
import type { TaskContext } from './context';

export async function inferFromLines(question: Omit<LineQuestion, 'guard'>, { heartbeat }: TaskContext): Promise<LineAnswer> {
  const { inferLines } = await import('#shared/rules/example/lines');
  return inferLines({ ...question, guard: (work) => heartbeat.inRule(work) });
}
