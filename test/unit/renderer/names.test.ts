import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitName } from '../../../renderer/text/fit-name';
import { markChanges } from '../../../renderer/text/name-pieces';

const sketch = (pieces) => pieces.map(({ text, changed }) => (changed ? `[${text}]` : text)).join('');
const textOf = (pieces) => pieces.map(({ text }) => text).join('');
const changesOf = (pieces) => pieces.filter(({ changed }) => changed).map(({ text }) => text);
/** Chinese letters are twice as wide. */
const measure = (text) => [...text].reduce((sum, letter) => sum + (/\p{sc=Han}/u.test(letter) ? 20 : 10), 0);

test.each([
  ['IMG[_]0001.jpg', 'IMG[-]0001.jpg'],
  ['a [banana].txt', 'a [bonono].txt'],
  ['[DSC_0102].JPG', '[2024-07-14 10.00.00_2].JPG'],
  ['[DSC_0101].NEF.xmp', '[2024-07-14 10.00.00].NEF.xmp'],
  ['Bill [25]-12-[2023].pdf', 'Bill [2023]-12-[25].pdf'],
  ['scan [10].pdf', 'scan [0010].pdf'],
  ['[user]-[card].css', '[profile]-[tile].css'],
  ['第[三]季度营业[报]告书', '第[四]季度营业[通]告书'],
  ['Show [s01e01] Fog.mkv', 'Show [S01E01] Fog.mkv'],
  ['my [userCard].ts', 'my [userTile].ts'],
  ['clip [720p].mp4', 'clip [1080p].mp4'],
  ['page[7].png', 'page[007].png'],
  ['scan.pdf', '[2024 ]scan.pdf'],
])('only the words that change are marked: %s → %s', (before, after) => {
  const marked = markChanges(before.replace(/[[\]]/g, ''), after.replace(/[[\]]/g, ''));
  expect([sketch(marked.before), sketch(marked.after)]).toEqual([before, after]);
});

test('a name is shortened by its width, and keeps its extension and every change that two lines can hold', () => {
  const text = (maxLength) =>
    fc.array(fc.constantFrom('a', 'b', '営', '😀', ' '), { minLength: 1, maxLength, size: 'max' }).map((letters) => letters.join(''));
  const check = (head, change, tail, roomPx) => {
    const whole = [
      { text: head, changed: false },
      { text: change, changed: true },
      { text: `${tail}.docx`, changed: false },
    ];
    const { pieces, wraps } = fitName(whole, '.docx', roomPx, measure);
    expect(textOf(pieces)).toMatch(/^\P{Cs}*\.docx$/u);
    expect(measure(textOf(pieces))).toBeLessThanOrEqual(wraps ? 2 * roomPx : roomPx);
    if (measure(change) + 90 < 1.8 * roomPx) expect(changesOf(pieces)).toEqual([change]);
    if (measure(textOf(whole)) + 4 <= roomPx) expect(pieces).toEqual(whole);
  };
  fc.assert(fc.property(text(60), text(60), text(60), fc.integer({ min: 80, max: 900 }), check), { seed: 5, numRuns: 400 });
});
