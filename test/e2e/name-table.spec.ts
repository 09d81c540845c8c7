import fs from 'node:fs';
import { violationsOn } from './audit';
import { expect, photo, test } from './window';

const headings = (rebatch) => rebatch.page.locator('.heading');

test('the names get the room: no empty column, no cut change, no lost extension', async ({ rebatch }) => {
  const long = 'The.Long.Running.Show.S01E01.The.One.With_The.Very.Long.Name.1080p.mkv';
  const wide = '2024年度第三四半期の営業報告書と来年度の事業計画_についての最終版資料.docx';
  const page = await rebatch.open({ [long]: '', [wide]: '' });
  await expect(headings(rebatch)).toHaveText(['Name', 'New name']);
  await expect(rebatch.column('Name')).toHaveText([wide, long]);
  await rebatch.replace('_', '-');
  await expect(headings(rebatch)).toHaveText(['Name', 'New name']);
  const clipped = () =>
    page
      .locator('.grid .name')
      .evaluateAll((names) =>
        names
          .filter((name) => name.scrollWidth > name.clientWidth || name.scrollHeight > name.clientHeight + 2)
          .map((name) => name.textContent),
      );
  const check = async () => {
    await expect(rebatch.column('New name')).toHaveText([/^2024.*-.*\.docx$/, /^The\.L.*-.*\.mkv$/]);
    await expect(rebatch.rows().locator('del')).toHaveText(['_', '_']);
    await expect.poll(clipped).toEqual([]);
  };
  await check();
  await rebatch.resize(900, 600);
  await expect(rebatch.column('Name').last()).toContainText('…');
  await check();

  const whole = 'A new name that is far too long to be shown on one line of its column';
  await rebatch.check('Regex').check();
  await rebatch.replace('.+', whole);
  await expect(rebatch.column('New name').first()).toHaveText(`${whole}.docx`);
  await expect.poll(clipped).toEqual([]);

  const edge = rebatch.role('separator', 'Width of Name');
  const widthOfName = async () => Math.round((await rebatch.column('Name').first().boundingBox()).width);
  const before = await widthOfName();
  await edge.press('ArrowRight');
  await expect.poll(widthOfName).toBe(before + 16);
  await edge.press('Enter');
  await expect.poll(widthOfName).toBe(before);
});

test('a column of dates sorts the rows, and then numbers them in that order', async ({ rebatch }) => {
  const [a, b, c] = ['2024:06:03', '2024:06:01', '2024:06:02'].map((day) => photo(`${day} 10:00:00`));
  const page = await rebatch.open({ 'a.jpg': a, 'b.jpg': b, 'c.jpg': c });
  const before = rebatch.tree();
  await rebatch.button('Columns and export').press('Enter');
  for (const column of ['Size', 'Date modified', 'Date taken']) await rebatch.role('menuitemcheckbox', column).press('Enter');
  expect(await violationsOn(page)).toEqual({});
  await page.keyboard.press('Escape');
  await expect(rebatch.column('Size').first()).toHaveText(`${a.length} bytes`);
  await expect(rebatch.column('Date modified').first()).toContainText(String(new Date().getFullYear()));
  await expect(rebatch.column('Date taken').first()).toHaveText(/Jun 3, 2024, 10:00/);
  await expect(rebatch.column('Date taken').first()).toHaveAttribute('title', 'From: EXIF');
  await rebatch.button('Sort by Date taken').click();
  await expect(rebatch.column('Name')).toHaveText(['b.jpg', 'c.jpg', 'a.jpg']);
  await rebatch.button('Sort by Date taken').click();
  await rebatch.button('Number in this order').click();
  await expect(rebatch.column('Name')).toHaveText(['a.jpg', 'c.jpg', 'b.jpg']);
  await rebatch.roundTrip({ 'a 001.jpg': before['a.jpg'], 'c 002.jpg': before['c.jpg'], 'b 003.jpg': before['b.jpg'] });
});

test('the menu acts on the clicked row or its selection, and names go to a spreadsheet and back', async ({ rebatch }) => {
  const page = await rebatch.open({ '=a.txt': '1', 'b.txt': '2', 'c.txt': '3', 'd.txt': '4' });
  const fromMenu = async (row, item) => {
    await rebatch.row(row).click({ button: 'right' });
    await rebatch.role('menuitem', item).click();
  };
  const clipboardIs = (text) => expect.poll(rebatch.clipboard).toBe(text);
  await rebatch.replace('a', 'z');
  await rebatch.pick('b.txt');
  await rebatch.pick('c.txt', { modifiers: ['Shift'] });
  await fromMenu('b.txt', 'Copy 2 paths');
  await clipboardIs(`${rebatch.root}/b.txt\n${rebatch.root}/c.txt`);
  await fromMenu('d.txt', /^Untick/);
  await expect(rebatch.status()).toHaveText('4 items · 1 rename · 1 item unticked');

  const files = rebatch.role('grid', 'Files');
  await files.press('ControlOrMeta+A');
  await files.press('ControlOrMeta+C');
  await clipboardIs("'=a.txt\t'=z.txt\nb.txt\tb.txt\nc.txt\tc.txt\nd.txt\td.txt\n");
  await rebatch.pick('b.txt');
  await rebatch.paste(files, 'same\nsame\n');
  await expect(rebatch.column('Status')).toHaveText(['', 'Same name twice', 'Same name twice', '']);
  expect(await violationsOn(page)).toEqual({});
  await rebatch.button('Take back').click();
  await expect(rebatch.column('New name')).toHaveText(['=z.txt', '', '', '']);
  await rebatch.paste(files, 'same\nsame\n');
  await rebatch.button('Rename', rebatch.rows().nth(2)).click();
  await page.keyboard.type('other');
  await page.keyboard.press('Enter');
  await expect(rebatch.column('New name')).toHaveText(['=z.txt', 'same.txt', 'other.txt', '']);

  const csv = `${rebatch.base}/names.csv`;
  await rebatch.answerDialogs(csv);
  await rebatch.menu('Columns and export', 'Export as CSV…');
  await expect(rebatch.notice()).toContainText('4 rows saved');
  const rows = ["'=a.txt,'=z.txt,0,Changed,", 'b.txt,same.txt,0,Changed,', 'c.txt,other.txt,0,Changed,', 'd.txt,d.txt,0,Left out,'];
  expect(fs.readFileSync(csv, 'utf8')).toBe(`\ufeffOld path,New name,Edits,Status,Note\n${rows.join('\n')}\n`);
  await rebatch.apply();
  expect(rebatch.tree()).toEqual({ '=z.txt': '1', 'same.txt': '2', 'other.txt': '3', 'd.txt': '4' });

  await rebatch.newBatch();
  await rebatch.addRule('Names from a list');
  await rebatch.paste(rebatch.box('Old path, row 1'), 'd.txt\te.txt\ngone.txt\tf.txt\n');
  await expect(rebatch.role('img', /matches no file/)).toHaveAccessibleName('Row 2 matches no file');
  await expect(page.getByText('1 row matches no file.')).toBeVisible();

  await rebatch.button('Clear 2 rows').click();
  await rebatch.paste(rebatch.box('Old path, row 1'), 'd\tDan\nsame.txt\tSam J. Lee\n');
  await expect(rebatch.column('New name')).toHaveText(['', 'Dan.txt', '', 'Sam J. Lee.txt']);
  await expect(rebatch.role('img', /matches no file/)).toBeHidden();
  await rebatch.button('Clear 2 rows').click();
  await rebatch.paste(rebatch.box('Old path, row 1'), 'A\nB\nC\nE\n');
  await expect(rebatch.column('New name')).toHaveText(['A.txt', 'B.txt', 'C.txt', 'E.txt']);
});
