import type { Example, Inference } from '#shared/rules/example/inference';
import type { TaskContext } from './context';
import { unpackFiles, type FileBatch } from './file-batch';

/** More than anyone reads before accepting or refusing. */
const MAX_PATHS_EACH_SIDE = 2000;

/** `withPaths` also gives the new paths of the other files that change, near the last example. */
export async function inferFromExamples(
  { files: batch, examples, withPaths }: { files: FileBatch; examples: Example[]; withPaths?: boolean },
  { heartbeat }: TaskContext,
): Promise<{ inference: Inference<number>; paths: [file: number, to: string][] }> {
  const [{ inferRules }, { renamerOf }] = await Promise.all([import('#shared/rules/example/infer'), import('#shared/rules/example/run')]);
  const files = unpackFiles(batch);
  const inference = await inferRules({ files, examples, guard: (work) => heartbeat.inRule(work) });
  if (!withPaths || inference.kind === 'none') return { inference, paths: [] };
  const rename = await renamerOf(inference.rules);
  const given = new Set(examples.map(({ file }) => file));
  const paths = heartbeat.inRule(() =>
    files.flatMap((file, index): [number, string][] => {
      const to = rename(file);
      return to === null || to.normalize() === file.path.normalize() || given.has(index) ? [] : [[index, to]];
    }),
  );
  const before = paths.filter(([file]) => file < (examples.at(-1)?.file ?? 0)).length;
  return { inference, paths: paths.slice(Math.max(0, before - MAX_PATHS_EACH_SIDE), before + MAX_PATHS_EACH_SIDE) };
}
