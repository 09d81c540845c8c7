#!/usr/bin/env node
/** Kept small, so that the first worker starts while the rest of the command line is still being loaded. Its workers start here too. */
import { join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { THREAD_POOL } from '../engine/system/thread-pool';
import { startThread } from '../engine/preview/workers/thread';
import { loadBundle } from './compiled-code';
import type * as CommandLine from './index';

const RUNS_RULES = /^(?:rename|edit|replace|run|split|extract)$/;

function start(): void {
  Object.assign(process.env, THREAD_POOL);
  const words = process.argv.slice(2);
  const runsRules = words.some((word) => RUNS_RULES.test(word)) && !words.includes('--help');
  const spareThread = runsRules ? startThread(__filename) : undefined;
  (loadBundle(join(__dirname, 'commands.js'), runsRules) as typeof CommandLine).run(spareThread);
}

if (isMainThread) start();
else loadBundle(join(__dirname, 'worker.js'), true);
