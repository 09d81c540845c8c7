import type { Example, Inference } from '#shared/rules/example/inference';
import type { TaskContext } from './context';
import { unpackFiles, type FileBatch } from './file-batch';

export async function inferFromExamples(
  { files, examples }: { files: FileBatch; examples: Example[] },
  { heartbeat }: TaskContext,
): Promise<Inference<number>> {
  const { inferRules } = await import('#shared/rules/example/infer');
  return inferRules({ files: unpackFiles(files), examples, guard: (work) => heartbeat.inRule(work) });
}
