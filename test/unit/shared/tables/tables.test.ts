import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { csvLine } from '#shared/tables/csv-out';
import { parseTable } from '#shared/tables/parse';
import { parseHeadings, parsePathList } from '#shared/tables/path-list';

const pairsOf = (text) => parseTable('pairs', text).pairs;

describe('pairs', () => {
  test.each([
    ['commas', '007,7\ngrün,"1,5"\n'],
    ['semicolons around a decimal comma', '007;7\r\ngrün;1,5\r\n'],
    ['tabs, as pasted', '007\t7\ngrün\t1,5'],
    ['old Mac endings', '007,7\rgrün,"1,5"\r'],
    ['a mark and headings', '\ufeffFind,Replace with\n007,7\ngrün,"1,5"\n'],
    ['a sep= line', 'sep=;\r\n007;7\r\ngrün;1,5\r\n'],
    ['a title and empty rows', 'Spring changes;\n;\nOld;New\n007;7\n\n;\ngrün;1,5\n;\n'],
    ['columns in another order, and notes', 'note,to,from\nx,7,007\n,"1,5",grün\n'],
    ['a margin', ',007,7\n,grün,"1,5"\n'],
    ['empty columns at the end', '007,7,,\ngrün,"1,5",,\n'],
    ['spaces after commas', 'from, to\n007, 7\ngrün, "1,5"\n'],
    ['spaces around semicolons', '007 ; 7\ngrün ; 1,5\n'],
    ['a repeated row', '007,7\ngrün,"1,5"\n007,7\n'],
  ])('%s', (_, text) => {
    expect(pairsOf(text)).toEqual([
      ['007', '7'],
      ['grün', '1,5'],
    ]);
  });

  test.each([
    [
      'spaces are text',
      ' ,_\na, b\n',
      [
        [' ', '_'],
        ['a', ' b'],
      ],
    ],
    [
      'an empty cell deletes',
      'a,\nb,\n',
      [
        ['a', ''],
        ['b', ''],
      ],
    ],
    ['a quoted line break', '"a\r\nb","say ""x"""\r\n', [['a\nb', 'say "x"']]],
    ['a pasted cell that begins with a quote', '"a" b\tc\n', [['"a" b', 'c']]],
    [
      'words that could be headings',
      'before,after\nup,down\n',
      [
        ['before', 'after'],
        ['up', 'down'],
      ],
    ],
    ['such words with capitals, under a title and beside remarks', 'Terms\nBefore,After,Remarks\nup,down,ok\n', [['up', 'down']]],
    ['headings again below the headings', 'from,to\nold,new\n', [['old', 'new']]],
  ])('%s', (_, text, pairs) => {
    expect(pairsOf(text)).toEqual(pairs);
  });

  test.each([
    ['a,b\n\nc\n', /Row 3 has only one cell/],
    ['a,b\nc,d,e\n', /Row 2 has a cell too many: “e”/],
    ['a,b\n,d\n', /Row 2 has an empty first cell/],
    ['a,b\nc,d\na,e\n', /Rows 1 and 3 disagree/],
    ['a,b\n"c,d\ne,f\n', /Row 2 has a cell whose quotation marks/],
    ['a,b;c\n', /commas and semicolons/],
    ['hot,cold\nold,new\n', /Row 2 looks like headings/],
    ['Changes,\n\na,b\n', /Row 1 looks like a title/],
    ['from,to\n', /no rows/],
    ['', /no rows/],
  ])('refuses %j', (text, message) => {
    expect(() => pairsOf(text)).toThrow(message);
  });

  test('any cells survive being saved with any separator', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a0 ,;\t"\n=é'), maxLength: 5 });
    const rows = fc.uniqueArray(
      fc.tuple(
        cell.map((text) => `${text}k`),
        cell,
      ),
      { minLength: 1, selector: ([from]) => from },
    );
    const property = fc.property(rows, fc.constantFrom(',', ';', '\t'), (pairs, delimiter) => {
      expect(pairsOf(Papa.unparse([['from', 'to'], ...pairs], { delimiter }))).toEqual(pairs);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

test('a map leaves out the files that have no new name', () => {
  expect(parseTable('map', 'File name;Size;New name\nx/a.txt;3;b.txt \nc.txt;4;\n').rows).toEqual([['x/a.txt', 'b.txt']]);
});

test('a list keeps each line as it stands', () => {
  expect(parseTable('list', '\ufeff"a",b\r\n \r\n c\r\n c').items).toEqual(['"a",b', ' c']);
});

describe('lists of paths', () => {
  test.each([
    ['a b\r\n\r\n"C:\\x, y"\r\n', null, ['a b', 'C:\\x, y']],
    ['a\nb\0c\0', null, ['a\nb', 'c']],
    ['Path\n\nid; Path\n1; a,b\n2;\n', 'path', ['a,b']],
    ['path\n"a, b"\nc\n', 'path', ['a, b', 'c']],
  ])('%j', (text, column, paths) => {
    expect(parsePathList(text, column)).toEqual(paths);
  });

  test('a wrong column is answered with the right ones', () => {
    expect(() => parsePathList('id,path\n1,a\n', 'file')).toThrow('It has no column “file”. Its columns are “id”, “path”.');
    expect(() => parsePathList('id,path\n1,a,b\n', 'path')).toThrow(/Row 2 has more cells/);
  });

  test('a plain list has no headings, even with a comma in a name', () => {
    expect([parseHeadings('a, b.txt\nc.txt\nd.txt\n'), parseHeadings('id\tpath\n1\ta\n')]).toEqual([[], ['id', 'path']]);
  });
});

test('cells that a spreadsheet would run stay text', () => {
  expect(csvLine(['=1+1', ' @x', '-a', '+1+1', '-5', 7, 'a;=b', 'say "x"', '\t=c'])).toBe(
    `'=1+1,' @x,'-a,'+1+1,-5,7,"a;=b","say ""x""","'\t=c"\n`,
  );
});
