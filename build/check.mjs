/**
 * `node build/check.mjs [SCRIPT…]` runs these scripts of package.json, or else the quick checks of `npm run check`.
 * It runs two at a time, and shows the output of those that fail.
 */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';

const LANES = 2;
/** Past this, the names would not fit in a command on Windows. */
const MAX_NAMED_FILES = 100;

const git = (...args) => execFileSync('git', args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] });

/** The files that differ from the last commit. Null where git cannot tell. */
function changedFiles() {
  try {
    const names = git('diff', '--name-only', '-z', 'HEAD') + git('ls-files', '--others', '--exclude-standard', '-z');
    return names.split('\0').filter(existsSync);
  } catch {
    return null;
  }
}

/** With its type rules, ESLint alone takes minutes over the whole project. */
function eslintOnChanges() {
  const files = changedFiles()?.filter((file) => /\.(?:m?ts|tsx|mjs)$/.test(file));
  if (files?.length === 0) return [];
  const named = files && files.length <= MAX_NAMED_FILES ? files.map((file) => `"${file}"`).join(' ') : '.';
  return [['ESLint', `eslint --no-warn-ignored ${named}`]];
}

const quickChecks = () => [
  ['Types', 'npm run --silent types'],
  ['Unit tests', 'npm run --silent build -- worker && vitest run test/unit --maxWorkers=2 --reporter=dot'],
  ...eslintOnChanges(),
  ['Formatting', 'prettier --check --cache --log-level warn .'],
  ['Layers', 'npm run --silent layers'],
  ['Unused code', 'knip'],
];

const scripts = process.argv.slice(2);
const waiting = scripts.length > 0 ? scripts.map((name) => [name, `npm run --silent ${name}`]) : quickChecks();

async function run([name, command]) {
  const child = spawn(command, { shell: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => output.push(data));
  const [status] = await once(child, 'close');
  console.log(status === 0 ? `${name}: passed` : `${name}: FAILED\n${Buffer.concat(output)}`);
  if (status !== 0) process.exitCode = 1;
}

async function lane() {
  while (waiting.length > 0) await run(waiting.shift());
}

await Promise.all(Array.from({ length: LANES }, lane));
