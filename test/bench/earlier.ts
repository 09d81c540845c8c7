/** The earlier build that today's is measured beside. */
import fs from 'node:fs';
import path from 'node:path';
import { CACHE, commandIn, ratio, REBATCH, ROOT, sh } from './measure';

const LAST_RELEASE = '3448b3c';
/** No job may take more than a twentieth longer than it did. */
const MAX_SLOWDOWN = 1.05;
/** A commit, the path of a built `dist/cli.js`, or `none`. */
const CHOSEN = process.env.REBATCH_BENCH_BESIDE ?? LAST_RELEASE;

/** It is built once, with today's npm packages, so that only Rebatch's own code differs. */
function buildCommit(commit) {
  const hash = sh(`git rev-parse --verify '${commit}^{commit}'`, ROOT).trim();
  const folder = `${CACHE}/builds/${hash}`;
  if (!fs.existsSync(`${folder}/dist/cli.js`)) {
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder, { recursive: true });
    sh(`git archive ${hash} | tar -xC '${folder}'`, ROOT);
  }
  sh(`ln -sfn '${ROOT}/node_modules' node_modules && (test -f dist/cli.js || npm run build)`, folder);
  return folder;
}

function findEarlier() {
  if (CHOSEN === 'none') return null;
  try {
    if (CHOSEN.endsWith('cli.js')) return { name: 'the earlier build', root: path.resolve(fs.realpathSync(CHOSEN), '../..') };
    return { name: `commit ${CHOSEN}`, root: buildCommit(CHOSEN) };
  } catch (cause) {
    throw new Error(`There is no build of ${CHOSEN}. Set REBATCH_BENCH_BESIDE to a commit, a dist/cli.js, or none.`, { cause });
  }
}

export const EARLIER = findEarlier();

/** The same call for `race`, as the contenders `ours` and `earlier`. */
export const bothBuilds = (call) => ({ ours: `${REBATCH} ${call}`, ...(EARLIER && { earlier: `${commandIn(EARLIER.root)} ${call}` }) });

export const againstEarlier = (job, { ours, earlier }) => (earlier ? [ratio(job, ours, EARLIER.name, earlier, MAX_SLOWDOWN)] : []);

/** Runs a job on each build's folder, and puts the earlier figures beside today's. */
export async function onBothBuilds(job) {
  const earlier = EARLIER && (await job(EARLIER.root));
  return (await job(ROOT)).map((line, index) => ({ ...line, earlier: earlier?.[index].value }));
}
