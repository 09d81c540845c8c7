import { layTree } from '../support/tree';
import { drop } from './launch';
import { expect, test } from './window';

const holdingNames = (...names) => Object.fromEntries(names.map((name) => [name, name]));

async function nameByHand(rebatch, old, name) {
  await rebatch.row(old).locator('.new-name').click();
  await rebatch.page.keyboard.press('ControlOrMeta+A');
  await rebatch.page.keyboard.type(`${name}\n`);
  await rebatch.settled();
}

test('a doubt is marked on its row, a pick is the next example, and a name can be pinned', async ({ rebatch }) => {
  const page = await rebatch.open(holdingNames('budget.pdf', 'index.pdf', 'map.pdf', 'staff.pdf'));
  await nameByHand(rebatch, 'budget', 'Annex A budget.pdf');
  await rebatch.button('Do the same to the others').click();
  await expect(page.getByText('The rule fits 4 of 4 names. 3 names could be meant otherwise.')).toBeVisible();
  await expect(rebatch.row('map')).toContainText('Which name?');
  await rebatch.button('Choose…').click();
  await rebatch.button('Annex B index.pdf', rebatch.dialog()).click();
  await expect(rebatch.dialog()).toBeHidden();
  await expect(rebatch.row('staff')).toContainText('Annex D staff.pdf');

  await rebatch.row('index').click({ button: 'right' });
  await rebatch.role('menuitem', 'Keep its name').click();
  await nameByHand(rebatch, 'map', 'Annex B map.pdf');
  await rebatch.button('Do the same to the others').click();
  await expect(rebatch.row('staff')).toContainText('Annex C staff.pdf');
  await rebatch.roundTrip({
    'Annex A budget.pdf': 'budget.pdf',
    'index.pdf': 'index.pdf',
    'Annex B map.pdf': 'map.pdf',
    'Annex C staff.pdf': 'staff.pdf',
  });
});

test('a rule is found by a word, asks about an unclear date, and the rest is edited as text', async ({ rebatch }) => {
  const page = await rebatch.open(holdingNames('bill 03.04.2031.pdf', 'tax 24.03.2031.pdf'));
  await rebatch.button('Add rule').click();
  await page.keyboard.type('iso month\n');
  await rebatch.pick('bill');
  await rebatch.button('The day comes first').first().click();
  await expect(rebatch.row('bill')).toContainText('bill 2031-04-03.pdf');

  await rebatch.menu('Columns and export', 'Edit names as text…');
  const box = rebatch.box('New names, one a line');
  await expect(box).toHaveValue('bill 2031-04-03.pdf\ntax 2031-03-24.pdf');
  await box.fill('bill 2031-04-03.pdf');
  await expect(rebatch.dialog()).toContainText('1 name for 2 files');
  await box.fill('bill 2031-04-03.pdf\nlevy.pdf\n');
  await rebatch.button('Use these names').click();
  await expect(rebatch.row('tax')).toContainText('levy.pdf');
  await rebatch.roundTrip({ 'bill 2031-04-03.pdf': 'bill 03.04.2031.pdf', 'levy.pdf': 'tax 24.03.2031.pdf' });
});

test('wildcards, with a suffix of one’s own for the names that clash', async ({ rebatch }) => {
  const page = await rebatch.open(holdingNames('Fox - Den.mp3', 'Fox - Lair.mp3'));
  await rebatch.check('Wildcards').check();
  await rebatch.replace('* - *', '*');
  await rebatch.button('Number the duplicates').first().click();
  await rebatch.button('Options').click();
  await rebatch.role('radio', /the batch/).click();
  await rebatch.box('Suffix for duplicates').fill('_${n}');
  await rebatch.check('Number the first one too').check();
  await page.keyboard.press('Escape');
  await expect(rebatch.row('Lair')).toContainText('Fox_2.mp3');
  await rebatch.roundTrip({ 'Fox_1.mp3': 'Fox - Den.mp3', 'Fox_2.mp3': 'Fox - Lair.mp3' });
});

test('the parts of an example are chips in words, and files from two folders say which', async ({ rebatch }) => {
  const page = await rebatch.open(holdingNames('The.Bay.S01E01.Low.Tide.720p.mkv'));
  await drop(page, [layTree(`${rebatch.base}/more`, holdingNames('The.Bay.S01E02.A.Long.Night.720p.mkv'))]);
  await expect(rebatch.column('Name')).toHaveText([/^files\/The/, /^more\/The/]);
  await nameByHand(rebatch, 'S01E01', 'The Bay - S01E01 - Low Tide.mkv');
  await rebatch.button('Do the same to the others').click();
  await expect(rebatch.role('list', 'Examples')).toContainText('→ The Bay - S01E01 - Low Tide.mkv');
  await expect(rebatch.box('Replace with')).toBeHidden();
  await page.getByText('Pattern', { exact: true }).click();
  await expect(rebatch.box('Replace with')).not.toContainText('${');
  await expect(rebatch.role('list', 'Parts of the example')).toContainText('Part 1 is “The.Bay”');
  await rebatch
    .button(/^Part \d dots to spaces$/)
    .last()
    .click();
  await rebatch.role('radio', /UPPER CASE/).click();
  await expect(rebatch.column('New name').last()).toHaveText('The Bay - S01E02 - A LONG NIGHT.mkv');
});

test('a name of another shape gets a second rule, and each card shows its own example', async ({ rebatch }) => {
  const page = await rebatch.open(holdingNames('06-Oct-2023.pdf', '30-Mar-2022.pdf', 'Ada Lund.pdf', 'Ivo Park.pdf'));
  await nameByHand(rebatch, '06-Oct', 'October 2023.pdf');
  await rebatch.button('Do the same to the others').click();
  await expect(rebatch.row('30-Mar')).toContainText('March 2022.pdf');
  await nameByHand(rebatch, 'Ada Lund', 'Lund A.pdf');
  await rebatch.button('Do the same to the others').click();
  await expect(page.getByText('The rule fits 4 of 4 names.')).toBeVisible();
  await expect(rebatch.role('list', 'Examples')).toHaveText(['Ada Lund.pdf→ Lund A.pdf', '06-Oct-2023.pdf→ October 2023.pdf']);
  await rebatch.roundTrip({
    'October 2023.pdf': '06-Oct-2023.pdf',
    'March 2022.pdf': '30-Mar-2022.pdf',
    'Lund A.pdf': 'Ada Lund.pdf',
    'Park I.pdf': 'Ivo Park.pdf',
  });
});

test('after one typed name the others are suggested, and change only once that is accepted', async ({ rebatch }) => {
  const page = await rebatch.open(holdingNames('IMG_1.png', 'IMG_2.png', 'IMG_3.png'));
  await nameByHand(rebatch, 'IMG_1', 'Rome 1.png');
  await expect(page.locator('.offered')).toHaveText(['Rome 2.png', 'Rome 3.png']);
  await expect(rebatch.applyButton()).toHaveText('Apply 1…');
  await rebatch.button('No, only mine').click();
  await expect(rebatch.column('New name')).toHaveText(['Rome 1.png', '', '']);
  await expect(rebatch.role('grid', 'Files')).toBeFocused();
  await rebatch.roundTrip({ 'Rome 1.png': 'IMG_1.png', 'IMG_2.png': 'IMG_2.png', 'IMG_3.png': 'IMG_3.png' });

  await nameByHand(rebatch, 'IMG_1', 'Oslo 1.png');
  await expect(page.getByText('2 other names could follow yours.')).toBeVisible();
  await page.keyboard.press('F4');
  await expect(rebatch.applyButton()).toHaveText('Apply 3…');
  await rebatch.roundTrip({ 'Oslo 1.png': 'IMG_1.png', 'Oslo 2.png': 'IMG_2.png', 'Oslo 3.png': 'IMG_3.png' });
});

test('Add rule takes everyday words, and leads to filters and starters', async ({ rebatch }) => {
  const page = await rebatch.open(holdingNames('in/deep/a b.txt', '.c'));
  const ask = async (word) => {
    await rebatch.button('Add rule').click();
    await page.keyboard.type(`${word}\n`);
  };
  await ask('hidden');
  await expect(rebatch.check('Hidden files')).toBeFocused();
  await page.keyboard.press('Escape');
  for (const word of ['capitalize', 'flatten']) await ask(word);
  await expect(rebatch.status()).toContainText('1 move');
  await rebatch.apply();
  expect(rebatch.tree()).toMatchObject({ 'A B.txt': 'in/deep/a b.txt', '.c': '.c' });
  await rebatch.newBatch();
  await ask('downloads');
  await expect(rebatch.column('New name')).toHaveText(['Documents/A B.txt']);
});

test('a whole name typed over the selected stem has one extension, and Confirm shows no pattern', async ({ rebatch }) => {
  await rebatch.open(holdingNames('sales_2031.pdf', 'costs_2030.pdf'));
  await rebatch.row('sales').locator('.new-name').click();
  await rebatch.page.keyboard.type('2031 sales.pdf\n');
  await rebatch.button('Do the same to the others').click();
  await rebatch.page.getByText(/^The rule fits/).waitFor();
  await rebatch.settled();
  await rebatch.applyButton().click();
  await expect(rebatch.dialog()).toContainText('By example');
  await rebatch.button('Cancel').click();
  await rebatch.roundTrip({ '2031 sales.pdf': 'sales_2031.pdf', '2030 costs.pdf': 'costs_2030.pdf' });
});
