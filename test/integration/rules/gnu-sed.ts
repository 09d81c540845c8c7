import { spawnSync } from 'node:child_process';
import { RuleError } from '#shared/rules/core/errors';
import { contentScript, edited } from '../../support/rules';

const shell = (input) =>
  spawnSync('sh', { input, encoding: 'utf8', env: { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' }, maxBuffer: 2 ** 28 }).stdout ?? '';

/** Why the comparisons cannot run, or ''. Older versions differ in details, and so do ports to other systems. */
export const whyNoSed =
  process.platform === 'linux' && /^xsed \(GNU sed\) (4\.(9|\d\d)|[5-9])/.test(shell('printf é | sed s/./x/g; sed --version'))
    ? ''
    : 'needs Linux with GNU sed 4.9 and the C.UTF-8 locale';

const REFUSED = '(refused)';
const FAILED = 'sed-failed-';
const quoted = (text) => `'${text.replaceAll("'", `'\\''`)}'`;

/** One shell runs them all, since a process is slow to start from here. Null where sed runs out of time, as on some nested repeats. */
function bySed(cases) {
  const commands = cases.map(({ script, dialect, quiet, text }) => {
    const flags = `${dialect === 'extended' ? '-E' : ''} ${quiet ? '-n' : ''}`;
    return `printf %s ${quoted(text)} | (ulimit -t 1; exec sed ${flags} -e ${quoted(script)} 2>&1) || echo ${FAILED}$?; printf '\\0'\n`;
  });
  return shell(commands.join(''))
    .split('\0')
    .map((output) => (/sed-failed-\d{3}/.test(output) ? null : output.includes('sed: ') ? REFUSED : output.split(FAILED)[0]));
}

/** The cases in which Rebatch and GNU sed give different text, or only one of them refuses the script. */
export async function differences(cases) {
  const wanted = bySed(cases);
  const found = [];
  for (const [index, { script, text, ...fields }] of cases.entries()) {
    // GNU sed can cut a character in two.
    if (wanted[index] === null || wanted[index].includes('\ufffd')) continue;
    const ours = await edited(contentScript(script, fields), text).catch((error) => (error instanceof RuleError ? REFUSED : String(error)));
    if (ours !== wanted[index]) found.push({ script, ...fields, text, sed: wanted[index], ours });
  }
  return found;
}
