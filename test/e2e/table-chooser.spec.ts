import { odf } from '../support/documents';
import { layTree } from '../support/tree';
import { drop } from './launch';
import { expect, test } from './window';

const row = (cells) =>
  `<table:table-row>${cells.map((cell) => `<table:table-cell><text:p>${cell}</text:p></table:table-cell>`).join('')}</table:table-row>`;
const sheet = (name, rows) => `<table:table table:name="${name}">${rows.map(row).join('')}</table:table>`;
const PRODUCTS = [
  ['Price', 'Photo', 'Colour', 'Product'],
  ['4.50', 'IMG_1.jpg', 'red', 'Mug, large'],
  ['12.00', 'IMG_2.jpg', 'red', 'Jug'],
];

test('a dropped workbook names the files, and then a wide table replaces words', async ({ rebatch }) => {
  await rebatch.open({ 'IMG_1.jpg': '1', 'IMG_2.jpg': '2', 'notes.txt': 'John’s colour' });
  layTree(rebatch.base, {
    'shop.ods': odf('spreadsheet', sheet('Notes', [['Prices are net']]) + sheet('Products', PRODUCTS)),
    'terms.csv': "Id,British,American\n1,colour,color\n2,John's,Ann's\n3,grey ,gray\n",
  });
  await drop(rebatch.page, [`${rebatch.base}/shop.ods`]);
  await expect(rebatch.dialog()).toContainText('Does shop.ods hold the new names?');
  await expect(rebatch.check('It begins with a header')).toBeChecked();
  await rebatch.button('Use 2 names').click();
  await rebatch.apply();
  expect(rebatch.tree()).toEqual({ 'Mug, large.jpg': '1', 'Jug.jpg': '2', 'notes.txt': 'John’s colour' });

  await rebatch.newBatch();
  await rebatch.addRule('Replace many');
  await rebatch.role('radio', 'Contents', rebatch.rule(1)).click();
  await rebatch.answerDialogs(`${rebatch.base}/terms.csv`);
  await rebatch.button('Open a file…').click();
  await rebatch.choose('From', 'B: British');
  await rebatch.choose('To', 'C: American');
  await rebatch.button('Use 3 pairs').click();
  await expect(rebatch.rule(1)).toContainText('2 rows match nothing.');
  await rebatch.check('Loose quotes').check();
  await expect(rebatch.rule(1)).toContainText('1 row matches nothing.');
  await rebatch.roundTrip({ 'Mug, large.jpg': '1', 'Jug.jpg': '2', 'notes.txt': "Ann's color" });

  await drop(rebatch.page, [`${rebatch.base}/terms.csv`]);
  await rebatch.button('No, add it to the files').click();
  await expect(rebatch.page.locator('header')).toContainText('terms.csv');
});
