/** `npm run screenshot [-- JOB…]`: does the guide's jobs in the real window, draws their pictures, and checks the files afterwards. */
import { execFileSync } from 'node:child_process';
import { lacksDisplay, startXvfb } from '../../build/display';
import { membersOf } from '../support/documents';
import { layTree, readTree, removeTempFolders, tempFolder } from '../support/tree';
import { drop } from './launch';
import { holiday } from './pictures/holiday';
import { episodes, identifier, letters, notes } from './pictures/names-and-texts';
import { expect, Rebatch } from './window';

const JOBS = { holiday, episodes, identifier, notes, letters };

/** Electron's zlib may pack the same text in other bytes. */
const unpacked = (tree) =>
  Object.fromEntries(
    Object.entries(tree).map(([path, bytes]) => [
      path,
      path.endsWith('.docx') ? Object.values(membersOf(bytes)).map(({ text }) => text) : bytes,
    ]),
  );

async function doJob(name, rebatch) {
  const page = await rebatch.start();
  await rebatch.useTheme('light');
  await rebatch.resize(1120, 680);
  let wanted;

  /** Each row is a path before and after the job, and the contents before and after. */
  async function dropFolder(folder, rows) {
    rebatch.root = layTree(`${rebatch.base}/${folder}`, Object.fromEntries(rows.map(([from, , before = from]) => [from, before])));
    wanted = readTree(layTree(tempFolder(), Object.fromEntries(rows.map(([from, to, before = from, after = before]) => [to, after]))));
    await drop(page, [rebatch.root]);
    await rebatch.settled();
  }

  async function shoot() {
    await rebatch.settled();
    await page.mouse.move(500, 20);
    const input = await page.screenshot({ animations: 'disabled' });
    execFileSync('pngquant', ['--force', '--nofs', '--strip', '--speed=1', '--output', `docs/pictures/${name}.png`, '-'], { input });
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

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(JOBS);
expect(Object.keys(JOBS)).toEqual(expect.arrayContaining(names));
const stopDisplay = lacksDisplay() ? await startXvfb() : null;
try {
  for (const name of names) {
    const rebatch = new Rebatch();
    await doJob(name, rebatch).finally(() => rebatch.quit());
    console.log(`docs/pictures/${name}.png`);
  }
} finally {
  removeTempFolders();
  stopDisplay?.();
}
