import os from 'node:os';
import { commandLineJobs } from './command-line';
import { dates } from './dates';
import { letters } from './documents';
import { bills } from './papers';
import { EARLIER } from './earlier';
import { example } from './example';
import { growth } from './growth';
import { emptyWorkFolder, sh } from './measure';
import { shareJobs } from './share';
import { windowJobs } from './window';

const JOBS = { ...commandLineJobs, letters, bills, dates, example, growth, ...shareJobs, ...windowJobs };
const named = process.argv.slice(2).flatMap((name) => (name === 'share' ? Object.keys(shareJobs) : name));
const chosen = named.length > 0 ? named : Object.keys(JOBS);
const unknown = chosen.filter((name) => !JOBS[name]);
if (unknown.length > 0) throw new Error(`There is no job ${unknown.join(', ')}. The jobs are: ${Object.keys(JOBS).join(', ')}.`);

emptyWorkFolder();
const disk = sh('df --output=fstype . | tail -1').trim();
console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${Math.round(os.totalmem() / 2 ** 30)} GiB, ${disk}, Node ${process.versions.node}\n`,
);
console.log('| Job | Measured | Result | Target |\n| --- | --- | --- | --- |');
for (const name of chosen) {
  for (const { job, detail, value, unit, must, earlier } of await JOBS[name]()) {
    const target = must === null ? '' : `${must} ${unit}: ${value <= must ? 'met' : '**missed**'}`;
    const spell = (number) => `${number.toFixed(unit === '×' ? 2 : 0)} ${unit}`;
    const result = earlier === undefined ? spell(value) : `${spell(value)}; ${EARLIER.name} ${spell(earlier)}`;
    console.log(`| ${job} | ${detail.replaceAll('|', '\\|')} | ${result} | ${target} |`);
  }
  emptyWorkFolder();
}
