import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { onContents, onNames, startEngine } from '../../support/engine';

const chosen = async ({ preview, rows }, filters, options = {}) => {
  await preview(onNames('s/^/x/'), { filters, options });
  return (await rows({ show: 'changed' })).map(({ relativePath }) => relativePath).join(' ');
};

test('files are chosen by their text, in any encoding and with any line ending', async () => {
  const setup = startEngine({
    a: 'café GPL\r\nv2',
    b: Buffer.from('\ufeffcafé GPL\nv2 done', 'utf16le'),
    c: Buffer.from('Un café très chaud\n', 'latin1'),
    d: 'cafe\u0301 gpl',
    e: `${'filler\n'.repeat(14_042)}xxxxxx GPL\nv2${' filler\n'.repeat(200_000)}done`,
    f: '',
    photo: '\0GPL',
    link: { link: 'a' },
  });
  expect(await chosen(setup, { containing: ['GPL'] })).toBe('a b e');
  expect((await setup.rows({ show: 'skipped' })).map(({ relativePath, note }) => [relativePath, note.code])).toEqual([
    ['link', 'link'],
    ['photo', 'binary'],
  ]);
  expect(await chosen(setup, { containing: ['café'] })).toBe('a b c d');
  expect(await chosen(setup, { containing: ['café'] }, { encoding: 'koi8-r' })).toBe('a b d');
  expect(await chosen(setup, { containing: ['café', 'GPL'], notContaining: ['done'] })).toBe('a');
  expect(await chosen(setup, { containing: ['GPL\nv2'] })).toBe('a b e');
  expect(await chosen(setup, { notContaining: ['done', 'gpl'] })).toBe('a c f');
});

test('the window’s choice follows a file that gains the text', async () => {
  const setup = startEngine({ a: 'old' }, { watchSources: true });
  expect(await chosen(setup, { containing: ['new'] })).toBe('');
  const gained = async () => {
    fs.writeFileSync(`${setup.root}/a`, 'new');
    expect((await setup.engine.settled({})).totals.renames).toBe(1);
  };
  await vi.waitFor(gained, { timeout: 20_000, interval: 700 });
});

test('n.match starts afresh in each file and name, and counts a match once', async () => {
  const { run, tree } = startEngine({ aa: 'x x\n-\nx', ba: 'x' });
  await run([onContents('s/x/${n.match}.${n.match|pad:2}/g'), onNames('s/a/${n.match}/g')]);
  expect(tree()).toEqual({ 12: '1.01 2.02\n-\n3.03', b1: '1.01' });
});

test('a split takes only the chosen kinds of bracket', async () => {
  const files = { 'a.txt': '{1 < (2} a < b :-( [3]' };
  const { preview, row, run, tree } = startEngine(files);
  await preview(newRule('split', { by: 'brackets' }));
  expect((await row('a.txt')).note.message).toContain('choose the kinds of bracket');
  await run(newRule('split', { by: 'brackets', brackets: '{} ]' }));
  expect(tree()).toEqual({ ...files, 'pieces/a-001.txt': '{1 < (2}', 'pieces/a-002.txt': '[3]' });
});
