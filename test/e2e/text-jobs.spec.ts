import fs from 'node:fs';
import { layTree } from '../support/tree';
import { expect, test } from './window';

const latin1 = (text) => Buffer.from(text, 'latin1');

test('a replacement that an old page cannot hold converts it, and the next job changes only the text of headings', async ({ rebatch }) => {
  const page = (charset, text) => `<html><meta charset="${charset}"><h1><a href="/café">caf&eacute;</a></h1>${text}\n`;
  const others = { 'draft.html': 'DRAFT: go -> on\n', 'notes.txt': latin1('café\n') };
  await rebatch.open({ 'old (1).html': latin1(page('windows-1252', 'go -> on')), ...others });
  await rebatch.button('Filters').click();
  await rebatch.box('Not containing').fill('DRAFT');
  await rebatch.page.keyboard.press('Escape');
  await rebatch.replace('->', '→', 'Contents');
  await rebatch.tab('To check').click();
  await rebatch.button('Convert it to UTF-8').click();
  await rebatch.tab('Files').click();
  await expect(rebatch.rows()).toHaveCount(2);
  await rebatch.settled();
  await rebatch.pick('old (1).html');
  const chosen = rebatch.role('region', 'Chosen file');
  await expect(chosen).toContainText('From windows-1252 to utf-8, with 1 change to its text.');
  await expect(chosen).toContainText('go → on');
  await rebatch.apply();
  expect(rebatch.tree()).toEqual({ 'old (1).html': page('utf-8', 'go → on'), ...others });

  await rebatch.newBatch();
  await rebatch.addRule('HTML and XML');
  await rebatch.box('CSS selector').fill('h1');
  await rebatch.choose('Action', 'Run a script inside them');
  await expect(rebatch.check('Text only')).toBeChecked();
  await rebatch.box('Script').fill('s/café/Tea \\& cake/');
  await rebatch.roundTrip({ 'old (1).html': page('utf-8', 'go → on').replace('caf&eacute;', 'Tea &amp; cake'), ...others });
});

test('extract takes records and listed texts, and saves the files and the table rows that matched', async ({ rebatch }) => {
  const book = (title, price) => `<book><title>${title}</title><price in="EUR">${price}</price></book>\n`;
  layTree(rebatch.root, { 'a.xml': `<l>\n${book('Caf&eacute;', 5)}${book('Tea', 7)}${book('Tea', 7)}</l>`, 'b.xml': '<l/>' });
  layTree(rebatch.base, { 'list.csv': 'Shelf;File\n007;files/a.xml\n008;files/b.xml\n' });
  await rebatch.start();
  await rebatch.answerDialogs(`${rebatch.base}/list.csv`);
  await rebatch.inMain(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('addList').click());
  await rebatch.button('Open a list…').click();
  await rebatch.button('Add 2 paths').click();
  await rebatch.addRule('Extract');
  await rebatch.choose('Extract', 'HTML or XML records, as a table');
  await rebatch.box('CSS selector for a record').fill('book');
  await rebatch.box('Columns, one selector a line').fill('title\nCurrency=price@in');
  await rebatch.check('Without repeats').check();
  await expect(rebatch.rows()).toHaveText(['a.xml2CaféEUR', 'a.xml3TeaEUR']);

  await rebatch.choose('Extract', 'Lines that hold a listed text');
  await rebatch.box('Texts, one a line').fill('Café\nnone');
  await expect(rebatch.status()).toHaveText('1 result in 1 file');
  const saved = async (item, name) => {
    await rebatch.answerDialogs(`${rebatch.base}/${name}`);
    await rebatch.menu('More to save', item);
    await expect(rebatch.notice()).toContainText(name);
    return fs.readFileSync(`${rebatch.base}/${name}`, 'utf8');
  };
  expect(await saved('The list of these files…', 'files.txt')).toBe(`${rebatch.root}/a.xml\n`);
  expect(await saved('Their rows of the table…', 'rows.csv')).toBe('\ufeffShelf,File\n007,files/a.xml\n');
});
