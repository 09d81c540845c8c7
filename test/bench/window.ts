import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { lacksDisplay, startXvfb } from '../../build/display';
import { drop, inMain, launch, quit } from '../e2e/launch';
import { onBothBuilds } from './earlier';
import { linuxTree, photos } from './inputs';
import { figure, HOME, mustEqual, namesIn, percentile, ratio, ROOT, sh, WORK } from './measure';
import { logs, onShare } from './share';

const TYPING_PAUSE_MS = 150;
const FIRST_NEW_NAME = '[data-index="0"] .new-name';
const SETTLED = 'footer [role=status][aria-busy=false]';

/** Gives `use` a new window that has come to rest. */
async function inWindow(use, root = ROOT) {
  fs.rmSync(HOME, { recursive: true, force: true });
  sh('sync');
  const { app, page } = await launch(HOME, [], root);
  page.setDefaultTimeout(180_000);
  await page.getByText('Choose folder').waitFor();
  await sleep(1500);
  try {
    return await use(page, app);
  } finally {
    await quit(app);
  }
}

/**
 * Milliseconds, by the page's clock, from the input event that `act` causes to the end of the frame
 * in which `selector` first holds `text`. If it does so already, the text must go and come back.
 */
async function untilShown(page, event, selector, text, act) {
  await page.evaluate(
    ([event, selector, text]) => {
      window.shown = new Promise((resolve, reject) => {
        setTimeout(reject, 30_000, new Error(`${selector} never held “${text}”.`));
        const time = ({ timeStamp }) => {
          const isShown = () => document.querySelector(selector)?.textContent.includes(text);
          let wasGone = !isShown();
          const observer = new MutationObserver(() => {
            wasGone ||= !isShown();
            if (!wasGone || !isShown()) return;
            observer.disconnect();
            requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
          });
          observer.observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
        };
        addEventListener(event, time, { once: true, capture: true });
      });
    },
    [event, selector, text],
  );
  await act();
  return page.evaluate(() => window.shown);
}

const box = (page, name) => page.getByRole('textbox', { name, exact: true });
const settled = (page, text = '') => page.locator(SETTLED, { hasText: text }).waitFor();
const firstRows = (page, folder) => untilShown(page, 'drop', '[data-index="0"] [role=gridcell][title]', '', () => drop(page, [folder]));

function typingIn(root, folder, job) {
  return inWindow(async (page) => {
    const dropMs = await firstRows(page, folder);
    await box(page, 'Find').fill('IMG_');
    await box(page, 'Replace with').fill('trip-');
    await settled(page, '100,000 renames');
    const type = (letter, selector, text) => untilShown(page, 'keydown', selector, text, () => page.keyboard.press(letter));
    const [rowsMs, totalsMs, wordMs] = [[], [], []];
    for (let word = 0; word < 10; word++) {
      let typed = `${word}-`;
      await box(page, 'Replace with').fill(typed);
      for (const letter of 'strawberry') {
        await sleep(TYPING_PAUSE_MS);
        rowsMs.push(await type(letter, FIRST_NEW_NAME, (typed += letter)));
      }
      await sleep(TYPING_PAUSE_MS);
      wordMs.push(await type('s', SETTLED, '100,000 renames'));
    }
    await box(page, 'Replace with').fill('trip-');
    for (const letter of 'abcdefghijklmnopqrst') {
      await sleep(1000);
      totalsMs.push(await type(letter, SETTLED, '100,000 renames'));
    }
    return [
      figure(
        job,
        `keystroke to visible rows, 95th percentile; median ${percentile(rowsMs, 0.5).toFixed(0)} ms`,
        percentile(rowsMs, 0.95),
        'ms',
        50,
      ),
      figure(job, 'keystroke to totals and problems, 95th percentile', percentile(totalsMs, 0.95), 'ms', 500),
      figure(job, 'the last keystroke of a word to totals, median', percentile(wordMs, 0.5), 'ms', 500),
      figure(job, 'drop to first rows', dropMs, 'ms', 300),
    ];
  }, root);
}

function typing() {
  const folder = photos('photos', 100_000);
  return onBothBuilds((root) => typingIn(root, folder, '100,000 names in the window'));
}

/** A new job keeps companions together, which the released build did not. */
function typingOnPairs() {
  const folder = photos('pairs', 50_000, ['jpg', 'xmp']);
  return typingIn(ROOT, folder, '50,000 photos, each with a sidecar');
}

async function matches() {
  const folder = linuxTree();
  return inWindow(async (page) => {
    const dropMs = await firstRows(page, folder);
    await page.getByRole('radio', { name: 'Contents' }).click();
    await box(page, 'Replace with').fill('spin_lock_save_irqs');
    await settled(page);
    const matchMs = await untilShown(page, 'input', '.match-row del', 'irqsave', () => box(page, 'Find').fill('spin_lock_irqsave'));
    await settled(page, 'edits');
    const againMs = await untilShown(page, 'input', SETTLED, 'edits', () => box(page, 'Replace with').fill('other'));
    const job = 'The Linux tree in the window';
    return [
      figure(job, 'drop to first rows', dropMs, 'ms', 300),
      figure(job, 'rule to first content match', matchMs, 'ms', 500),
      figure(job, 'new replacement to totals', againMs, 'ms'),
    ];
  });
}

function windowOnShare() {
  logs();
  return onShare(() =>
    inWindow(async (page) => {
      const dropMs = await firstRows(page, `${WORK}/share`);
      await page.getByRole('radio', { name: 'Contents' }).click();
      await settled(page);
      await sleep(1100);
      const barMs = await untilShown(page, 'input', 'footer progress', '', () => box(page, 'Find').fill('SENDING'));
      const stopMs = await untilShown(page, 'click', SETTLED, '', () => page.getByRole('button', { name: 'Stop', exact: true }).click());
      const job = 'A share in the window';
      return [
        figure(job, 'drop to first rows', dropMs, 'ms', 1000),
        figure(job, 'rule to progress bar', barMs, 'ms', 1000),
        figure(job, 'Stop to the end of the search', stopMs, 'ms', 1000),
      ];
    }),
  );
}

/** The gaps between frames while a list is scrolled by the wheel for some seconds, and in how many of those frames a row was still blank. */
const scrollSteadily = (list) =>
  list.evaluate(async (grid) => {
    const gapsMs = [];
    let blank = 0;
    for (let last = await new Promise(requestAnimationFrame); gapsMs.length < 300;) {
      grid.dispatchEvent(new WheelEvent('wheel', { deltaY: -60, cancelable: true }));
      gapsMs.push(-last + (last = await new Promise(requestAnimationFrame)));
      if (grid.querySelector('[aria-label=Loading]')) blank++;
    }
    return { gapsMs, blank };
  });

function millionMatches(fileCount) {
  const folder = `${WORK}/matches-${fileCount}`;
  const text = 'const value = oldName(argument) + 1;\n'.repeat(1_000_000 / fileCount);
  fs.mkdirSync(folder);
  for (let number = 0; number < fileCount; number++) fs.writeFileSync(`${folder}/${number}.js`, text);
  return inWindow(async (page) => {
    await firstRows(page, folder);
    await page.getByRole('radio', { name: 'Contents' }).click();
    await box(page, 'Replace with').fill('newName');
    await box(page, 'Find').fill('oldName');
    await settled(page, '1,000,000 edits');
    const list = page.getByRole('grid', { name: 'Matches' });
    await list.locator('del').first().waitFor();
    const jumpTo = (key, index) => untilShown(page, 'keydown', `[data-index="${index}"] del`, 'oldName', () => list.press(key));
    const firstJumpMs = await jumpTo('End', 999_999 + fileCount);
    await jumpTo('Home', 1);
    const laterJumpMs = await jumpTo('End', 999_999 + fileCount);
    const { gapsMs, blank } = await scrollSteadily(list);
    const job = `1,000,000 matches in ${fileCount === 1 ? 'one file' : `${fileCount.toLocaleString('en')} files`}`;
    return [
      figure(job, 'first jump to the end of the list', firstJumpMs, 'ms'),
      figure(job, 'a later jump', laterJumpMs, 'ms'),
      figure(
        job,
        `frame while scrolling, 95th percentile; median ${percentile(gapsMs, 0.5).toFixed(0)} ms; ${blank} of 300 with a blank row`,
        percentile(gapsMs, 0.95),
        'ms',
      ),
    ];
  });
}

const matchList = async () => [...(await millionMatches(1)), ...(await millionMatches(10_000))];

/** The peak of the processes' proportional set sizes, which count once what they share. */
function followMemory(pids) {
  const bytesOf = (pid) => Number(/^Pss:\s+(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))[1]) * 1024;
  let peak = 0;
  const timer = setInterval(
    () =>
      (peak = Math.max(
        peak,
        pids.reduce((sum, pid) => sum + bytesOf(pid), 0),
      )),
    250,
  ).unref();
  return {
    stop() {
      clearInterval(timer);
      return peak / 1e6;
    },
  };
}

/** Load, preview, scroll to the last row, apply and undo. */
function wholeJob(root, folder, count) {
  const before = sh(namesIn(folder));
  const renames = `${count.toLocaleString('en')} renames`;
  return inWindow(async (page, app) => {
    const memory = followMemory(await inMain(app, (electron) => electron.app.getAppMetrics().map(({ pid }) => pid)));
    await page.evaluate(() => {
      let last = performance.now();
      window.stall = 0;
      setInterval(() => (window.stall = Math.max(window.stall, -last + (last = performance.now()))), 5);
    });
    let seconds = 0;
    const timing = async (steps) => {
      const start = performance.now();
      await steps();
      seconds += (performance.now() - start) / 1000;
    };
    await timing(async () => {
      await drop(page, [folder]);
      await box(page, 'Replace with').fill('trip-');
      await box(page, 'Find').fill('IMG_');
      await settled(page, renames);
      await page.locator('.grid').evaluate((grid) => (grid.scrollTop = grid.scrollHeight));
      await page.locator(`[data-index="${count - 1}"]`, { hasText: `trip-${String(count - 1).padStart(7, '0')}` }).waitFor();
      await page.locator('footer .primary').click();
      await page.locator('.dialog .primary').click();
      await page.getByText(`Done: ${renames}`).waitFor();
    });
    mustEqual('The count of renamed files', Number(sh(`find '${folder}' -name 'trip-*' | wc -l`)), count);
    await timing(async () => {
      await page.getByRole('button', { name: 'Undo', exact: true }).click();
      await page.locator('.notices', { hasText: `Undone: ${renames}` }).waitFor();
      await settled(page, renames);
    });
    mustEqual('The tree after undo', sh(namesIn(folder)), before);
    return {
      seconds,
      megabytes: memory.stop(),
      stallMs: await page.evaluate(() => window.stall),
    };
  }, root);
}

function windowMillion() {
  const folders = [photos('few', 100_000), photos('many', 1_000_000)];
  return onBothBuilds((root) => millionIn(root, folders));
}

async function millionIn(root, [few, many]) {
  const [small, large] = [await wholeJob(root, few, 100_000), await wholeJob(root, many, 1_000_000)];
  const job = '1,000,000 files in the window';
  return [
    ratio(`${job}: load, preview, scroll, apply, undo`, large, '100,000 files', small, 12),
    figure(job, 'peak memory of all processes', large.megabytes, 'MB', 1500),
    figure(job, 'longest stall of the page', large.stallMs, 'ms', 100),
  ];
}

const withDisplay = (job) => async () => {
  const stop = lacksDisplay() ? await startXvfb() : null;
  try {
    return await job();
  } finally {
    stop?.();
    if (stop) delete process.env.DISPLAY;
  }
};

export const windowJobs = {
  typing: withDisplay(typing),
  'typing-companions': withDisplay(typingOnPairs),
  matches: withDisplay(matches),
  'window-share': withDisplay(windowOnShare),
  'match-list': withDisplay(matchList),
  'window-million': withDisplay(windowMillion),
};
