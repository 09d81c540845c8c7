import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { MAX_LINE_BYTES } from '#shared/limits';
import { CLI, numberedFiles, workspace } from '../../support/cli';
import { layTree, tempFolder } from '../../support/tree';

const LINUX = process.platform === 'linux';

/** Loaded ahead of the command line: it sends its own process SIGKILL at a chosen change to the disk, the system's own renames included. */
const KILLER = `
const fs = require('node:fs');
let left = Number(process.env.KILL_AT);
const counted = (call) => (...args) => {
  if (--left === 0) process.kill(process.pid, 'SIGKILL');
  return call(...args);
};
for (const name of ['writeSync', 'ftruncateSync', 'renameSync']) fs[name] = counted(fs[name]);
const { dlopen } = process;
process.dlopen = (module, ...args) => {
  dlopen(module, ...args);
  const koffi = module.exports;
  const bind = (library) => (prototype) => (prototype.includes('rename') ? counted(library.func(prototype)) : library.func(prototype));
  module.exports = Object.create(koffi, { load: { value: (name) => ({ func: bind(koffi.load(name)) }) } });
};`;

describe.skipIf(!LINUX)('SIGKILL', () => {
  const before = numberedFiles(
    6,
    (number) => `d${number % 2}/${'a'.repeat(2 ** number)}`,
    (number) => `${number} aa\n`.repeat(400),
  );
  const after = Object.fromEntries(Object.entries(before).map(([name, text]) => [name.replaceAll('aa', 'a'), text.replaceAll('aa', 'a')]));
  const APPLY = ['replace', 'aa', 'a', 't', '--in', 'both', '--apply'];

  test.each(['apply', 'undo'])('at any moment of %s, and again of its recovery, loses nothing', (action) => {
    const killer = `${layTree(tempFolder(), { 'killer.cjs': KILLER })}/killer.cjs`;
    const killedAt = (count) => ({ env: { NODE_OPTIONS: `--require ${killer}`, KILL_AT: String(count) } });
    const [start, end] = action === 'apply' ? [before, after] : [after, before];
    let restored = 0;
    for (let count = 1; ; count += 2) {
      const space = workspace(before);
      if (action === 'undo') space.run(...APPLY);
      if (space.runWith(killedAt(count), ...(action === 'apply' ? APPLY : ['undo'])).signal !== 'SIGKILL') {
        expect(space.tree()).toEqual(end);
        break;
      }
      space.runWith(killedAt(Math.ceil(count / 3)), 'recover');
      const { status, stdout, stderr } = space.run('recover');
      expect(status).toBe(0);
      expect([start, end]).toContainEqual(space.tree());
      if (/Restored its 6 files/.test(stdout + stderr)) restored++;
    }
    expect(restored).toBeGreaterThan(4);
  });
});

test.skipIf(!LINUX)('a user without permission: an unreadable folder is skipped, and a read-only one is a problem', () => {
  const space = workspace({ 'closed/a': 'red', 'fixed/a': 'green', a: 'red', secret: 'red' });
  // Root may do anything, so the command runs as nobody, from a place that nobody can reach.
  const tools = tempFolder();
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  fs.cpSync(path.dirname(CLI), tools, { recursive: true });
  fs.copyFileSync(process.execPath, `${tools}/node`);
  const run = (...args) =>
    workspace({}, {}, [`${tools}/node`, `${tools}/cli.js`]).runWith(
      { ...user, cwd: space.folder, env: { REBATCH_HOME: space.home } },
      ...args,
    );
  for (const file of [tools, space.folder, space.root, space.home, `${space.root}/a`]) fs.chmodSync(file, 0o777);
  const setModes = (modes) => Object.entries(modes).forEach(([name, mode]) => fs.chmodSync(`${space.root}/${name}`, mode));
  setModes({ closed: 0, fixed: 0o555, secret: 0 });

  const edit = run('edit', 's/red/blue/', 't', '--apply', '--json');
  const rename = run('rename', 's/a/b/', 't', '--apply', '--json');
  setModes({ closed: 0o755, fixed: 0o755, secret: 0o644 });
  expect([edit.status, rename.status]).toEqual([0, 1]);
  expect(JSON.parse(edit.stdout).skipped.map(({ code }) => code)).toEqual(['unreadable', 'unreadable']);
  expect(JSON.parse(rename.stdout).problems).toMatchObject([{ path: `${space.root}/fixed/a`, code: 'read-only' }]);
  expect(space.tree()).toEqual({ 'closed/a': 'red', 'fixed/a': 'green', a: 'blue', secret: 'red' });
});

describe.skipIf(!LINUX)('with the process held to 1.5 GiB of memory, a third of which Node reserves for itself', () => {
  const capped = (space, line) => space.shell(`ulimit -d 1572864; rebatch ${line}`);
  function withLargeFile(line, bytes) {
    const space = workspace();
    const block = Buffer.alloc(2 ** 24, line);
    for (let written = 0; written < bytes; written += block.length) fs.appendFileSync(`${space.root}/input`, block);
    return space;
  }

  test.for([
    ['a line past its limit', 'x', MAX_LINE_BYTES + 1, 'edit s/x/y/ t --apply', /line of more than 128 MiB/],
    [
      'a whole-file match past its limit',
      `${'x'.repeat(63)}\n`,
      2 ** 28 + 1,
      'edit s/x/y/ --whole-file t --apply',
      /large|limit|more than/i,
    ],
    ['a script that doubles its line for ever', 'x\n', 1, "edit ':a;s/.*/&&/;ta' t --apply", /large|limit|more than|bound/i],
    ['a script that prints for ever', `${'x'.repeat(63)}\n`, 1, "edit ':a;p;ba' t --apply", /large|limit|more than|bound/i],
  ])('%s is refused by name', ([, line, bytes, call, says]) => {
    const space = withLargeFile(line, bytes);
    const { size, mtimeMs } = fs.statSync(`${space.root}/input`);
    const { status, stdout, stderr } = capped(space, call);
    expect(stdout + stderr).toMatch(says);
    expect(status).toBe(1);
    expect(fs.statSync(`${space.root}/input`)).toMatchObject({ size, mtimeMs });
  });
});
