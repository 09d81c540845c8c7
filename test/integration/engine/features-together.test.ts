/** Options that are each tested elsewhere, in the combinations where they have gone wrong. */
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { makeRecipe } from '#shared/recipe';
import { newRule } from '#shared/rules/kinds/index';
import { onNames, startEngine } from '../../support/engine';
import { layTree, readTree, tempFolder } from '../../support/tree';

const numbered = () => onNames('s/.*/Trip ${n}/', { part: 'stem' });
const listOf = (...names) => newRule('map', { names });

describe('mended links', () => {
  test('in a file outside the globs, beside a companion that is taken along', async () => {
    const before = { 'a.jpg': 'photo', 'a.xmp': 'rating', 'note.md': '![](a.jpg) [](a.xmp)\n' };
    const { run, tree, undo } = startEngine(before);
    await run(onNames('s/^a/b/'), { filters: { include: ['*.jpg'] }, options: { companions: true, updateLinks: true } });
    expect(tree()).toEqual({ 'b.jpg': 'photo', 'b.xmp': 'rating', 'note.md': '![](b.jpg) [](b.xmp)\n' });
    await undo();
    expect(tree()).toEqual(before);
  });

  test('in a file that keeps its name for lack of a date', async () => {
    const { run, tree } = startEngine({ 'IMG_20300102_101112.jpg': 'photo', 'note.md': '![](IMG_20300102_101112.jpg)\n' });
    await run(onNames('s/.*/${taken:yyyy}/', { part: 'stem' }), { options: { undated: 'leave', updateLinks: true } });
    expect(tree()).toEqual({ '2030.jpg': 'photo', 'note.md': '![](2030.jpg)\n' });
  });

  test('in a destination that lies inside the given folder', async () => {
    const { run, tree } = startEngine({ 'a.png': 'a', 'done/note.md': '![](../a.png)\n' });
    await run([], { options: { out: 'done', move: true, updateLinks: true } });
    expect(tree()).toEqual({ 'done/a.png': 'a', 'done/note.md': '![](a.png)\n' });
  });
});

describe('a list of names', () => {
  test('leaves a photo and its companions alone where its line repeats its name', async () => {
    const { run, tree } = startEngine({ 'a.jpg': 'a', 'a.mov': 'film', 'a.xmp': 'x', 'b.jpg': 'b', 'b.mov': 'other' });
    await run(listOf('a.jpg', 'c.jpg'), { options: { companions: true } });
    expect(tree()).toEqual({ 'a.jpg': 'a', 'a.mov': 'film', 'a.xmp': 'x', 'c.jpg': 'b', 'c.mov': 'other' });
  });

  test('does not count on, which would give each file the name of a later one', async () => {
    const { run, tree } = startEngine({ 'a.txt': 'a', 'b.txt': 'b', 'c.txt': 'c', 'Part 1.doc': 'there' });
    await run(listOf('Part 1', 'Part 2', 'Part 3'), { filters: { include: ['*.txt'] }, options: { continue: true } });
    expect(tree()).toEqual({ 'Part 1.txt': 'a', 'Part 2.txt': 'b', 'Part 3.txt': 'c', 'Part 1.doc': 'there' });
  });
});

test.each([
  ['a list of names', () => listOf('Trip 1', 'Trip 2')],
  ['a counter', numbered],
])('an unticked first file takes nothing from %s', async (_, rule) => {
  const { engine, root, preview, applyLatest, tree } = startEngine({ 'a.txt': 'a', 'b.txt': 'b', 'c.txt': 'c' });
  await preview(rule());
  await engine.adjust({ kind: 'tick', paths: [`${root}/a.txt`], ticked: false });
  await applyLatest();
  expect(tree()).toEqual({ 'a.txt': 'a', 'Trip 1.txt': 'b', 'Trip 2.txt': 'c' });
});

describe('counting on at a destination', () => {
  test('gives no number to what is there already, and a new sidecar joins its photo', async () => {
    const out = tempFolder();
    const { engine, run, root } = startEngine({ 'a.jpg': 'one', 'b.jpg': 'two' });
    const options = { out, continue: true, companions: true };
    await run(numbered(), { options });
    layTree(root, { 'b.cr2': 'raw', 'b.xmp': 'rating', 'c.jpg': 'three' });
    await engine.refresh({});
    await run(numbered(), { options });
    expect(readTree(out)).toEqual({
      'Trip 1.jpg': 'one',
      'Trip 2.cr2': 'raw',
      'Trip 2.jpg': 'two',
      'Trip 2.xmp': 'rating',
      'Trip 3.jpg': 'three',
    });
  });

  test('takes no file for another with its bytes where no rule counts, as in every watch', async () => {
    const out = layTree(tempFolder(), { 'january.txt': 'paid' });
    await startEngine({ 'february.txt': 'paid' }).run([], { options: { out, continue: true } });
    expect(readTree(out)).toEqual({ 'january.txt': 'paid', 'february.txt': 'paid' });
  });
});

test('a watch holds a photo back while its film is still arriving', async () => {
  const { engine, root, tree } = startEngine();
  await engine.startWatch({ folder: root, recipe: makeRecipe({ rules: [numbered()], options: { companions: true } }), dryRun: false });
  layTree(root, { 'a.heic': 'photo', 'a.mov': '', 'other.txt': 'other' });
  const writing = setInterval(() => fs.writeFileSync(`${root}/a.mov`, 'film'), 100);
  await expect
    .poll(() => Object.keys(tree()), { timeout: 60_000 })
    .not.toContain('other.txt')
    .finally(() => clearInterval(writing));
  await expect.poll(tree, { timeout: 20_000 }).toEqual({ 'Trip 1.txt': 'other', 'Trip 2.heic': 'photo', 'Trip 2.mov': 'film' });
});
