import { bill, paper, scanOf } from '../support/papers';
import { expect, test } from './window';

test('papers get an offer, and a value chosen on the first page joins every name', async ({ rebatch }) => {
  const page = await rebatch.open({
    'download (3).pdf': bill('Harbour Water', 'W-1042', '4 March 2031'),
    'scan1.pdf': bill('Northern Power', '77810', '17 May 2031'),
    'scan2.pdf': paper(),
  });
  const before = rebatch.tree();
  await rebatch.button('Name them by what they say').click();
  await expect(rebatch.column('New name').first()).toHaveText('2031-03-04 Harbour Water.pdf');
  await rebatch.role('region', 'First page').getByTitle('Add “Invoice number” to the name').click();
  await expect(rebatch.column('New name').nth(1)).toHaveText('2031-05-17 Northern Power 77810.pdf');
  await expect(rebatch.column('Status').first()).toContainText('Invoice date: 4 March 2031');
  await expect(page.getByText('1 PDF has no text, and may be a scan.')).toBeVisible();
  await rebatch.button('Read the scans').click();
  await expect(rebatch.column('Status').last()).toContainText('Metadata missing');
  await rebatch.button('Skip these').click();
  await rebatch.apply();
  expect(rebatch.tree()).toEqual({
    '2031-03-04 Harbour Water W-1042.pdf': before['download (3).pdf'],
    '2031-05-17 Northern Power 77810.pdf': before['scan1.pdf'],
    'scan2.pdf': before['scan2.pdf'],
  });
});

test('a value chosen on a paper that lacks the name’s field stands in for it', async ({ rebatch }) => {
  await rebatch.open({
    'a.pdf': bill('Harbour Water', 'W-1042', '4 March 2031'),
    'b.pdf': bill('Northern Power', '77810', '17 May 2031', 'Bill no'),
    'c.pdf': bill('Harbour Water', 'W-1187', '3 June 2031'),
  });
  const before = rebatch.tree();
  const values = rebatch.role('region', 'Values in the file');
  await rebatch.button('Name them by what they say').click();
  await rebatch.button(/^Invoice number/, values).click();
  await expect(rebatch.row('b.pdf')).toContainText('Metadata missing');
  await rebatch.pick('b.pdf');
  await expect(values).toContainText('Choose the value that stands for “Invoice number” here.');
  await rebatch.button(/^Bill no/, values).click();
  await expect(rebatch.row('b.pdf')).toContainText('77810');
  await rebatch.roundTrip({
    '2031-03-04 Harbour Water W-1042.pdf': before['a.pdf'],
    '2031-05-17 Northern Power 77810.pdf': before['b.pdf'],
    '2031-06-03 Harbour Water W-1187.pdf': before['c.pdf'],
  });
});

test('Stop ends the reading of scans, and the job goes on without them', async ({ rebatch }) => {
  // Stripes are enough to set OCR to work, and so many pages that it cannot end before Stop.
  const stripes = Buffer.alloc(1200 * 1700).map((_, at) => (at % 7 < 2 && at % 48_000 < 20_000 ? 0 : 255));
  const scan = scanOf(Buffer.concat([Buffer.from('P5 1200 1700 255 '), stripes]));
  const scans = Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`scan${index}.pdf`, scan]));
  const water = bill('Harbour Water', 'W-1042', '4 March 2031');
  const page = await rebatch.open({ 'a.pdf': water, ...scans });
  await rebatch.button('Name them by what they say').click();
  await rebatch.button('Read the scans').click();
  await expect(page.getByText('Reading 150 scans.')).toBeVisible();
  await rebatch.button('Stop').click();
  await expect(rebatch.button('Try again')).toBeVisible();
  await expect(rebatch.applyButton()).toBeDisabled();
  await rebatch.button('Leave the scans unread').click();
  await expect(page.getByText('150 PDFs have no text')).toBeVisible();
  await rebatch.button('Skip these').click();
  await rebatch.apply();
  expect(rebatch.tree()).toEqual({ '2031-03-04 Harbour Water.pdf': water, ...scans });
});
