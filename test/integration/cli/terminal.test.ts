import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { numberedFiles, workspace } from '../../support/cli';
import { signalAt } from '../../support/signals';

const isLinux = process.platform === 'linux';
const manyFiles = (prefix) => numberedFiles(6000, (number) => `${prefix}${number}`);

describe.runIf(isLinux && spawnSync('script', ['--version']).status === 0)('on a terminal (needs script from util-linux)', () => {
  test('diffs are coloured, unless NO_COLOR is set', () => {
    const { shell } = workspace({ a: 'one red\n' });
    expect(shell('rebatch replace red blue t', { terminal: true }).stdout).toContain('\x1b[32m+ one \x1b[7mblue\x1b[27m\x1b[39m');
    expect(shell('rebatch replace red blue t', { terminal: true, env: { NO_COLOR: '1' } }).stdout).not.toMatch(/\x1b\[\d+m/);
  });

  test('controls in names, contents and extracts are escaped; a pipe gets an extract as it is', () => {
    const { shell, run } = workspace({ 'a\x1b]0;x\x07\n\u202e': 'red\x1b[2J\n' });
    const { stdout } = shell('rebatch replace red blue t; rebatch extract p t', { terminal: true, env: { NO_COLOR: '1' } });
    expect(stdout).toContain('t/a\\x1b]0;x\\x07\\n\\u202e');
    expect(stdout.match(/red\\x1b\[2J/g)).toHaveLength(2);
    expect(stdout.replaceAll('\x1b[K', '')).not.toMatch(/[\x1b\x07\u202e]/);
    expect(run('extract', 'p', 't').stdout).toBe('red\x1b[2J\n');
  });

  test('progress is shown and taken away again', () => {
    const { shell } = workspace({ a: '' });
    // The list arrives late, so the work is past the moment from which progress is shown.
    const { stdout } = shell('(sleep 4; echo t) | rebatch rename s/a/b/ --files-from -', { terminal: true });
    expect(stdout).toMatch(/(Found|Previewing)[^\r]*…\r\x1b\[K/);
  });
});

describe.runIf(isLinux)('pipes', () => {
  test('a reader that leaves early causes no complaint, and no half of a batch', () => {
    const { shell, tree } = workspace({ ...manyFiles('a long name, to fill the pipe '), lines: 'x\n'.repeat(500_000) });
    expect(shell('rebatch extract p t/lines | head -1')).toMatchObject({ stdout: 'x\n', stderr: '' });
    expect(shell('rebatch rename "s/^a.* /b/" t --apply --verbose | head -1').stderr).toMatch(/^Applied 6,000 renames[^\n]*\n$/);
    expect(tree()).toEqual({ ...manyFiles('b'), lines: 'x\n'.repeat(500_000) });
  });

  test('output that cannot be written is a failure', () => {
    const { status, stderr } = workspace({ a: 'x\n' }).shell('rebatch extract p t >/dev/full');
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/^rebatch: .*no space[^\n]*\n$/) });
  });

  test('a script and a table can come from a pipe', () => {
    const { shell, tree } = workspace({ a: 'x' });
    shell('rebatch edit -f <(echo s/x/y/) t --apply && rebatch replace --pairs <(echo y,z) t --apply', { sh: 'bash' });
    expect(tree()).toEqual({ a: 'z' });
  });

  test('a name that is not UTF-8 can be an argument', () => {
    const { shell, tree } = workspace({ 'a\udce9': '' });
    expect(shell('rebatch rename s/a/b/ t/* --apply').stdout).toBe('t/a\\xe9 -> t/b\\xe9\n');
    expect(tree()).toEqual({ 'b\udce9': '' });
  });
});

describe.skipIf(process.platform === 'win32')('signals', () => {
  const FILES = numberedFiles(400, (number) => `a${number}`);

  /** The signal comes when about half of the files have their new names. */
  function interrupt(signal) {
    const space = workspace(FILES);
    const { status, stderr } = space.runWith(signalAt(200, signal), 'rename', 's/a/b/', 't', '--apply');
    return { ...space, status, stderr };
  }

  test.each(['SIGINT', 'SIGTERM'])('%s rolls a batch back', (signal) => {
    const { status, stderr, tree, run } = interrupt(signal);
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/cancel/i) });
    expect(tree()).toEqual(FILES);
    expect(run('recover').stderr).toBe('Nothing to recover.\n');
  });

  test('after SIGKILL the next call restores the files, and says so', () => {
    const { run, tree } = interrupt('SIGKILL');
    expect(tree()).toMatchObject({ b0: '0', a399: '399' });
    expect(run('recover', '--dry-run').stderr).toContain('would restore');
    expect(run('history').stderr).toMatch(/interrupted.*Restored/);
    expect(tree()).toEqual(FILES);
  });

  test('recover --abandon closes a batch whose folder has gone', () => {
    const { run, json, root } = interrupt('SIGKILL');
    fs.renameSync(root, `${root}-unplugged`);
    expect(run('recover')).toMatchObject({ status: 1, stderr: expect.stringContaining('--abandon') });
    expect(run('recover', '--abandon').status).toBe(0);
    expect(json('history').batches).toMatchObject([{ state: 'abandoned' }]);
  });
});
