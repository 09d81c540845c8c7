import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { onContents, onNames, startEngine, viewOf } from '../../support/engine';
import { asStored, layTree } from '../../support/tree';

const replacing = (find, replace = '', fields = {}) => newRule('replace', { find, replace, target: 'contents', findOnly: true, ...fields });

function start(files, options) {
  const started = startEngine(files, options);
  const { engine, root } = started;
  const adjust = async (adjustment) => engine.adjust(adjustment).then(() => engine.settled({}));
  const list = async (search = '') =>
    (await engine.matches({ view: viewOf({ search }), folds: { all: false, except: [] }, start: 0, count: 100 })).rows;
  const type = async (name, number, text) => {
    const { place } = await engine.readLine({ path: `${root}/${name}`, number });
    return adjust({ kind: 'lines', lines: [{ place, text }] });
  };
  return { ...started, adjust, list, type };
}

test('whatever the encoding, the endings and the rule, a typed line is all that differs from the rule alone', async () => {
  const { engine, preview, root, adjust, applyLatest, undo, tree } = start({});
  const encoders = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  ];
  const text = fc.string({ unit: fc.constantFrom('x', 'a', ' ', 'é', '😀', 'Ċ'), maxLength: 5 });
  const line = fc.record({
    old: text.map((head) => `${head}x`),
    typed: fc.option(text, { freq: 2 }),
    ending: fc.constantFrom('\n', '\r\n', '\r'),
  });
  const check = async (lines, encode, replacement, isEnded) => {
    if (!isEnded) lines.at(-1).ending = '';
    const before = asStored(encode(lines.map(({ old, ending }) => old + ending).join('')));
    layTree(root, { a: before });
    await preview(replacing('x', replacement));
    await engine.refresh({});
    const listed = (await engine.readLines({ view: viewOf(), limit: 99 })).files[0].lines;
    const ruled = lines.map(({ old }) => old.replaceAll('x', replacement || 'x'));
    expect(listed.map((each) => each.text)).toEqual(ruled);
    await adjust({ kind: 'lines', lines: listed.map(({ place }, at) => ({ place, text: lines[at].typed })) });
    const { kind } = await applyLatest();
    expect(tree()).toEqual({ a: asStored(encode(lines.map(({ typed, ending }, at) => (typed ?? ruled[at]) + ending).join(''))) });
    if (kind === 'done') await undo();
    expect(tree()).toEqual({ a: before });
    await engine.resetChoices({ to: 'none' });
  };
  const given = [fc.array(line, { minLength: 1, maxLength: 5 }), fc.constantFrom(...encoders), fc.constantFrom('', 'yy'), fc.boolean()];
  await fc.assert(fc.asyncProperty(...given, check), { seed: 25, numRuns: 30 });
});

test('typing has its tick and its diff, and outlasts the rules that found it', async () => {
  const { engine, preview, root, adjust, list, type, applyLatest, tree } = start({ a: 'x 1\r\nx 2\r\nx 3\r\n\r\ngone', b: 'x 4\n' });
  await preview(replacing('x'));
  expect(await type('a', 2, 'x two\nand more')).toMatchObject({ matches: 4, totals: { edits: 1, editedFiles: 1 } });
  const [, found, typed] = await list();
  expect([found.ids, typed]).toMatchObject([[], { line: 2, index: 0, byHand: 'typed', ticked: true }]);
  const { blocks } = await engine.diff({ path: `${root}/a`, start: 0, count: 9, context: 0 });
  expect(blocks.flatMap(({ changes = [] }) => changes.map(({ id }) => id))).toEqual(typed.ids);
  expect((await adjust({ kind: 'tickChanges', path: `${root}/a`, ids: typed.ids, ticked: false })).totals.changed).toBe(0);
  expect((await type('a', 2, 'x two\nand more')).totals.changed).toBe(1);

  await preview(onContents('s/x/y/;/^$/d;/gone/d'));
  await type('a', 3, 'x 3');
  await type('a', 4, 'filled');
  await type('a', 5, 'stays\ntoo');
  await type('b', 1, 'never mind');
  await type('b', 1, null);
  await preview([onNames('s/a/c/'), onContents('s/x/z/;/^$/d;/gone/d')]);
  await applyLatest();
  expect(tree()).toEqual({ c: 'z 1\r\nx two\r\nand more\r\nx 3\r\nfilled\r\nstays\r\ntoo', b: 'z 4\n' });
});

test('a file that changes underneath is a problem, and its typing waits until its lines are found again', async () => {
  const { engine, preview, root, adjust, list, type, applyLatest, tree, rows } = start({ a: 'x 1\nx 2\n', b: 'x' });
  await preview(replacing('x'));
  await type('a', 1, 'one');
  await type('a', 2, 'two');
  await type('b', 1, 'lost file');
  await preview([]);
  fs.writeFileSync(`${root}/a`, 'new\nx 1\nx 22\n');
  fs.rmSync(`${root}/b`);
  await engine.refresh({});
  expect((await applyLatest()).kind).toBe('blocked');
  const waiting = async () => (await list()).filter(({ kind }) => kind === 'waiting').map(({ typed }) => typed);
  expect((await waiting()).map(({ text }) => text)).toEqual(['one', 'two']);
  expect((await rows({ show: 'skipped' }))[0].note.message).toContain('“lost file”');

  expect((await adjust({ kind: 'placeLines', path: `${root}/a` })).problems).toBe(1);
  const [left] = await waiting();
  expect(left.text).toBe('two');
  await adjust({ kind: 'lines', lines: [{ ...left, text: null }] });
  await applyLatest();
  expect(tree()).toEqual({ a: 'new\none\nx 22\n' });
});

test('a line is typed as it was shown, with its link mended once', async () => {
  const { preview, engine, root, type, applyLatest, tree } = start({ 'a.md': 'a', 'aa.md': 'aa', 'index.md': '[1](a.md)\n[2](aa.md)\n' });
  await preview(onNames('s/^a/aa/'), { options: { updateLinks: true } });
  expect((await engine.readLine({ path: `${root}/index.md`, number: 1 })).text).toBe('[1](aa.md)');
  await type('index.md', 1, '[one](aa.md)');
  await applyLatest();
  expect(tree()).toEqual({ 'aa.md': 'a', 'aaa.md': 'aa', 'index.md': '[one](aa.md)\n[2](aaa.md)\n' });
});

test('a search finds lines by their old or new text, and unticks only those', async () => {
  const { preview, adjust, list, applyLatest, tree } = start({ a: 'x x // Note\nx\n', b: 'x\n', 'notes/c': 'x\n' });
  await preview(replacing('x', 'y'));
  const names = async (search) => (await list(search)).map((row) => row.line ?? row.file.relativePath);
  expect(await names('note')).toEqual(['a', 1, 'notes/c', 1]);
  expect(await names('y y')).toEqual(['a', 1]);
  await adjust({ kind: 'tickMatches', view: viewOf({ search: 'note' }), ticked: false });
  await applyLatest();
  expect(tree()).toEqual({ a: 'x x // Note\ny\n', b: 'y\n', 'notes/c': 'x\n' });
});

test('the other lines follow an example, each with its own indent and slashes', async () => {
  const { engine, preview, root, adjust, applyLatest, tree } = start({
    a: 'copy(src, dst)\n\tcopy(old, new) // a/b\n',
    b: '  copy(one, two)\n',
  });
  await preview(replacing('copy('));
  const { place, text: from } = await engine.readLine({ path: `${root}/a`, number: 1 });
  const line = { place, text: 'files.copy(src, dst)' };
  await adjust({ kind: 'lines', lines: [line] });
  const others = await engine.inferLines({ view: viewOf(), examples: [{ from, line }] });
  await adjust({ kind: 'lines', lines: others.map((other) => other.line) });
  await applyLatest();
  expect(tree()).toEqual({ a: 'files.copy(src, dst)\n\tfiles.copy(old, new) // a/b\n', b: '  files.copy(one, two)\n' });
});
