import fs from 'node:fs';
import { expect, test } from 'vitest';
import { MAX_LISTED_RESULTS } from '../../../electron/engine/tasks/extract/listing';
import { extractMethods } from '#shared/protocol/extract';
import { startEngine } from '../../support/engine';
import { tempFolder } from '../../support/tree';

function setUp(files) {
  const { engine, root, ...rest } = startEngine(files);
  const request = (query, fields = {}) => extractMethods.extract.params.parse({ paths: [root], filters: {}, query, ...fields });
  async function stream(query, format = 'text', fields = {}) {
    const [parts, notes] = [[], []];
    const output = {
      format,
      write: async (bytes) => void parts.push(bytes),
      note: (note, status) => notes.push([status, note.code, note.path.slice(root.length + 1)]),
    };
    const tally = await engine.streamExtract(request(query, fields), output);
    return { ...tally, notes, bytes: Buffer.concat(parts), text: Buffer.concat(parts).toString() };
  }
  const list = async (query) => {
    await engine.extract(request(query));
    return engine.extractSettled({});
  };
  return { engine, root, request, stream, list, ...rest };
}
const page = { start: 0, count: 100 };

test.each([
  [{ pattern: '\\d*$' }, 'a1\r\nb\r\nc22', '1\n22\n'],
  [{ pattern: 'A.', regex: false, ignoreCase: true }, 'ab a.', 'a.\n'],
  [{ pattern: 'a\\nb', wholeFile: true }, 'a\r\nb', 'a\nb\n'],
  [{ pattern: 'caf.' }, Buffer.from('\ufeffcafé', 'utf16le'), 'café\n'],
  [{ pattern: 'café' }, Buffer.from('un café', 'latin1'), 'café\n'],
  [{ by: 'script', script: '2,${/^$/p;/c/p};$=' }, 'c\r\n\r\nc', '\nc\n3\n'],
  [{ by: 'script', script: 's/\\(.\\)b/\\1/p;q', dialect: 'basic' }, 'ab\ncb\n', 'a\n'],
  [{ by: 'script', script: 's/^/${n} ${size} ${name} /p' }, 'x', '1 1 a.txt x\n'],
  [{ pattern: '' }, 'a', ''],
])('%j', async (query, contents, text) => {
  const { stream, tree } = setUp({ 'a.txt': contents });
  expect(await stream(query)).toMatchObject({ text, problems: 0 });
  expect(tree()).toEqual({ 'a.txt': contents });
});

test('results of many files and many pages come in file order', async () => {
  const lines = (number) => Array.from({ length: number % 100 === 7 ? 60_000 : 2 }, (_, line) => `${number}:${line}\n`).join('');
  const numbers = Array.from({ length: 400 }, (_, number) => number);
  const { stream } = setUp(Object.fromEntries(numbers.map((number) => [`f${number}`, lines(number)])));
  expect((await stream({ pattern: '.+' })).text).toBe(numbers.map(lines).join(''));
  expect(await stream({ pattern: ':1$' }, 'count')).toMatchObject({ total: 400, text: '' });
});

test('nothing is left out silently, and binary files are searched when asked', async () => {
  const { stream, root } = setUp({ bin: Buffer.from('\0k\xff1\0', 'latin1'), link: { link: 'bin' }, '.hidden': 'k-2' });
  expect(await stream({ pattern: 'k.\\d' }, 'text', { paths: [root, `${root}/gone`] })).toMatchObject({
    total: 0,
    problems: 1,
    notes: [
      ['skipped', 'binary', 'bin'],
      ['skipped', 'link', 'link'],
      ['problem', 'missing', 'gone'],
      ['skipped', 'hidden', '.hidden'],
    ],
  });
  expect((await stream({ pattern: 'k.\\d', binary: true })).bytes).toEqual(Buffer.from('k\xff1\n', 'latin1'));
});

test('a runaway pattern is a problem of its own file, and the others give their results once', async () => {
  const { stream } = setUp({ a: 'xx\n'.repeat(100_000), b: 'x\n', c: `${'x'.repeat(60)}!\n`, d: 'xxx\n' });
  expect(await stream({ pattern: '^(x+)+$' })).toMatchObject({
    text: `${'xx\n'.repeat(100_000)}x\nxxx\n`,
    notes: [['problem', 'time-limit', 'c']],
  });
});

test('a script that prints for ever is stopped', async () => {
  const { stream } = setUp({ a: `${'x'.repeat(1000)}\n` });
  expect((await stream({ by: 'script', script: ':a;p;ba' }, 'count')).notes).toEqual([['problem', 'too-large', 'a']]);
});

test('a slow reader holds the search back, and one that fails ends it', async () => {
  const { engine, request, root } = setUp({ a: 'first\n'.repeat(1_000_000) });
  let text = '';
  const write = async (bytes) => {
    if (text === '') {
      await new Promise((resolve) => setTimeout(resolve, 1500));
      // A search that had run ahead would not see this.
      fs.writeFileSync(`${root}/a`, `${'first\n'.repeat(999_999)}later\n`, { flag: 'r+' });
    }
    text = Buffer.from(bytes).toString();
  };
  await engine.streamExtract(request({ pattern: '.+' }), { format: 'text', write });
  expect(text.slice(-12)).toBe('first\nlater\n');
  const failing = engine.streamExtract(request({ pattern: '.+' }), { format: 'text', write: () => Promise.reject(new Error('closed')) });
  await expect(failing).rejects.toThrow('closed');
});

test('the window gets rows, counts by file, a copy and a saved table', async () => {
  const { engine, list, events } = setUp({ 'a.txt': 'x\nk==1+1 j=2\n', 'b.txt': 'none', 'sub/c.txt': `m=${'9'.repeat(600)}` });
  const status = await list({ pattern: '(?<key>\\w)=(?<value>\\S+)' });
  expect(status).toMatchObject({ phase: 'ready', files: 3, done: 3, total: 3, listed: 3, filesWithResults: 2, groups: ['key', 'value'] });
  await expect.poll(() => events.at(-1)).toEqual({ kind: 'extract', status });
  expect((await engine.extractRows(page)).rows).toMatchObject([
    { relativePath: 'a.txt', line: 2, text: 'k==1+1', groups: ['k', '=1+1'] },
    { text: 'j=2' },
    { text: `m=${'9'.repeat(498)}…` },
  ]);
  expect((await engine.extractFiles(page)).files).toMatchObject([
    { relativePath: 'a.txt', count: 2, firstRow: 0 },
    { relativePath: 'sub/c.txt', count: 1, firstRow: 2 },
  ]);
  const long = '9'.repeat(600);
  expect(await engine.extractText({ format: 'text' })).toBe(`k==1+1\nj=2\nm=${long}\n`);
  const file = `${tempFolder()}/out.csv`;
  expect(await engine.saveExtract({ format: 'csv', file })).toEqual({ total: 3 });
  expect(fs.readFileSync(file, 'utf8')).toBe(
    `\ufefffile,line,match,key,value\na.txt,2,k==1+1,k,'=1+1\na.txt,2,j=2,j,2\nsub/c.txt,1,m=${long},m,${long}\n`,
  );
});

test('past the listed results, counts and saved files still cover them all', async () => {
  const total = MAX_LISTED_RESULTS + 70_000;
  const { engine, list } = setUp({ a: 'x\n'.repeat(total) });
  expect(await list({ pattern: 'x' })).toMatchObject({ total, listed: MAX_LISTED_RESULTS });
  expect(await engine.saveExtract({ format: 'text', file: `${tempFolder()}/out` })).toEqual({ total });
});

test('a mistake names its field, a newer query replaces an older one, and cancel stops it', async () => {
  const { engine, list, request } = setUp({ a: `${'x'.repeat(60)}!` });
  expect(await list({ pattern: 'a(' })).toMatchObject({ phase: 'invalid', fault: { field: 'pattern' } });
  expect(await list({ by: 'selector', selector: 'a[' })).toMatchObject({ phase: 'invalid', fault: { field: 'selector' } });
  await engine.extract(request({ pattern: '^(x+)+$' }));
  expect(await list({ pattern: '!' })).toMatchObject({ extractId: 4, phase: 'ready', total: 1 });
  await engine.extract(request({ pattern: '^(x+)+$' }));
  await engine.cancel({});
  expect(await engine.extractSettled({})).toMatchObject({ phase: 'stopped', message: null, problems: 0 });
});
