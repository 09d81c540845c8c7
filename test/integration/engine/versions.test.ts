import fs from 'node:fs';
import { expect, test } from 'vitest';
import { settingsSchema } from '#shared/protocol/library';
import { makeRecipe, parseRecipe } from '#shared/recipe';
import { ruleKinds } from '#shared/rules/kinds/index';
import { storedRecipe } from '#shared/stored/index';
import { VERSION_1 } from '#shared/stored/version-1';
import { VERSION_2 } from '#shared/stored/version-2';
import { onContents, startEngine } from '../../support/engine';
import { quickDisk } from '../../support/faulty-disk';
import { SAMPLES, startOnSample } from '../../support/samples';
import { layTree, readTree, tempFolder } from '../../support/tree';

const sample = (file) => JSON.parse(fs.readFileSync(`${SAMPLES}/${file}`, 'utf8'));
const versionOf = (file) => Number(/"version": ?(\d+)/.exec(fs.readFileSync(file, 'utf8'))[1]);

test('what version 1 stored is written again just as it was', async () => {
  const { engine, home, root } = startEngine();
  const [settings, recipe] = [sample('data-v1/settings.json'), sample('data-v1/recipes/swap-sides-f2059d55.json')];
  await engine.saveSettings(settingsSchema.parse(settings));
  await engine.saveRecipe({ recipe: makeRecipe(recipe) });
  await engine.exportRecipe({ recipe: makeRecipe(recipe), file: `${root}/out.json` });
  const written = [...Object.values(readTree(home)), ...Object.values(readTree(root))].map((text) => JSON.parse(text));
  expect(written).toEqual([recipe, settings, recipe]);
  expect(storedRecipe(makeRecipe(sample('recipe-v1.json'))).version).toBe(1);
});

test('a new rule of an old kind has just the fields of version 1, and one of a newer kind has a later version', () => {
  for (const kind of Object.keys(ruleKinds)) {
    const { version, rules } = storedRecipe(makeRecipe({ rules: [{ kind }] }));
    expect(version, kind).toBe(kind in VERSION_1.rules ? 1 : kind in VERSION_2.rules ? 2 : 3);
    if (version === 1)
      expect(Object.keys(rules[0]).sort()).toEqual(['kind', 'id', 'enabled', 'only', ...Object.keys(VERSION_1.rules[kind])].sort());
  }
});

test.each([
  [3, { options: { updateLinks: true, updateMentions: true } }],
  [3, { options: { documents: true, linkTargets: true } }],
  [3, { rules: [{ kind: 'number', perTarget: true }] }],
  [3, { rules: [{ kind: 'newName', template: '${episode.show} ${album.track} ${n.target}' }] }],
  [3, { rules: [{ kind: 'changeCase', part: 'base' }] }],
  [3, { options: { ocr: true } }],
  [3, { rules: [{ kind: 'number', containing: 'Water' }] }],
  [3, { rules: [{ kind: 'newName', template: '${doc.field:Our ref}' }] }],
  [3, { options: { removeEmptied: true } }],
  [3, { options: { setModified: 'taken' } }],
  [3, { filters: { duplicates: 'skip', olderThan: '1y', largerThan: 5 } }],
  [3, { rules: [{ kind: 'cleanUp', repair: true }] }],
  [3, { rules: [{ kind: 'extension', action: 'correct' }] }],
  [3, { rules: [{ kind: 'moveInto', folder: '${kind}' }] }],
  [1, { rules: [{ kind: 'cleanUp' }] }],
  [3, { rules: [{ kind: 'pairs', loose: true }] }],
  [2, { options: { out: '/x' } }],
  [2, { filters: { packages: true } }],
  [2, { rules: [{ kind: 'number', except: '*.txt' }] }],
  [2, { rules: [{ kind: 'changeCase', to: 'headline' }] }],
  [2, { rules: [{ kind: 'newName', template: '${taken:yyyy}' }] }],
  [2, { rules: [{ kind: 'newName', template: '${n|pad:auto}' }] }],
  [2, { rules: [{ kind: 'newName', template: '${parent.7}' }] }],
  [2, { rules: [{ kind: 'moveInto', folder: '${exif.date|or:mtime}' }] }],
  [2, { rules: [{ kind: 'script', script: 's/a\\Kb/c/' }] }],
  [2, { rules: [{ kind: 'replace', regex: true, find: '(?<x>a)', replace: '$<x>' }] }],
  [1, { rules: [{ kind: 'replace', regex: true, find: '(?<x>a\\++)\\\\K', replace: '${x|upper} ${exif.date:yyyy} ${n|pad:3}' }] }],
  [1, { rules: [{ kind: 'replace', find: 'c++ \\K' }], options: { move: false, sidecars: true } }],
])('a recipe is version %i with %j, and opens as it was', (version, fields) => {
  const recipe = makeRecipe(fields);
  const stored = storedRecipe(recipe);
  expect(stored.version).toBe(version);
  expect(parseRecipe(JSON.stringify(stored))).toEqual(recipe);
});

test.each([
  ['an edit', {}, 1, 1],
  ['a move to a destination', { out: 'out', move: true }, 1, 2],
  ['a new modified time', { setModified: 'now' }, 3, 3],
  ['a batch that would remove emptied folders, but empties none', { removeEmptied: true }, 1, 3],
  ['a copy', { out: 'out' }, 2, 2],
  ['an edit that keeps the time', { keepModified: true }, 2, 2],
])('%s is journalled in the lowest version that holds it', async (_, options, plan, recipe) => {
  const { run, undo, home } = startEngine({ a: 'red' }, { disk: quickDisk });
  await run(onContents('s/red/tan/'), { options });
  await undo();
  const files = ['state.json', 'batch.json', 'run-1.jsonl', 'run-2.jsonl', 'origin.json'];
  expect(files.map((file) => versionOf(`${home}/history/1/${file}`))).toEqual([plan, plan, plan, plan, recipe]);
});

/** What lay beside data-v2 when it was written. One is a symbolic link, which not every checkout could hold. */
const FILES_V2 = {
  ...{ 'card/a.txt': 'old\n', 'card/b.txt': 'photo\n', 'library/a.txt': 'newer\n', 'library/b.txt': 'photo\n' },
  ...{ 'links/b': 'A\n', 'links/link': { link: 'b' }, 'kept/a.txt': 'newer\n', 'merged/a.txt': 'old\n1\nmine\n' },
  ...{ 'cut/a': '1\n', 'cut/b': '2\n', 'cut-copies/a': '1\n', 'cut-copies/.rebatch-bac47ab2-new-1': '2\n' },
};

// The sample’s journals hold paths that Windows cannot have.
test.skipIf(process.platform === 'win32')('the frozen sample of version 2 opens whole, and is recovered, undone and redone', async () => {
  const { engine, root, recover, undo, redo, tree } = startOnSample(2, FILES_V2);
  const { batches, unreadable } = await engine.history({});
  expect([batches.map(({ state }) => state), unreadable]).toEqual([['interrupted', 'undone', 'applied', 'applied', 'applied'], []]);
  for (const batch of batches) {
    const { version: _, ...summary } = sample(`data-v2/history/${batch.id}/batch.json`);
    const { paths, recipe } = await engine.batchRecipe({ id: batch.id });
    expect(batch).toMatchObject(summary);
    expect(sample(`data-v2/history/${batch.id}/origin.json`)).toMatchObject({ paths, recipe: storedRecipe(recipe) });
  }
  const [{ settings }, { recipes }] = [await engine.settings({}), await engine.recipes({})];
  const saved = sample('data-v2/recipes/import-2cff9baa.json');
  expect([settings.lastRecipe, ...recipes].map(storedRecipe)).toEqual([saved, saved]);
  expect(settings.recentFolders).toEqual(sample('data-v2/settings.json').recentFolders);

  expect(await recover()).toMatchObject([{ batchId: '5', restored: true, notes: [] }]);
  for (const id of ['1', '2', '3']) expect(await undo({ id })).toMatchObject({ kind: 'done', left: [] });
  expect(await redo({ id: '4' })).toMatchObject({ kind: 'done', left: [] });
  expect(tree()).toEqual({
    ...{ 'card/a.txt': 'old\n', 'card/b.txt': 'photo\n', 'links/a': 'A\n', 'links/link': { link: 'a' } },
    ...{ 'kept/a.txt': 'old\n', 'merged/a.txt': 'newer\n1\nmine\n', 'cut/a': '1\n', 'cut/b': '2\n' },
  });
  await redo({ id: '3' });
  expect(fs.statSync(`${root}/kept/a.txt`).mtime).toEqual(new Date('2020-02-03T04:05:06Z'));
});

test('the frozen recipe and settings of version 3, and a watch of version 2, open whole and mean what they meant', async () => {
  const files = { 'in/My Notes.test.txt': 'keep', 'to/To Do.txt': 'later', 'zz/Copy of notes.txt': 'keep' };
  const home = layTree(tempFolder(), readTree(`${SAMPLES}/library-v3`));
  const { engine, run, tree } = startEngine(files, { home });
  const [{ settings }, { recipes }, { watches }] = [
    await engine.settings({}),
    await engine.recipes({}),
    await engine.rememberedWatches({}),
  ];
  const saved = sample('library-v3/recipes/downloads.json');
  expect([settings.lastRecipe, ...recipes, ...watches.map(({ recipe }) => recipe)].map(storedRecipe)).toEqual([saved, saved, saved]);
  const [{ rules, filters, options }] = recipes;
  await run(rules, { filters, options });
  expect(tree()).toEqual({ 'Documents/my-notes.test.txt': 'keep', 'to/to-do.txt': 'later', 'zz/Copy of notes.txt': 'keep' });
});
