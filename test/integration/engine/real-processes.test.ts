import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, numberedFiles, workspace } from '../../support/cli';
import { signalAt } from '../../support/signals';
import { tempFolder } from '../../support/tree';

const LINUX = process.platform === 'linux';

describe.skipIf(!LINUX)('SIGKILL', () => {
  const before = numberedFiles(
    6,
    (number) => `d${number % 2}/${'a'.repeat(2 ** number)}`,
    (number) => `${number} aa\n`.repeat(400),
  );
  const after = Object.fromEntries(Object.entries(before).map(([name, text]) => [name.replaceAll('aa', 'a'), text.replaceAll('aa', 'a')]));
  const APPLY = ['replace', 'aa', 'a', 't', '--in', 'both', '--apply'];

  test.each(['apply', 'undo'])('at any moment of %s, and again of its recovery, loses nothing', (action) => {
    const [start, end] = action === 'apply' ? [before, after] : [after, before];
    let restored = 0;
    for (let count = 1; ; count += 2) {
      const space = workspace(before);
      if (action === 'undo') space.run(...APPLY);
      if (space.runWith(signalAt(count), ...(action === 'apply' ? APPLY : ['undo'])).signal !== 'SIGKILL') {
        expect(space.tree()).toEqual(end);
        break;
      }
      space.runWith(signalAt(Math.ceil(count / 3)), 'recover');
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
