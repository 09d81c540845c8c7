#!/usr/bin/env node
/** Kept small, so that the first worker starts while the rest of the command line is still being loaded. */
import module, { createRequire } from 'node:module';
import { join } from 'node:path';
import { THREAD_POOL } from '../engine/system/thread-pool';
import { startThread } from '../engine/preview/workers/thread';
import type * as CommandLine from './index';

const RUNS_RULES = /^(?:rename|edit|replace|run|split|extract)$/;

Object.assign(process.env, THREAD_POOL);
const runsRules = process.argv.slice(2).some((word) => RUNS_RULES.test(word));
// Node 22 and later keep the compiled code for the next start. It lies with the program, where only those can write who could change that.
if (runsRules) (module as Partial<typeof module>).enableCompileCache?.(join(__dirname, '../node_modules/.cache/rebatch'));
const spareThread = runsRules ? startThread(join(__dirname, 'worker.js')) : undefined;
(createRequire(__filename)('./commands.js') as typeof CommandLine).run(spareThread);
