import { docx, membersOf, paragraph, run, shared, xlsx } from '../support/documents';
import { expect, test } from './window';

test('the window offers to update links, each with a tick, and the next job starts without them', async ({ rebatch }) => {
  await rebatch.open({ 'old.png': 'p', 'notes/a.md': '![](../old.png) old.png\n\n![](../old.png)\n', 'i.html': '<img src="old.png">' });
  await rebatch.replace('old', 'new one');
  await expect(rebatch.page.getByText('3 links lead to these files.')).toBeVisible();
  await rebatch.button('Update them').click();
  await rebatch.tab('Matches').click();
  await rebatch.match(3, 'notes/a.md').click();
  await expect(rebatch.status()).toContainText('2 edits');
  await rebatch.apply();
  const after = {
    'new one.png': 'p',
    'notes/a.md': '![](../new%20one.png) old.png\n\n![](../old.png)\n',
    'i.html': '<img src="new%20one.png">',
  };
  expect(rebatch.tree()).toEqual(after);

  await rebatch.newBatch();
  await rebatch.replace('one', 'two');
  await expect(rebatch.page.getByText('2 links lead to these files.')).toBeVisible();
});

test('the window tells what a document keeps, and offers to change the addresses of its links', async ({ rebatch }) => {
  const letter = (name) =>
    docx(paragraph(run(`Write to info@${name}.example`)), {
      'word/_rels/document.xml.rels': `<Relationships><Relationship Type="x/hyperlink" Target="mailto:info@${name}.example" TargetMode="External"/></Relationships>`,
      'docProps/core.xml': '<coreProperties><dc:creator>acme</dc:creator></coreProperties>',
    });
  const sheet = (name) => xlsx([`${shared(0)}<c r="B1"><f>SUMIF(A:A,"${name}",C:C)</f></c>`], [`<t xml:space="preserve">${name}</t>`]);
  await rebatch.open({ 'a.docx': letter('acme'), 'b.xlsx': sheet('acme') });
  await rebatch.replace('acme', 'apex', 'Contents');
  await rebatch.button('Search them').click();
  await expect(rebatch.row('Formula in Data!B1')).toBeVisible();
  await rebatch.button('Include them').click();
  await expect(rebatch.row('Link’s address')).toBeVisible();
  await expect(await rebatch.cause('Left in the document')).toContainText('still in the author.');
  await rebatch.apply();
  const texts = (zip) => Object.values(membersOf(zip)).map(({ text }) => text.replace('<calcPr fullCalcOnLoad="1"/>', ''));
  expect(Object.values(rebatch.tree()).map(texts)).toEqual([letter('apex'), sheet('apex')].map(texts));
});

test('the window offers to search documents, says where each match is, and undoes to the byte', async ({ rebatch }) => {
  const letter = (first, second) => docx(paragraph(run(`Dear ${first}`)) + paragraph(run(second)));
  const sheet = (text) => xlsx([shared(0, 0)], [`<t xml:space="preserve">${text}</t>`]);
  const before = { 'a.docx': letter('Acme', 'Acme'), 'b.xlsx': sheet('Acme') };
  await rebatch.open(before);
  await rebatch.replace('Acme', 'Apex', 'Contents');
  await expect(rebatch.page.getByText('2 documents were not searched.')).toBeVisible();
  await rebatch.button('Search them').click();
  await expect(rebatch.row('Data!A1, shared with B1')).toBeVisible();
  await rebatch.match(2, 'a.docx').click();
  await expect(rebatch.status()).toContainText('2 edits');
  await rebatch.apply();
  // Electron's zlib may pack the same text in other bytes.
  const unpacked = (files) => Object.entries(files).map(([name, zip]) => [name, Object.values(membersOf(zip)).map(({ text }) => text)]);
  expect(unpacked(rebatch.tree())).toEqual(unpacked({ 'a.docx': letter('Apex', 'Acme'), 'b.xlsx': sheet('Apex') }));
  await rebatch.undo();
  expect(rebatch.tree()).toEqual(before);
});

test('one click searches Word files whose quotes are curled', async ({ rebatch }) => {
  const letter = (text) => docx(paragraph(run(text)));
  await rebatch.open({ 'a.docx': letter('Visit Anna’s Bakery') });
  await rebatch.replace("Anna's Bakery", 'Harbour Bakery', 'Contents');
  await rebatch.button('Search it').click();
  await expect(rebatch.check('Loose quotes')).toBeChecked();
  await expect(rebatch.notice()).toContainText('“Loose quotes” is now ticked');
  await rebatch.apply();
  const texts = (zip) => Object.values(membersOf(zip)).map(({ text }) => text);
  expect(texts(rebatch.tree()['a.docx'])).toEqual(texts(letter('Visit Harbour Bakery')));
});
