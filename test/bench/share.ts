/** Jobs on a simulated network drive: 1,000 files in 20 folders, and 4 ms for each call. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { datesRace, media } from './dates';
import { againstEarlier, bothBuilds } from './earlier';
import { logLine } from './inputs';
import { mustEqual, namesIn, race, ratio, REBATCH, ROOT, sh, timed, WORK } from './measure';

const [FILES, PER_FOLDER, CALL_MS] = [1000, 50, 4];
/** The kernel remembers a name for a second, which would help whoever runs next. */
const COLD = { rounds: 2, pauseSeconds: 1.1 };

/** Shows the work folder's `server` at its `share` while the job runs. Results are checked and reset on the server's side. */
export async function onShare(job) {
  const mountPoint = `${WORK}/share`;
  fs.mkdirSync(mountPoint);
  const args = [`${ROOT}/test/bench/slow-share.py`, `${WORK}/server`, mountPoint, String(CALL_MS)];
  const server = spawn('/usr/bin/python3', args, { stdio: 'inherit' });
  const ended = once(server, 'exit');
  while (fs.statSync(mountPoint).dev === fs.statSync(WORK).dev) {
    if (server.exitCode !== null) throw new Error('The slow share cannot be mounted. It needs FUSE and Debian’s python3-fusepy.');
    await sleep(50);
  }
  try {
    return await job();
  } finally {
    sh('fusermount -uz share');
    await ended;
  }
}

/** Each fifth file holds the word SENDING. */
export function logs() {
  for (let number = 0; number < FILES; number++) {
    const folder = `${WORK}/server/day-${Math.floor(number / PER_FOLDER)}`;
    fs.mkdirSync(folder, { recursive: true });
    const lines = Array.from({ length: 30 }, (_, line) => `${logLine(number + line, line === 15 && number % 5 === 0)}\n`);
    fs.writeFileSync(`${folder}/${number}.log`, lines.join(''));
  }
}

const results = (job, times, peerName, must) => [ratio(job, times.ours, peerName, times.peer, must), ...againstEarlier(job, times)];

/** Applies the call once more, and times its undo. */
function undoOf(call, fingerprint, apply) {
  const before = sh(fingerprint);
  sh(`${REBATCH} ${call} && sleep ${COLD.pauseSeconds}`);
  const undo = timed(`${REBATCH} undo`);
  mustEqual('The share after undo', sh(fingerprint), before);
  return ratio('Undo that', undo, 'the apply', apply);
}

function preview() {
  logs();
  return onShare(() => {
    const call = 'replace SENDING POSTING share';
    mustEqual('The count of files with the word', JSON.parse(sh(`${REBATCH} ${call} --json`)).totals.editedFiles, FILES / 5);
    return results(
      'On a share, preview a word in 200 of 1,000 files',
      race({ ...bothBuilds(call), peer: 'rg -l SENDING share' }, COLD),
      'rg -l',
      0.3,
    );
  });
}

function apply() {
  logs();
  return onShare(() => {
    const call = 'replace SENDING POSTING share --apply';
    const fingerprint = 'sha256sum server/*/* | sha256sum';
    const times = race(
      { ...bothBuilds(call), peer: 'rg -l0 SENDING share | xargs -0 -P2 -n100 sed -i s/SENDING/POSTING/g' },
      { ...COLD, fingerprint, reset: 'sed -i s/POSTING/SENDING/g server/*/*' },
    );
    return [...results('On a share, replace that word', times, 'rg | xargs sed -i', 0.35), undoOf(call, fingerprint, times.ours)];
  });
}

function dates() {
  media('server', FILES, PER_FOLDER);
  return onShare(() =>
    results('On a share, preview the dates of 1,000 photos and videos', datesRace('share', FILES, COLD), 'exiftool -fast2', 0.1),
  );
}

function rename() {
  media('server', FILES, PER_FOLDER);
  return onShare(() => {
    const call = 'rename s/IMG_/trip-/ share --apply';
    const fingerprint = namesIn('server');
    const times = race(
      { ...bothBuilds(call), peer: 'find share -type f | rename s/IMG_/trip-/' },
      { ...COLD, fingerprint, reset: 'find server -type f | rename s/trip-/IMG_/' },
    );
    return [...results('On a share, rename them all', times, 'find | rename', 0.35), undoOf(call, fingerprint, times.ours)];
  });
}

export const shareJobs = { 'share-preview': preview, 'share-apply': apply, 'share-dates': dates, 'share-rename': rename };
