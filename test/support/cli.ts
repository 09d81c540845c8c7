import { spawn, spawnSync } from 'node:child_process';
import path from 'node:path';
import { layTree, readTree, tempFolder } from './tree';

export const CLI = path.resolve(__dirname, '../../dist/cli.js');

/** A folder that holds `files` in t/ and `beside` next to it, with a history of its own. `command` starts the built command line. */
export function workspace(files = {}, beside = {}, command = [process.execPath, CLI]) {
  const folder = layTree(tempFolder(), beside);
  const root = layTree(`${folder}/t`, files);
  const home = tempFolder();
  const env = { ...process.env, REBATCH_HOME: home, NO_COLOR: undefined, FORCE_COLOR: undefined };
  const [program, ...first] = command;

  const runWith = (options, ...args) =>
    spawnSync(program, [...first, ...args], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      ...options,
      env: { ...env, ...options.env },
    });

  /** Runs a line of sh, in which `rebatch` is the command. */
  const shell = (line, { terminal = false, sh = 'sh', ...options } = {}) => {
    const script = `rebatch() { ${command.map((word) => `'${word}'`).join(' ')} "$@"; }\n${line}\n`;
    const file = `${layTree(tempFolder(), { 'call.sh': script })}/call.sh`;
    const call = terminal ? ['script', ['-qec', `sh ${file}`, '/dev/null']] : [sh, [file]];
    return spawnSync(...call, { cwd: folder, encoding: 'utf8', env: { ...env, TERM: 'xterm', ...options.env } });
  };

  /** Starts a call that the test talks to while it runs. */
  const start = (...args) => {
    const child = spawn(program, [...first, ...args], { cwd: folder, env });
    const seen = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr']) child[stream].on('data', (data) => (seen[stream] += data));
    return { child, seen, ended: new Promise((resolve) => child.on('close', resolve)) };
  };

  const json = (...args) => JSON.parse(runWith({}, ...args, '--json').stdout);
  return { folder, root, home, env, run: (...args) => runWith({}, ...args), runWith, shell, start, json, tree: () => readTree(root) };
}

export const numberedFiles = (count, name, text = (number) => String(number)) =>
  Object.fromEntries(Array.from({ length: count }, (_, number) => [name(number), text(number)]));
