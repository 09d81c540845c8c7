import type { exampleMethods, ExampleResult } from '#shared/protocol/example';
import type { Api } from '#shared/protocol/method';
import type { Inference } from '#shared/rules/example/inference';
import type { Preview } from '../../preview/preview';
import type { Session } from '../../preview/session';
import { pathOf, type Entry } from '../../preview/scan/entry';
import { packFiles } from '../../preview/workers/file-batch';
import type { WorkerPool } from '../../preview/workers/pool';
import { Runaway } from '../../preview/workers/rule-worker';
import { sortOf } from './inside/sorts';
import { locate, type Located } from './locate';

interface Inferred {
  inference: Inference<number>;
  files: Entry[];
  paths: [file: number, to: string][];
}

const none = (message: string): Inferred => ({ inference: { kind: 'none', message }, files: [], paths: [] });

/** One file of each family, since its companions follow it: the one with an example, or else the first. */
function filesToName({ entries, order, input }: Preview, examples: readonly Located[]): Entry[] {
  const given = new Set(examples.map(({ entry }) => entry));
  const files: Entry[] = [];
  for (const entry of entries) {
    if (!given.has(entry) && (order.followers.has(entry) || entry.kind === 'missing' || !input.choices.isTicked(entry))) continue;
    if (order.followers.has(entry) && !given.has(files.at(-1) ?? null)) files.pop();
    files.push(entry);
  }
  return files;
}

/** `files` are those that the answer's numbers stand for. */
async function infer(preview: Preview, examples: readonly Located[], pool: WorkerPool, withPaths: boolean): Promise<Inferred> {
  const outside = examples.find(({ to }) => /^(?:\.\.(?:\/|$)|\/)/.test(to));
  if (outside) return none(`The new name “${outside.to}” leaves the given folder.`);
  const folder = { path: [...preview.input.scan.roots][0] ?? '/', prefix: '', entries: [] };
  const kind = preview.input.recipe.filters.kinds === 'folders' ? 'folder' : 'file';
  const absent = new Map(
    examples.flatMap(({ entry, from }): [string, Entry][] => (entry ? [] : [[from, { id: -1, folder, name: from, kind }]])),
  );
  const files = [...absent.values()].concat(filesToName(preview, examples));
  const indexes = examples.map(({ entry, from }) => files.indexOf(entry ?? (absent.get(from) as Entry)));
  const ask = (typed: string[]): Promise<Omit<Inferred, 'files'>> => {
    const question = { files: packFiles(files, null), examples: typed.map((to, at) => ({ file: indexes[at] ?? 0, to })), withPaths };
    return pool.borrow(new AbortController().signal, (worker) => worker.run('inferFromExamples', question));
  };
  try {
    const mayLookInside = examples.every(({ entry }) => entry && sortOf(entry));
    const fromNames = async (typed: string[]): Promise<Inference<number>> => (await ask(typed)).inference;
    const inside =
      mayLookInside && (await (await import('./inside/infer')).inferFromInside({ input: preview.input, files, examples, fromNames }));
    return { ...(inside || (await ask(examples.map(({ to }) => to)))), files };
  } catch (error) {
    if (error instanceof Runaway) return none('No rule was found in time. Try examples with shorter names, or fewer files.');
    throw error;
  }
}

/** The preview's rows keep the doubts. */
function adopt(preview: Preview, examples: readonly Located[], { inference, files }: Inferred): ExampleResult {
  if (inference.kind === 'none') return inference;
  const pathAt = (index: number): string => pathOf(files[index] as Entry);
  const doubts = inference.doubts.map(({ file, answers }) => ({ file: pathAt(file), answers }));
  preview.input.choices.doubts = new Map(doubts.map(({ file, answers }) => [file, answers]));
  return {
    ...inference,
    changed: inference.changed - examples.filter(({ entry, from, to }) => !entry && from !== to).length,
    unfit: inference.unfit.map(pathAt),
    doubts,
    companions: preview.order.followers.size,
    examples: examples.flatMap(({ entry, to }) => (entry ? [{ path: pathOf(entry), to }] : [])),
  };
}

/** To accept a suggestion gives the very rules that made it, and at once. */
const lastSuggestions = new WeakMap<Preview, { examples: string; inferred: Inferred }>();

export const exampleHandlers = (session: Session, pool: WorkerPool): Api<typeof exampleMethods> => ({
  async inferRules({ examples, base }) {
    const preview = await session.settled();
    const located = examples.map((example) => locate(preview.entries, example, base));
    const last = lastSuggestions.get(preview);
    const isSuggested = base === null && last?.examples === JSON.stringify(examples);
    return adopt(preview, located, isSuggested ? last.inferred : await infer(preview, located, pool, false));
  },
  async suggestNames({ examples }) {
    const preview = await session.settled();
    const located = examples.map((example) => locate(preview.entries, example, null));
    const inferred = await infer(preview, located, pool, true);
    lastSuggestions.set(preview, { examples: JSON.stringify(examples), inferred });
    const { inference, files, paths } = inferred;
    if (inference.kind === 'none') return inference;
    const count = inference.changed - located.filter(({ from, to }) => from !== to).length;
    return { kind: 'names', count, paths: paths.map(([file, to]) => [pathOf(files[file] as Entry), to]) };
  },
});
