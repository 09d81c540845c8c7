import { describe, expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { onContents, startEngine } from '../../support/engine';

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

describe('tidy', () => {
  test.each([
    [{ uniqueLines: true }, 'x\r\ny\n\nx\n\ny', 'x\r\ny\n\n'],
    [{ uniqueLines: true }, utf16('é\r\né\r\n'), utf16('é\r\n')],
    [{ uniqueFields: '\\t' }, 'a\tb\ta\t\t\nb\tb', 'a\tb\t\nb'],
    [{ uniqueFields: ',' }, '"x,y","x,z","x,y","a"",a"\n"a,b,b,\n', '"x,y","x,z","a"",a"\n"a,b,\n'],
    [{ uniqueFields: ', ', uniqueLines: true }, 'a, a, b\na, b\n', 'a, b\n'],
    [{ eol: 'lf' }, 'a\r\nb\rc\nd', 'a\nb\nc\nd'],
    [{ eol: 'crlf' }, `${'line\n'.repeat(50_000)}end`, `${'line\r\n'.repeat(50_000)}end`],
  ])('%j, and back', async (fields, before, after) => {
    const { run, tree, undo } = startEngine({ a: before });
    await run(newRule('tidy', fields));
    expect(tree()).toEqual({ a: after });
    await undo();
    expect(tree()).toEqual({ a: before });
  });

  test('works in a stack, with each file on its own', async () => {
    const { run, tree } = startEngine({ 'a.html': 'A\n<i>x</i>a\nb\n', 'b.html': 'a\n' });
    await run([
      newRule('markup', { selector: 'i' }),
      onContents('s/A/a/'),
      newRule('tidy', { uniqueLines: true, eol: 'crlf' }),
      onContents('s/b$/c/'),
    ]);
    expect(tree()).toEqual({ 'a.html': 'a\r\nc\r\n', 'b.html': 'a\r\n' });
  });
});

describe('split', () => {
  test('at lines: empty pieces are dropped, a file without such a line stays whole, and undo removes the pieces', async () => {
    const files = { 'a.txt': 'top\r\n--\r\n--\r\nend', 'b.txt': 'whole\n', 'c.txt': utf16('é\n--\nü\n--\n') };
    const { run, tree, undo } = startEngine(files);
    await run(newRule('split', { at: '^--$' }));
    expect(tree()).toEqual({
      ...files,
      'pieces/a-001.txt': 'top\r\n',
      'pieces/a-002.txt': 'end',
      'pieces/c-001.txt': utf16('é\n'),
      'pieces/c-002.txt': utf16('ü\n'),
    });
    await undo();
    expect(tree()).toEqual(files);
  });

  test.each([
    [') [a [b] (c ] d)] x', ['[a [b] (c ] d)]']],
    ['"(" ("\\\\") ("\\")")', ['("\\\\")', '("\\")")']],
    ['{ a < b } <c <d>>', ['{ a < b }', '<c <d>>']],
  ])('by brackets: %s', async (text, pieces) => {
    const { run, tree } = startEngine({ a: text });
    await run(newRule('split', { by: 'brackets', outFolder: '' }));
    expect(tree()).toEqual({ a: text, ...Object.fromEntries(pieces.map((piece, index) => [`a-00${index + 1}`, piece])) });
  });

  test.each([
    [{ a: '()\r\n\r\n{ (\n) ' }, 'The “{” on line 3 is never closed. If it begins no block, choose the kinds of bracket that do.'],
    [{ a: '()\n5" disk ()' }, 'The quotation mark on line 2 is never closed.'],
    [{ a: '()', 'pieces/a-001': 'mine' }, expect.any(String)],
  ])('%j is a problem, and nothing is written', async (files, message) => {
    const { preview, row, applyLatest, tree } = startEngine(files);
    await preview(newRule('split', { by: 'brackets' }));
    expect(await row('a')).toMatchObject({ status: 'problem', note: { message } });
    expect([(await applyLatest()).kind, tree()]).toEqual(['blocked', files]);
  });
});
