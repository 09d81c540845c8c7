/**
 * `node build/setup.mjs [PURPOSE…]` installs the npm packages, and the system packages of each purpose.
 * It is plain JavaScript without imports from npm, because it runs on a new machine before anything else is there.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { provideSystemPackages } from './system-packages.mjs';

const lockedPackages = (file) => JSON.parse(readFileSync(file, 'utf8')).packages;

function hasNpmPackages() {
  if (!existsSync('node_modules/.package-lock.json')) return false;
  const installed = lockedPackages('node_modules/.package-lock.json');
  const { '': project, ...locked } = lockedPackages('package-lock.json');
  // Most optional packages are for other systems, but not those that the project names itself.
  const named = Object.keys(project.optionalDependencies).map((name) => `node_modules/${name}`);
  const wanted = Object.entries(locked).filter(([path, { optional }]) => !optional || named.includes(path));
  return wanted.every(([path, { version }]) => installed[path]?.version === version);
}

async function installNpmPackages() {
  console.error('Installing the npm packages.');
  const verb = existsSync('node_modules') ? 'install --no-save' : 'ci';
  // A global install from a git URL builds here, and would hand down its own prefix.
  const command = `npm ${verb} --include=dev --global=false --prefix=. --no-audit --no-fund --loglevel=error`;
  const env = { ...process.env, REBATCH_INSTALLING: '1' };
  const [status] = await once(spawn(command, { shell: true, stdio: ['ignore', 2, 2], env }), 'exit');
  return status === 0;
}

// The install itself runs `prepare`, which comes back here.
const npmIsReady = process.env.REBATCH_INSTALLING || hasNpmPackages() || installNpmPackages();
// The system's packages are installed while npm is at work.
const systemIsReady = provideSystemPackages(process.argv.slice(2));
process.exitCode = (await npmIsReady) && systemIsReady ? 0 : 1;
