import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { onContents, startEngine } from '../../support/engine';
import { quickDisk } from '../../support/faulty-disk';
import { layTree } from '../../support/tree';

const RUNS = Number(process.env.REBATCH_PROPERTY_RUNS ?? 250);

// Few names, so that chains, cycles and clashes are the rule.
const name = fc.constantFrom('a', 'b', 'c', 'd');
const way = (maxLength) => fc.array(name, { minLength: 1, maxLength }).map((names) => names.join('/'));
const newName = fc.oneof(
  { arbitrary: name, weight: 5 },
  way(3),
  way(2).map((rest) => `../${rest}`),
  fc.constant(null),
);
const batch = fc.record({
  paths: fc.uniqueArray(way(3), { minLength: 1, maxLength: 12 }),
  names: fc.array(newName, { minLength: 20, maxLength: 20 }),
  onConflict: fc.constantFrom('stop', 'skip', 'skip', 'number', 'number'),
});

/** Each file holds its own first path, so that a mix-up shows. */
const treeOf = (paths) =>
  Object.fromEntries(paths.filter((file) => !paths.some((other) => other.startsWith(`${file}/`))).map((file) => [file, `red ${file}`]));

/** The tree that the rows promise, worked out from nothing but the rows. */
function promisedTree(rows, before) {
  const byPath = new Map(rows.map((row) => [row.relativePath, row]));
  const placeOf = (file) => {
    const row = byPath.get(file);
    if (row?.status === 'changed' && row.newRelativePath !== null) return row.newRelativePath;
    return file.includes('/') ? `${placeOf(path.posix.dirname(file))}/${path.posix.basename(file)}` : file;
  };
  const places = rows.map((row) => placeOf(row.relativePath));
  expect(new Set(places).size).toBe(rows.length);
  const entries = rows.flatMap((row, index) => {
    if (!row.isFolder)
      return [[places[index], row.status === 'changed' ? before[row.relativePath].replace('red', 'blue') : before[row.relativePath]]];
    return places.some((other) => other.startsWith(`${places[index]}/`)) ? [] : [[`${places[index]}/`, '']];
  });
  return Object.fromEntries(entries);
}

async function applyRandomBatch(rig, { paths, names, onConflict }) {
  const before = treeOf(paths);
  fs.rmSync(rig.root, { recursive: true });
  await rig.engine.clearHistory({});
  layTree(rig.root, before);
  await rig.preview([], { paths: [] });
  await rig.preview(onContents('s/red/blue/'), { filters: { kinds: 'both' }, options: { onConflict } });
  for (const [index, row] of (await rig.rows()).entries())
    await rig.engine.adjust({ kind: 'name', path: row.path, name: names[index % 20] });
  const status = await rig.engine.settled({});
  const rows = await rig.rows();
  const outcome = await rig.applyLatest();
  expect(outcome.kind, JSON.stringify(outcome)).toBe(status.problems > 0 ? 'blocked' : status.totals.changed > 0 ? 'done' : 'nothing');
  const after = outcome.kind === 'done' ? promisedTree(rows, before) : before;
  expect(rig.tree()).toEqual(after);
  return outcome.kind === 'done' ? { before, after } : null;
}

test('apply gives the previewed tree, undo the first one, and redo the previewed one again', async () => {
  const rig = startEngine({}, { disk: quickDisk });
  let applied = 0;
  const property = fc.asyncProperty(batch, async (sample) => {
    const trees = await applyRandomBatch(rig, sample);
    if (!trees) return;
    applied++;
    for (const [step, tree] of [
      [rig.undo, trees.before],
      [rig.redo, trees.after],
      [rig.undo, trees.before],
    ]) {
      expect(await step()).toMatchObject({ kind: 'done', left: [] });
      expect(rig.tree()).toEqual(tree);
    }
  });
  await fc.assert(property, { seed: 20, numRuns: RUNS });
  expect(applied).toBeGreaterThan(RUNS / 2);
});

test('an undo that skips around later files loses none, and can be finished once they are gone', async () => {
  const rig = startEngine({}, { disk: quickDisk });
  const contents = () =>
    Object.values(rig.tree())
      .filter(Boolean)
      .map((text) => text.replace('blue', 'red'))
      .sort();
  let partial = 0;
  const property = fc.asyncProperty(
    batch,
    fc.uniqueArray(way(2), { maxLength: 3, minLength: 1 }),
    fc.boolean(),
    async (sample, later, redoes) => {
      const trees = await applyRandomBatch(rig, sample);
      if (!trees) return;
      for (const file of later) {
        const target = `${rig.root}/${file}`;
        if (!fs.existsSync(target) && fs.statSync(path.dirname(target), { throwIfNoEntry: false })?.isDirectory())
          fs.writeFileSync(target, 'later');
      }
      const all = contents();
      const outcome = await rig.undo({ skip: true });
      expect(outcome).toMatchObject({ kind: 'done' });
      expect(contents()).toEqual(all);
      if (outcome.left.length === 0) return;
      partial++;
      for (const [file, text] of Object.entries(rig.tree())) if (text === 'later') fs.rmSync(`${rig.root}/${file}`);
      await (redoes ? rig.redo() : rig.undo());
      const filesOf = (tree) =>
        Object.entries(tree)
          .filter(([file]) => !file.endsWith('/'))
          .sort();
      expect(filesOf(rig.tree())).toEqual(filesOf(redoes ? trees.after : trees.before));
    },
  );
  await fc.assert(property, { seed: 21, numRuns: RUNS });
  expect(partial).toBeGreaterThan(RUNS / 20);
});
