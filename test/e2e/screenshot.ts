/** `npm run screenshot [-- JOB…]`: does the guide's jobs in the real window, draws their pictures, and checks the files afterwards. */
import { execFileSync } from 'node:child_process';
import { lacksDisplay, startXvfb } from '../../build/display';
import { removeTempFolders } from '../support/tree';
import { doJob, JOBS } from './pictures/jobs';
import { expect, Rebatch } from './window';

async function draw(name, rebatch) {
  const page = await rebatch.start();
  await rebatch.useTheme('light');
  await rebatch.resize(1120, 680);
  await doJob(name, rebatch, async () => {
    await rebatch.settled();
    await page.mouse.move(500, 20);
    const input = await page.screenshot({ animations: 'disabled' });
    execFileSync('pngquant', ['--force', '--nofs', '--strip', '--speed=1', '--output', `docs/pictures/${name}.png`, '-'], { input });
  });
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(JOBS);
expect(Object.keys(JOBS)).toEqual(expect.arrayContaining(names));
const stopDisplay = lacksDisplay() ? await startXvfb() : null;
try {
  for (const name of names) {
    const rebatch = new Rebatch();
    await draw(name, rebatch).finally(() => rebatch.quit());
    console.log(`docs/pictures/${name}.png`);
  }
} finally {
  removeTempFolders();
  stopDisplay?.();
}
