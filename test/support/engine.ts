import path from 'node:path';
import { expect, onTestFinished as onThisTestFinished } from 'vitest';
import { createEngine } from '../../electron/engine';
import { viewSchema } from '#shared/protocol/preview';
import { makeRecipe } from '#shared/recipe';
import { newRule } from '#shared/rules/kinds/index';
import { layTree, readTree, tempFolder } from './tree';

export const workerFile = path.resolve('dist/worker.js');

export const onNames = (script, fields = {}) => newRule('script', { script, target: 'names', ...fields });
export const onContents = (script, fields = {}) => newRule('script', { script, target: 'contents', ...fields });
export const viewOf = (fields = {}) => viewSchema.parse(fields);

/** An engine over a new folder with these files. It is closed when the test ends. */
export function startEngine(
  files = {},
  { root = tempFolder(), home = `${tempFolder()}/home`, onTestFinished = onThisTestFinished, ...options } = {},
) {
  const events = [];
  const engine = createEngine({ home, workerFile, watchSources: false, emit: (event) => events.push(event), ...options });
  onTestFinished(() => engine.close());
  layTree(root, files);

  const rows = async (view = {}) => (await engine.rows({ view: viewOf(view), start: 0, count: 10_000 })).rows;
  const preview = async (rules, { paths = [root], ...recipe } = {}) => {
    await engine.preview({ paths, recipe: makeRecipe({ rules: [rules].flat(), ...recipe }) });
    return engine.settled({});
  };
  const applyLatest = async () => engine.apply({ previewId: (await engine.settled({})).previewId });
  return {
    engine,
    root,
    home,
    events,
    rows,
    preview,
    applyLatest,
    tree: () => readTree(root),
    row: async (name) => (await rows()).find((row) => row.relativePath === name),
    undo: (fields = {}) => engine.undo({ skip: false, dryRun: false, ...fields }),
    redo: (fields = {}) => engine.redo({ skip: false, dryRun: false, ...fields }),
    recover: (fields = {}) => engine.recover({ dryRun: false, abandon: false, ...fields }),
    /** Previews and applies, and insists that it works. */
    async run(rules, recipe) {
      await preview(rules, recipe);
      const outcome = await applyLatest();
      expect(outcome, JSON.stringify(outcome)).toMatchObject({ kind: 'done' });
      return outcome;
    },
  };
}
