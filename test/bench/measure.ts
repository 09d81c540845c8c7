import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const CACHE = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'rebatch', 'bench');
export const WORK = path.join(CACHE, 'work');
export const HOME = path.join(WORK, 'home');
export const commandIn = (root) => `'${process.execPath}' '${root}/dist/cli.js'`;
export const REBATCH = commandIn(ROOT);

/** Runs a line of bash in the work folder, and gives what it prints. */
export function sh(line, cwd = WORK) {
  const env = { ...process.env, REBATCH_HOME: HOME, LC_ALL: 'C.UTF-8' };
  const { status, stdout, stderr } = spawnSync('bash', ['-o', 'pipefail', '-c', line], { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`${line}\nended with status ${status}: ${stderr.slice(-1000)}`);
  return stdout;
}

export function emptyWorkFolder() {
  fs.rmSync(WORK, { recursive: true, force: true });
  fs.mkdirSync(WORK, { recursive: true });
}

/** Whole-process time and peak memory. The disk is flushed first, so that nobody pays for what another left unwritten. */
export function timed(line) {
  fs.writeFileSync(`${WORK}/timed.sh`, line);
  sh('sync');
  const start = performance.now();
  sh('/usr/bin/time -f %M -o timed.kib bash -o pipefail timed.sh > /dev/null');
  return { seconds: (performance.now() - start) / 1000, megabytes: (Number(fs.readFileSync(`${WORK}/timed.kib`, 'utf8')) * 1024) / 1e6 };
}

export const percentile = (values, share) => [...values].sort((a, b) => a - b)[Math.ceil(values.length * share) - 1];

export const namesIn = (folder) => `find '${folder}' -type f | LC_ALL=C sort | sha256sum`;

export function mustEqual(what, got, wanted) {
  if (got !== wanted) throw new Error(`${what} differs:\n${got}\n${wanted}`);
}

/**
 * Runs the contenders in turn, round after round, and gives each one's median.
 * After every run `fingerprint` must give the same as after the first, and not what it gave before it; then `reset` runs.
 * Contenders that only read need neither.
 */
export function race(contenders, { fingerprint, reset, rounds = 4, pauseSeconds = 0 } = {}) {
  const runs = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  const before = fingerprint && sh(fingerprint);
  let after;
  for (let round = 0; round < Number(process.env.REBATCH_BENCH_ROUNDS ?? rounds); round++) {
    const order = Object.entries(contenders);
    // Whoever follows a like program finds the memory that it has just freed, which on a virtual machine is worth a tenth.
    if (round % 2 === 1 && 'earlier' in contenders) order.unshift(...order.splice(1, 1));
    for (const [name, line] of order) {
      sh(`sleep ${pauseSeconds}`);
      runs[name].push(timed(line));
      if (!fingerprint) continue;
      mustEqual(`The result of ${name}`, sh(fingerprint), (after ??= sh(fingerprint)));
      if (after === before) throw new Error(`${name} changed nothing.`);
      sh(`${reset}; rm -rf '${HOME}'`);
      mustEqual('The input after a reset', sh(fingerprint), before);
    }
  }
  const median = (all, key) =>
    percentile(
      all.map((run) => run[key]),
      0.5,
    );
  return Object.fromEntries(
    Object.entries(runs).map(([name, all]) => [name, { seconds: median(all, 'seconds'), megabytes: median(all, 'megabytes') }]),
  );
}

export const inSeconds = ({ seconds }) => `${seconds.toFixed(2)} s`;

/** A line of the report. `value` meets the target if it is at most `must`. */
export const figure = (job, detail, value, unit, must = null) => ({ job, detail, value, unit, must });

export const ratio = (job, ours, peerName, peer, must) =>
  figure(job, `${inSeconds(ours)}; ${peerName} ${inSeconds(peer)}`, ours.seconds / peer.seconds, '×', must);
