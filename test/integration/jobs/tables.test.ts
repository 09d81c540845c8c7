import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { startEngine } from '../../support/engine';

const TABLE = 'old;new\r\nMüller €;crème\r\n';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TABLE}`)],
  ['UTF-16 with a mark', Buffer.from(`\ufeff${TABLE}`, 'utf16le')],
  ['UTF-16, big-endian, without one', Buffer.from(TABLE, 'utf16le').swap16()],
  ['Windows-1252', iconv.encode(TABLE, 'windows-1252')],
])('a table in %s', async (_, bytes) => {
  const { engine, root } = startEngine({ 't.csv': bytes });
  const table = await engine.readTable({ kind: 'pairs', source: { file: `${root}/t.csv` }, encoding: null });
  expect(table).toEqual({ kind: 'pairs', pairs: [['Müller €', 'crème']], firstRow: { cells: ['old', 'new'], isHeader: true } });
});

test('a doubtful encoding must be named', async () => {
  const { engine } = startEngine();
  const source = { bytes: iconv.encode('привет мир,здравствуйте все\n', 'windows-1251') };
  await expect(engine.readTable({ kind: 'pairs', source, encoding: null })).rejects.toThrow(/encoding is not clear/);
  expect((await engine.readTable({ kind: 'pairs', source, encoding: 'windows-1251' })).pairs).toEqual([['привет мир', 'здравствуйте все']]);
});

test.each([
  ['book.xlsx', /book.xlsx: It is damaged/],
  ['short.csv', /short.csv: Row 2 has only one cell/],
  ['gone.csv', /gone.csv: It is not there/],
  ['folder', /folder: It is not a plain file/],
])('%s is refused by name', async (name, message) => {
  const { engine, root } = startEngine({ 'book.xlsx': 'PK\x03\x04\0', 'short.csv': 'a,b\nc\n', 'folder/': '' });
  await expect(engine.readTable({ kind: 'pairs', source: { file: `${root}/${name}` }, encoding: null })).rejects.toThrow(message);
});

test.runIf(process.platform === 'linux')('a list finds names that are not UTF-8, and a missing file is a problem row', async () => {
  const list = Buffer.from('caf\xe9\nth\xe9\nplain \ngone\n', 'latin1');
  const { engine, root, preview, rows } = startEngine({ list, 'caf\udce9': '', thé: '', plain: '' });
  const { paths } = await engine.readPathList({ source: { file: `${root}/list` }, column: null, base: null });
  expect(paths).toEqual(['caf\udce9', 'thé', 'plain', 'gone'].map((name) => `${root}/${name}`));
  await preview(newRule('replace', { find: 'a', replace: 'b' }), { paths });
  expect(await rows({ show: 'problems' })).toMatchObject([{ relativePath: 'gone', note: { code: 'missing' } }]);
});
