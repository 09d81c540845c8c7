import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { lacksDisplay, startXvfb } from '../../build/display';
import { drop, inMain, launch, quit } from '../e2e/launch';
import { linuxTree, photos } from './inputs';
import { figure, HOME, mustEqual, namesIn, percentile, ratio, sh } from './measure';

const TYPING_PAUSE_MS = 150;
const FIRST_NEW_NAME = '[data-index="0"] .new-name';
const STATUS = 'footer [role=status]';

/** Gives `use` a new window that has come to rest. */
async function inWindow(use) {
  fs.rmSync(HOME, { recursive: true, force: true });
  sh('sync');
  const { app, page } = await launch(HOME);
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
 * in which `selector` first holds `text`.
 */
async function untilShown(page, event, selector, text, act) {
  await page.evaluate(
    ([event, selector, text]) => {
      window.shown = new Promise((resolve, reject) => {
        setTimeout(reject, 30_000, new Error(`${selector} never held “${text}”.`));
        const time = ({ timeStamp }) => {
          const observer = new MutationObserver(() => {
            if (!document.querySelector(selector)?.textContent.includes(text)) return;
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
const settled = (page, text = '') => page.locator(`${STATUS}[aria-busy=false]`, { hasText: text }).waitFor();
const firstRows = (page, folder) => untilShown(page, 'drop', '[data-index="0"] .name', '', () => drop(page, [folder]));

async function typing() {
  const folder = photos('photos', 100_000);
  return inWindow(async (page) => {
    const dropMs = await firstRows(page, folder);
    await box(page, 'Find').fill('IMG_');
    await box(page, 'Replace with').focus();
    await settled(page, '100,000 renames');
    const type = (letter, selector, text) => untilShown(page, 'keydown', selector, text, () => page.keyboard.press(letter));
    const [rowsMs, totalsMs] = [[], []];
    for (let word = 0; word < 10; word++) {
      let typed = `${word}-`;
      await box(page, 'Replace with').fill(typed);
      for (const letter of 'strawberry') {
        await sleep(TYPING_PAUSE_MS);
        rowsMs.push(await type(letter, FIRST_NEW_NAME, (typed += letter)));
      }
    }
    await box(page, 'Replace with').fill('trip-');
    for (const letter of 'abcdefghijklmnopqrst') {
      await sleep(1000);
      totalsMs.push(await type(letter, `${STATUS}[aria-busy=false]`, '100,000 renames'));
    }
    const job = 'Keystroke, 100,000 names';
    return [
      figure(job, `to visible rows, 95th percentile; median ${percentile(rowsMs, 0.5).toFixed(0)} ms`, percentile(rowsMs, 0.95), 'ms', 50),
      figure(job, 'to totals and problems, 95th percentile', percentile(totalsMs, 0.95), 'ms', 500),
      figure('Drop of 100,000 files', 'to first rows', dropMs, 'ms', 300),
    ];
  });
}

async function matches() {
  const folder = linuxTree();
  return inWindow(async (page) => {
    const dropMs = await firstRows(page, folder);
    await page.getByRole('radio', { name: 'Contents' }).click();
    await box(page, 'Replace with').fill('spin_lock_save_irqs');
    await settled(page);
    const matchMs = await untilShown(page, 'input', '.diff del', 'irqsave', () => box(page, 'Find').fill('spin_lock_irqsave'));
    await settled(page, 'edits');
    const againMs = await untilShown(page, 'input', `${STATUS}[aria-busy=false]`, 'edits', () => box(page, 'Replace with').fill('other'));
    const job = 'The Linux tree in the window';
    return [
      figure(job, 'drop to first rows', dropMs, 'ms', 300),
      figure(job, 'rule to first content match', matchMs, 'ms', 500),
      figure(job, 'new replacement to totals', againMs, 'ms'),
    ];
  });
}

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
function wholeJob(count) {
  const folder = photos(`photos-${count}`, count);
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
      await page.locator('.done-head', { hasText: `Done: ${renames}` }).waitFor();
    });
    mustEqual('The count of renamed files', Number(sh(`find '${folder}' -name 'trip-*' | wc -l`)), count);
    await timing(async () => {
      await page.locator('footer').getByText('Undo').click();
      await page.locator('.notices', { hasText: `Undone: ${renames}` }).waitFor();
      await settled(page, renames);
    });
    mustEqual('The tree after undo', sh(namesIn(folder)), before);
    return {
      seconds,
      megabytes: memory.stop(),
      stallMs: await page.evaluate(() => window.stall),
    };
  });
}

async function windowMillion() {
  const [small, large] = [await wholeJob(100_000), await wholeJob(1_000_000)];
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

export const windowJobs = { typing: withDisplay(typing), matches: withDisplay(matches), 'window-million': withDisplay(windowMillion) };
