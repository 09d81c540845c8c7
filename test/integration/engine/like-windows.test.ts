/** Windows' ways, imitated on a real folder. */
import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { realDisk } from '../../../electron/engine/system/io/disk';
import { onNames, startEngine } from '../../support/engine';
import { quickDisk, systemError, withSecondVolume } from '../../support/faulty-disk';
import { layTree, tempFolder } from '../../support/tree';

test('a read-only file moves to another volume, though such a file cannot be flushed', async () => {
  const flush = async (path, kind) => {
    if (kind === 'file' && (fs.statSync(path).mode & 0o200) === 0) throw systemError('EPERM');
  };
  const { run, root, tree } = startEngine({ a: '1', 'far/': '' }, { disk: withSecondVolume({ ...quickDisk, flush }) });
  fs.chmodSync(`${root}/a`, 0o444);
  await run(onNames('s,a,far/a,'));
  expect([tree(), fs.statSync(`${root}/far/a`).mode & 0o777]).toEqual([{ 'far/a': '1' }, 0o444]);
});

test('files and folders in a cloud drive, which a listing calls links, are what they are', () => {
  const root = layTree(tempFolder(), { a: '', 'b/': '' });
  const asLink = (name) => ({ name, isFile: () => false, isDirectory: () => false, isSymbolicLink: () => true });
  const spy = vi.spyOn(fs, 'readdirSync').mockReturnValueOnce(['a', 'b'].map(asLink));
  onTestFinished(() => spy.mockRestore());
  expect(realDisk.list(root).kinds).toEqual(['file', 'folder']);
});
