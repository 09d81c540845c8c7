import { expect, test } from 'vitest';
import { COMMAND_NAMES } from '../../../electron/cli/call/commands';
import { version } from '../../../package.json';
import { workspace } from '../../support/cli';

const FILES = { a: 'x\n' };
const BESIDE = { 'broken.json': '{"version": 1,', 'newer.json': '{"version": 99}', 'one-column.csv': 'x,y\nz\n' };

test.each([
  [['renam', 's/a/b/', 't'], /Did you mean rename\?/],
  [['renmae', 's/a/b/', 't', '--apply'], /no command "renmae".*rename/],
  [['open', 'gone'], /gone does not exist/],
  [['rename', 's/a/b/', 't', '--aply'], /no flag --aply.*--apply/],
  [['edit', '-i', 's/x/y/', 't'], /Add --apply/],
  [['replace', '-x', 'y', 't'], /put -- before it/],
  [['rename', 's/a/b/', 't', '--apply=no'], /--apply takes no value/],
  [['rename', 's/a/b/', 't', '--depth'], /--depth needs N/],
  [['rename', 's/a/b/', 't', '--depth', '0', '--apply'], /whole number from 1/],
  [['rename', 's/a/b/', 't', '--include', '', '--apply'], /not empty text/],
  [['rename', 's/a/b/', 't', '--part', 'tail'], /name, stem, base, ext, path; not "tail"/],
  [['rename', 's/a/b/', 't', '--part', 'ext', '--part', 'stem'], /given twice/],
  [['rename', 's/a/b/', 't', '--word'], /rename takes no --word, which is for edit, replace/],
  [['rename', 's/a/b/', 't', '--dry-run', '--apply'], /no --dry-run/],
  [['extract', 'p', 't', '--apply'], /extract takes no --apply/],
  [['rename'], /SCRIPT is missing/],
  [['rename', 's/a/b/', '--apply'], /PATH is missing/],
  [['rename', 's/a/b/', '', '--apply'], /empty path/],
  [['rename', 's/a/b/', 't', 'gone', '--apply'], /gone: /],
  [['rename', 't', '--example', 'a'], /--example needs OLD NEW/],
  [['rename', '--example', 'a', 'b', '--example', 'a', 'c', 't'], /\w/],
  [['rename', '--map', 'one-column.csv', '-e', 'p', 't'], /--expression does not go with --map/],
  [['edit', '-f', 'gone.sed', 't'], /gone.sed cannot be read/],
  [['edit', '-f', '-', '--files-from', '-'], /one file only/],
  [['edit', '-E', '--dialect', 'basic', 'p', 't'], /does not go with -E/],
  [['edit', '--unique-lines', 's/x/y/', 't'], /put -e before it/],
  [['rename', 's/x/y/', '-'], /--files-from -/],
  [['extract', 'p', 't', '--ignore-case'], /needs --matches/],
  [['edit', '--remove', 't'], /--remove needs --select/],
  [['edit', 's/x/y/', 't', '--column', 'path'], /--column needs --files-from/],
  [['edit', 's/x/y/', 't', '--encoding', 'klingon'], /klingon/],
  [['replace', '', 'y', 't'], /FROM is empty/],
  [['replace', 'x', 'y', 't', '--folders'], /needs --in names/],
  [['replace', 'x', 'y', 't', '--with', 'z'], /--with needs --list/],
  [['replace', '--pairs', 'one-column.csv', 't', '--apply'], /row 2/i],
  [['replace', '--pairs', 'gone.csv', 't'], /gone.csv/],
  [['split', 't', '--brackets'], /--out/],
  [['split', 't', '--out', 'o', '--brackets', '--at', 'x'], /either/],
  [['run', 'broken.json', 't'], /broken.json/],
  [['run', 'newer.json', 't'], /newer Rebatch/],
  [['run', 'No such thing', 't'], /rebatch recipes/],
  [['undo', '7'], /no batch 7/],
  [['undo', '1', '2'], /one argument too many/],
  [['undo', '--on-conflict', 'number'], /stop or skip/],
  [['history', '--limit', '10'], /size such as/],
  [['history', '1', '--clear'], /whole history/],
])('%j is refused', (args, message) => {
  const { run, tree } = workspace(FILES, BESIDE);
  const { status, stdout, stderr } = run(...args);
  expect(stderr).toMatch(/^rebatch: [^\n]+\n$/);
  expect(stderr).toMatch(message);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(tree()).toEqual(FILES);
});

test.each([
  [['edit', 's/x/y/;s/x/y/Z', 't'], 'script, column 14', 's/x/y/;s/x/y/Z', 13],
  [['edit', '-e', 'p', '-e', 's/語\t/y/Z', 't'], 'script, line 2, column 8', 's/語\\t/y/Z', 9],
  [['replace', 'x', 'my ${nope}', 't', '--regex'], 'replacement, column', 'my ${nope}', expect.toBeOneOf([3, 5])],
  [['extract', 'p;K', 't'], 'script, column 3', 'p;K', 2],
])('%j gets a caret', (args, place, shown, column) => {
  const { status, stderr } = workspace(FILES).run(...args);
  const [message, line, carets] = stderr.split('\n');
  expect({ status, line, column: carets.indexOf('^') - 2 }).toEqual({ status: 2, line: `  ${shown}`, column });
  expect(message).toContain(place);
});

test('help names every command, and each has its own', () => {
  const { run } = workspace();
  const { status, stdout } = run('--help');
  expect(status).toBe(0);
  for (const command of COMMAND_NAMES) {
    expect(stdout).toContain(`\n  ${command} `);
    expect(run(command, '-h').stdout).toMatch(new RegExp(`^Usage: rebatch ${command}[^]*Examples:`));
  }
  expect(run('help', 'undo').stdout).toContain('--dry-run');
  expect(run('--version').stdout).toBe(`${version}\n`);
});

test.runIf(process.platform === 'linux')('open says so where there is no display', () => {
  const { status, stderr } = workspace().runWith({ env: { DISPLAY: '', WAYLAND_DISPLAY: '' } }, 't');
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('no display') });
});

test.runIf(process.platform === 'linux')('open passes on why Electron did not start', () => {
  const env = { DISPLAY: ':0', REBATCH_ELECTRON: '/bin/cat' };
  expect(workspace().runWith({ env }, 'open')).toMatchObject({ status: 1, stderr: expect.stringMatching(/did not open.*cat/) });
});
