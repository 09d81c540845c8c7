import { expect, onTestFinished, test, vi } from 'vitest';
import { realDisk } from '../../../electron/engine/system/io/disk';
import { docx, paragraph, run } from '../../support/documents';
import { onContents, onNames, startEngine } from '../../support/engine';
import { quickDisk } from '../../support/faulty-disk';
import { readTree } from '../../support/tree';

const COUNT = 60;
/** All of one size. They differ only past their first 64 kB. */
const photo = (number) => String(number).padStart(70_000, '0');
const SIDECAR = '<x:xmpmeta/>';

const pairs = (stemOf, first, count) =>
  Array.from({ length: count }, (_, index) => first + index).flatMap((number) => [
    [`${stemOf(number)}.jpg`, photo(number)],
    [`${stemOf(number)}.xmp`, SIDECAR],
  ]);

test.each([
  ['counts on', 's/.*/Trip ${n}/', { continue: true }, (number) => `Trip ${number}`],
  ['numbers clashes', 's/.*/Trip/', { onConflict: 'number' }, (number) => (number === 1 ? 'Trip' : `Trip (${number})`)],
])('an import that %s finds its earlier copies among files of one size, and opens each a few times', async (_, script, options, stemOf) => {
  const card = pairs((number) => `card/IMG_${number}`, COUNT / 2 + 1, COUNT);
  const { root, preview, applyLatest } = startEngine(
    Object.fromEntries([...card, ...pairs((number) => `lib/${stemOf(number)}`, 1, COUNT)]),
    {
      disk: quickDisk,
    },
  );
  const open = vi.spyOn(realDisk, 'open');
  onTestFinished(() => open.mockRestore());
  await preview(onNames(script, { part: 'stem' }), {
    paths: [`${root}/card`],
    options: { ...options, companions: true, out: `${root}/lib` },
  });
  expect(open.mock.calls.length).toBeGreaterThan(2 * COUNT);
  expect(open.mock.calls.length).toBeLessThan(5 * 4 * COUNT);
  await applyLatest();
  expect(readTree(`${root}/lib`)).toEqual(Object.fromEntries(pairs(stemOf, 1, COUNT * 1.5)));
});

test('an edited file is found among the copies of its size by the bytes that it would get', async () => {
  const lib = { 'lib/a.txt': 'new 1', 'lib/a (2).txt': 'new 2', 'lib/a (3).txt': 'new 3', 'lib/a (4).txt': 'new 4' };
  const card = { 'card/b.txt': 'older 3', 'card/c.txt': 'older 5' };
  const { root, run: apply, tree } = startEngine({ ...lib, ...card }, { disk: quickDisk });
  const options = { out: `${root}/lib`, onConflict: 'number' };
  await apply([onNames('s/^./a/'), onContents('s/older/new/')], { paths: [`${root}/card`], options });
  expect(tree()).toEqual({ ...lib, ...card, 'lib/a (5).txt': 'new 5' });
});

test('a small document that unpacks to a vast one is refused, with the limit', async () => {
  const { preview, row } = startEngine({ 'vast.docx': docx(paragraph(run('old')).repeat(500_000)) });
  await preview(onContents('s/old/new/'), { options: { documents: true } });
  expect(await row('vast.docx')).toMatchObject({
    status: 'problem',
    note: { code: 'too-large', message: expect.stringContaining('16 MiB and 100 times its packed size') },
  });
});
