import { membersOf } from '../../support/documents';
import { layTree, readTree, tempFolder } from '../../support/tree';
import { drop } from '../launch';
import { expect } from '../window';
import { downloads, papers } from './downloads-and-papers';
import { holiday } from './holiday';
import { episodes, identifier, letters, notes } from './names-and-texts';

export const JOBS = { holiday, downloads, papers, episodes, identifier, notes, letters };

/** Electron's zlib may pack the same text in other bytes. */
const unpacked = (tree) =>
  Object.fromEntries(
    Object.entries(tree).map(([path, bytes]) => [
      path,
      path.endsWith('.docx') && Buffer.isBuffer(bytes) ? Object.values(membersOf(bytes)).map(({ text }) => text) : bytes,
    ]),
  );

/** Does one of the guide's jobs in a window that has been started, and checks the files. `shoot` is called where its picture is taken. */
export async function doJob(name, rebatch, shoot) {
  const { page } = rebatch;
  let wanted;

  /** Each row is a path before and after the job, and the contents before and after. */
  async function dropFolder(folder, rows) {
    rebatch.root = layTree(`${rebatch.base}/${folder}`, Object.fromEntries(rows.map(([from, , before = from]) => [from, before])));
    wanted = readTree(layTree(tempFolder(), Object.fromEntries(rows.map(([from, to, before = from, after = before]) => [to, after]))));
    await drop(page, [rebatch.root]);
    await rebatch.settled();
  }

  async function applyAndCheck() {
    const before = rebatch.tree();
    await rebatch.apply();
    expect(unpacked(rebatch.tree())).toEqual(unpacked(wanted));
    await rebatch.undo();
    expect(rebatch.tree()).toEqual(before);
  }

  await JOBS[name]({ rebatch, dropFolder, shoot, applyAndCheck });
  expect(rebatch.errors).toEqual([]);
}
