import { expect, test, vi } from 'vitest';
import { onContents, onNames, startEngine } from '../../support/engine';

/** A filter that passes over the files that hold "small" in their names or are sidecars, and skips the twins with a reason. */
vi.mock('../../../electron/engine/preview/stages/choose', () => ({
  choosersFor: () => [{}],
  async choose({ scan }) {
    await scan.finished;
    const noteOf = ({ name }) => (name.includes('twin') ? { code: 'already-there', message: 'It is a twin.' } : null);
    const dropped = new Map(scan.entries.filter(({ name }) => /small|twin|xmp/.test(name)).map((entry) => [entry, noteOf(entry)]));
    return { entries: scan.entries.filter((entry) => !dropped.has(entry)), dropped };
  },
}));

test('a file that a filter drops stays, but for a companion’s name and for its links', async () => {
  const staying = { 'small.jpg': 'old', 'small.xmp': 'old', 'twin.jpg': 'old' };
  const { preview, rows, applyLatest, tree } = startEngine({ ...staying, 'a.jpg': 'old', 'a.xmp': 'old', 'small.md': 'old ![](a.jpg)' });
  const rules = [onNames('s/^/${n} /'), onContents('s/old/new/')];
  expect(await preview(rules, { options: { companions: true, updateLinks: true } })).toMatchObject({ files: 3, skipped: 1, problems: 0 });
  expect(await rows({ show: 'skipped' })).toMatchObject([{ relativePath: 'twin.jpg', note: { message: 'It is a twin.' } }]);
  await applyLatest();
  expect(tree()).toEqual({ ...staying, '1 a.jpg': 'new', '1 a.xmp': 'old', 'small.md': 'old ![](1%20a.jpg)' });
});
