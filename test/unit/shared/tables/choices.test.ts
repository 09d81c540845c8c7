import { expect, test } from 'vitest';
import { parseLayout, parseTable } from '#shared/tables/parse';

test.each([
  ['Old URL,New URL\n/a,/b', true],
  ['Term,Replacement\ncolour,color', true],
  ['English,German\nhouse,Haus\ncar,Auto', true],
  ['Glossary,\nEnglish,German\nhouse,Haus\ncar,Auto', true],
  ['sku,code\nA-1,B-1\nA-2,B-2', true],
  ['term,replacement\nAcme,Zenith', true],
  ['Acme,Zenith\nBolt,Nut\nCog,Gear', false],
  ['Acme,Zenith\nred,blue', false],
  ['Colour,Color\ncolour,color\ngrey,gray', false],
  ['colour,color\nAcme,Zenith\nBolt,Nut', false],
  ['v1,v2\n/a,/b\n/c,/d', false],
])('%j begins with a header: %s', (text, isHeader) => {
  const { firstRow, pairs } = parseTable('pairs', text);
  const lines = text
    .replace('Glossary,\n', '')
    .split('\n')
    .map((line) => line.split(','));
  expect([firstRow, pairs]).toEqual([{ cells: lines[0], isHeader }, lines.slice(Number(isHeader))]);
});

test('a first row that names one of the files is no header', () => {
  const text = 'Makefile,Build\na.c,b.c\n';
  expect(parseTable('map', text).rows).toEqual([['a.c', 'b.c']]);
  expect(parseTable('map', text, { namesFile: (cell) => cell === 'Makefile' }).rows).toHaveLength(2);
});

const PRODUCTS = 'Spring range;;\nPrice;Photo;Product\n4,50;1.jpg;Red mug\n12,00;2.jpg;Jug\n';

test.each([[['photo', 'PRODUCT']], [['B', 'c']], [['2', '3']], [['Photo', 'C']], [[1, 2]]])('the columns %j', (columns) => {
  expect(parseTable('map', PRODUCTS, { columns }).rows).toEqual([
    ['1.jpg', 'Red mug'],
    ['2.jpg', 'Jug'],
  ]);
});

test.each([
  [undefined, '3 columns: A “Price”, B “Photo”, C “Product”'],
  [['Photo', 'Title'], 'no column “Title”. Its columns are A “Price”'],
  [['B', 'Photo'], 'the same column'],
  [['Photo'], 'two columns'],
])('the columns %j are refused', (columns, message) => {
  expect(() => parseTable('map', PRODUCTS, { columns })).toThrow(message);
});

test('the column that names the files is guessed to hold the old names', () => {
  const namesFile = (cell) => cell.endsWith('.jpg');
  expect(parseLayout('map', PRODUCTS, { namesFile })).toMatchObject({ columns: [1, 2], headingRow: 1, isPlain: false });
  expect(parseLayout('map', 'Mug,1.jpg\n', { namesFile })).toMatchObject({ columns: [1, 0], isPlain: false });
  expect(parseLayout('map', '1.jpg,Mug\n', { namesFile })).toMatchObject({ columns: [0, 1], isPlain: true });
});

test.each([
  '"Lease, signed",\r\n"5"" disk",\r\n',
  '"Lease, signed"\n"5"" disk"\n',
  'Lease, signed\n"5"" disk"\n',
  ';Lease, signed;;\n;;;\n;"5"" disk";;\n',
  'sep=|\nLease, signed|\n"5"" disk"|\n',
])('a list saved as CSV: %j', (text) => {
  expect(parseTable('names', text, { isCsv: true }).names).toEqual(['Lease, signed', '5" disk']);
});

test('a list takes one column of a table, and never the whole rows', () => {
  expect(() => parseTable('list', 'id,name\n1,a\n', { isCsv: true })).toThrow('2 columns');
  expect(parseTable('list', 'id,name\n1,a\n', { columns: ['name'] }).items).toEqual(['a']);
  expect(parseTable('list', 'Doe, Jane\nRoe, Ann\n', { isCsv: true }).items).toEqual(['Doe, Jane', 'Roe, Ann']);
});

test('an error that was saved as CSV is no name, and is told where it could be a text', () => {
  expect(() => parseTable('map', 'a.jpg,b\nc.jpg,#N/A\n')).toThrow('Cell B2 holds the error #N/A');
  expect(parseTable('pairs', 'none,#N/A\n').remarks).toEqual([expect.stringContaining('Cell B1 reads #N/A')]);
});

test('a table whose headings put the new first is not applied backwards', () => {
  const text = 'New URL,Old URL\n/b,/a\n';
  expect(() => parseTable('pairs', text)).toThrow(expect.objectContaining({ likely: ['B', 'A'] }));
  expect(parseLayout('pairs', text, {})).toMatchObject({ columns: [1, 0], isPlain: false });
});

test('lines above a gap are a title, and delete nothing', () => {
  expect(() => parseTable('pairs', 'Report,\nMay,\n\nA,B\nC,D\nE,\n')).toThrow('Row 1 looks like a title');
});
