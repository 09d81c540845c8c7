import { expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { workspace } from '../../support/cli';
import { docx, odf, paragraph, run as wordRun, shared, xlsx } from '../../support/documents';
import { startEngine } from '../../support/engine';

const text = (words, attributes = '') => `<table:table-cell ${attributes}><text:p>${words}</text:p></table:table-cell>`;
const sheet = (name, ...rows) =>
  `<table:table table:name="${name}">${rows.map((row) => `<table:table-row>${row}</table:table-row>`).join('')}</table:table>`;
const ods = (...rows) => odf('spreadsheet', sheet('Data', ...rows));
const COVERED = '<table:covered-table-cell/>';
const BOLD = {
  'xl/styles.xml': '<styleSheet><fonts><font/><font><b/></font></fonts><cellXfs><xf/><xf fontId="1"/></cellXfs></styleSheet>',
};
const pairsIn = async (bytes, more = {}) =>
  (await startEngine().engine.readTable({ kind: 'pairs', source: { bytes }, encoding: null, ...more })).pairs.join(' ');

test.each([
  [xlsx([`${shared(0)}<c t="e"><f>NA()</f><v>#N/A</v></c>`], ['a']), 'B1 holds the error #N/A'],
  [xlsx([`${shared(0)}<c><f>A1</f></c>`], ['a']), 'B1 has a formula'],
  [xlsx([`${shared(0)}<c><f>A1</f><v/></c>`], ['a']), 'B1 has a formula'],
  [ods(text('a') + text('#NV', 'table:formula="of:=NA()" calcext:value-type="error"')), 'B1 holds the error #NV'],
  [ods(text('a') + text('Err:502', 'table:formula="of:=X()"')), 'B1 holds the error Err:502'],
  [ods(text('a') + text('b'), `${text('c')}<table:table-cell table:formula="of:=[.A1]"/>`), 'B2 has a formula'],
])('a cell without a value is refused by name (%#)', async (bytes, message) => {
  await expect(pairsIn(bytes)).rejects.toThrow(`Cell ${message}`);
});

test('an empty result deletes, and an error in another column is no matter', async () => {
  const bytes = xlsx([`${shared(0)}<c t="e"><v>#REF!</v></c><c t="str"><f>""</f><v/></c>`, shared(1, 1, 0)], ['a', 'b']);
  expect(await pairsIn(bytes, { columns: ['A', 'C'] })).toBe('a, b,a');
});

test('a merged cell holds for each of its rows, and one across both columns is a caption', async () => {
  const after = '<mergeCells><mergeCell ref="B1:B2"/><mergeCell ref="A3:B3"/></mergeCells>';
  expect(await pairsIn(xlsx([shared(0, 1), shared(2), shared(3)], ['a', 'z', 'b', 'Caption'], { after }))).toBe('a,z b,z');
  const rows = [
    text('a') + text('z', 'table:number-rows-spanned="2"'),
    text('b') + COVERED,
    text('Caption', 'table:number-columns-spanned="2"') + COVERED,
  ];
  expect(await pairsIn(ods(...rows))).toBe('a,z b,z');
});

test('a first row in bold is a header', async () => {
  const rows = [shared(0, 1).replaceAll('<c ', '<c s="1" '), shared(2, 3)];
  expect(await pairsIn(xlsx(rows, ['English', 'German', 'House', 'Haus'], BOLD))).toBe('House,Haus');
});

test('the sheet that is read is named, and --sheet and --columns choose', () => {
  const products = sheet('Products', text('Photo') + text('Price') + text('Title'), text('1.jpg') + text('4') + text('Red mug'));
  const { run, tree } = workspace(
    { '1.jpg': '1' },
    { 'm.ods': odf('spreadsheet', sheet('Old', text('1.jpg') + text('x.jpg')) + products) },
  );
  const rename = (...flags) => run('rename', '--map', 'm.ods', 't', ...flags);
  expect(rename().stderr).toContain('The sheet “Old” was read, and not “Products”. --sheet');
  expect(rename('--sheet', 'products')).toMatchObject({ status: 2, stderr: expect.stringMatching(/C “Title”.* --columns A,C/) });
  expect(rename('--sheet', 'products', '--columns', 'photo,title', '--apply').status).toBe(0);
  expect(tree()).toEqual({ 'Red mug.jpg': '1' });
});

test('pairs that match nothing are known, in names and contents, also when the files are not read again', async () => {
  const { engine, preview } = startEngine({ 'red.txt': 'Acme. Same', b: 'userName' });
  const pairs = [
    ['red', 'blue'],
    ['Acme ', 'Zenith'],
    ['', ''],
    ['user name', 'login id'],
    ['Same', 'Same'],
    ['gone', 'x'],
  ];
  const rule = newRule('pairs', { pairs, target: 'both' });
  for (const sort of ['name', 'size']) {
    await preview(rule, { options: { sort } });
    expect(await engine.unmatchedRows({ ruleId: rule.id })).toEqual([1, 3, 5]);
  }
  await preview({ ...rule, preserveCase: true });
  expect(await engine.unmatchedRows({ ruleId: rule.id })).not.toContain(3);
});

test('a stray space, a curled apostrophe and an unsearched document are told', () => {
  const files = { a: "John's Acme.", b: 'John’s', 'c.docx': docx(paragraph(wordRun('Bolt'))) };
  const { run } = workspace(files, { 'p.csv': '"Acme ",x\n' });
  const { stderr } = run('replace', '--pairs', 'p.csv', 't');
  expect(stderr).toContain('1 pair matches nothing in the files that were searched: “Acme ” (it ends with a space).');
  expect(stderr).toContain('Nothing to change in the files that were searched');
  expect(run('replace', "John's", 'x', 't').stderr).toContain('It misses “John’s”, which has another apostrophe. Add --loose.');
});
