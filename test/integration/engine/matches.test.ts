import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { parseTable } from '#shared/tables/parse';
import { onContents, onNames, startEngine, viewOf } from '../../support/engine';
import { tempFolder } from '../../support/tree';

const OPEN = { all: false, except: [] };
const replacing = (find, replace) => newRule('replace', { find, replace, target: 'contents' });
const page = (engine, start = 0, count = 100, folds = OPEN) => engine.matches({ view: viewOf(), folds, start, count });
const sketch = (row) =>
  row.kind === 'file'
    ? `${row.file.relativePath} ${row.matches}`
    : (row.reason ??
      `${row.line} ${row.matches.map(({ before, removed, added }) => `${before}[${removed}→${added}]`).join('')}${row.after}`);

describe('the list of matches', () => {
  test('has one row for each line with changes, under its file, in any encoding and line ending', async () => {
    const wide = Buffer.from('\ufeffé\r\nred é\r\n', 'utf16le');
    const { engine, preview, root } = startEngine({ 'a.txt': 'a red, red\rgone\nend\n', 'b.txt': 'none', 'in/c.txt': wide });
    await preview(onContents('s/red/tan/g;/gone/d;/end/i new'));
    const inC = ['in/c.txt 1', '2 [red→tan] é'];
    const inA = ['a.txt 4', '1 a [red→tan], [red→tan]', '2 [gone\n→]', '3 [→new\n]end'];
    expect((await page(engine)).rows.map(sketch)).toEqual([...inA, ...inC]);
    const folded = { all: true, except: [`${root}/in/c.txt`] };
    expect((await page(engine, 0, 100, folded)).rows.map(sketch)).toEqual(['a.txt 4', ...inC]);
    expect(await engine.findMatches({ view: viewOf(), folds: OPEN, path: `${root}/in/c.txt` })).toEqual({ index: 4, total: 6 });
  });

  test('gives the same rows whichever pages are asked for, in whatever order', async () => {
    const endings = ['\n', '\r\n', '\r'];
    const many = Array.from({ length: 1500 }, (_, line) => `${line + 1} ${'x '.repeat(1 + (line % 3))}${endings[line % 3]}`).join('');
    const { engine, preview } = startEngine({ a: 'x', many, 'one-line': 'x,'.repeat(2000), z: 'x\nx' });
    await preview(replacing('x', 'y\ny'));
    const whole = [];
    whole.push(['a'], ['a', 0, 1], ['many']);
    for (let line = 0, index = 0; line < 1500; index += 1 + (line++ % 3)) whole.push(['many', index, line + 1]);
    whole.push(['one-line'], ['one-line', 0, 1], ['z'], ['z', 0, 1], ['z', 1, 2]);
    const check = async (start, count) => {
      const { total, rows } = await page(engine, start, count);
      expect(total).toBe(whole.length);
      const places = rows.map(({ kind, file, index, line }) => (kind === 'file' ? [file.relativePath] : [file.relativePath, index, line]));
      expect(places).toEqual(whole.slice(start, start + count));
      for (const match of rows.filter(({ kind }) => kind === 'match').flatMap(({ matches }) => matches))
        expect(`${match.removed} ${match.added}`).toMatch(/^x y[\r\n]+y$/);
    };
    await fc.assert(fc.asyncProperty(fc.nat(whole.length + 5), fc.integer({ min: 1, max: 60 }), check), { seed: 11, numRuns: 120 });
  });

  test('keeps its length, and says why, when a file has changed since the preview', async () => {
    const { engine, preview, root } = startEngine({ a: `x\nx\n${'-'.repeat(300_000)}` });
    await preview(replacing('x', 'y'));
    expect((await page(engine)).rows.map(sketch)).toEqual(['a 2', '1 [x→y]', '2 [x→y]']);
    fs.writeFileSync(`${root}/a`, `z\nz\n${'-'.repeat(300_000)}`);
    fs.utimesSync(`${root}/a`, 1, 1);
    expect((await page(engine)).rows.map(sketch)).toEqual(['a 2', ...Array(2).fill('It has changed since the preview.')]);
  });

  test('a match ticked in an unticked file goes in alone, and the counts say who left out what', async () => {
    const files = { a: 'x x x', b: 'x x', c: 'x', '.hidden': 'x', binary: Buffer.from('x\0') };
    const { engine, preview, root, applyLatest, tree } = startEngine(files);
    await preview(replacing('x', 'y'));
    const before = tree();
    const { rows } = await page(engine);
    await engine.adjust({ kind: 'tickRange', view: viewOf({ show: 'matches' }), ticked: false });
    await engine.adjust({ kind: 'tickChanges', path: `${root}/a`, ids: [rows[1].ids[1]], ticked: true });
    await engine.adjust({ kind: 'tickChanges', path: `${root}/b`, ids: [rows[3].ids[0]], ticked: true });
    await engine.adjust({ kind: 'tick', paths: [`${root}/b`], ticked: true, withChanges: true });
    const status = await engine.settled({});
    expect(status).toMatchObject({ matches: 6, unticked: { files: 1, matches: 2, rows: 2 } });
    expect(status.skippedFor).toEqual({ hidden: 1, binary: 1 });
    await applyLatest();
    expect(tree()).toEqual({ ...before, a: 'x y x', b: 'y y' });
  });
});

describe('a spreadsheet', () => {
  const ODD = { '=1+1.txt': '1', '-a, "b".txt': '2', 'in/@c.txt': '3', 'in/tab\there.txt': '4' };
  const RENAMED = { '=1+1 2.txt': '1', '-a, "b" 2.txt': '2', '@c 2.txt': '3', 'in/tab\there 2.txt': '4' };
  const RULES = [onNames('s/\\.txt/ 2.txt/'), onNames('s,in/@,@,', { part: 'path' })];
  const paste = async (engine, text, first = 0) => {
    const pasted = await engine.readPastedNames({ view: viewOf(), first, text });
    await engine.adjust({ kind: 'names', names: pasted.names.map(({ path, name }) => ({ path, name })) });
    return pasted;
  };

  // Windows forbids a quotation mark and a tab in a name.
  test.skipIf(process.platform === 'win32')('gets no formula, and what it gives back renames as the rules would have', async () => {
    const source = startEngine(ODD);
    await source.preview(RULES);
    const { text } = await source.engine.rowsAsText({ view: viewOf(), first: 0, last: 9, cells: 'names' });
    expect(text).toContain("'=1+1.txt\t'=1+1 2.txt\n");
    const file = `${tempFolder()}/names.csv`;
    await source.engine.saveRows({ view: viewOf(), file });
    const csv = fs.readFileSync(file, 'utf8');
    expect(csv).toMatch(/^\ufeffOld path,New name,Edits,Status,Note\n/);
    expect(csv).not.toMatch(/(^|,)"?[=@+-]/m);

    const byPaste = startEngine(ODD);
    await byPaste.preview([]);
    expect((await paste(byPaste.engine, `${text}gone.txt\tx\n`, 2)).unmatched).toEqual(['gone.txt']);
    await byPaste.applyLatest();
    expect(byPaste.tree()).toEqual(RENAMED);
    const byTable = startEngine(ODD);
    await byTable.run(newRule('map', { rows: parseTable('map', csv).rows }));
    expect(byTable.tree()).toEqual(RENAMED);
  });

  test('a column fills the rows in order: an empty cell leaves its row, and too many rows are refused', async () => {
    const { engine, preview, applyLatest, tree } = startEngine({ 'a.jpg': 'a', 'b.jpg': 'b', 'c.jpg': 'c', 'd.jpg': 'd' });
    await preview([]);
    await expect(paste(engine, '1\n2\n3\n4\n', 1)).rejects.toThrow('holds 4 rows, but the list has only 3 rows');
    await expect(paste(engine, ' \n')).rejects.toThrow('holds no names');
    await expect(paste(engine, 'Old path,New name\na.jpg,x\n')).rejects.toThrow('no column “New name”');
    const swapped = await engine.readPastedNames({ view: viewOf(), first: 0, text: 'My list\n\tNew name\tOld path\n\tx\tc.jpg\n' });
    expect(swapped).toMatchObject({ names: [{ path: expect.stringMatching(/c\.jpg$/), name: 'x.jpg' }], unmatched: [] });
    await paste(engine, 'New name\r\nRome, day 1.5\r\n\r\n007.JPG\r\n', 1);
    await applyLatest();
    expect(tree()).toEqual({ 'a.jpg': 'a', 'Rome, day 1.5.jpg': 'b', 'c.jpg': 'c', '007.JPG': 'd' });
  });
});
