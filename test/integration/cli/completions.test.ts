import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { manPage } from '../../../build/packaging/man-page';
import { COMMAND_NAMES, COMMANDS, SHELLS } from '../../../electron/cli/call/commands';
import { FLAGS } from '../../../electron/cli/call/flags';
import { commandHelp, flagLabel, generalHelp } from '../../../electron/cli/call/help';
import { completionScript } from '../../../electron/cli/completions';
import { workspace } from '../../support/cli';
import { isInstalled } from '../../support/documents';
import { layTree, tempFolder } from '../../support/tree';

/** What is typed after `rebatch`, and the arguments that come of it. */
const TYPED = {
  'ren\tx --sort ta\t': 'rename|x|--sort|taken',
  'edit --eol=c\t': 'edit|--eol=crlf',
  'replace a b --pres\tmy\t': 'replace|a|b|--preserve-case|my file.txt',
  'edit -f my\t': 'edit|-f|my file.txt',
  'rename --out pi\tx': 'rename|--out|pics/x',
  'undo --me\t': 'undo|--merge',
  '--apply edit --wh\t': '--apply|edit|--whole-file',
  'completions po\t': 'completions|powershell',
  '--vers\t': '--version',
  'my\t': 'my file.txt',
  // A flag of another command, and a value that is no path.
  'undo --preserve\t': 'undo|--preserve',
  'rename --depth my\t': 'rename|--depth|my',
};

const RECORD = `rebatch() { local IFS='|'; echo "$*" >> ~/calls; }`;
const SETUPS = {
  bash: { start: 'bash --rcfile ~/.bashrc', files: { '.bashrc': `${RECORD}; eval "$(cat ~/script)"` } },
  zsh: { start: 'zsh -d', files: { '.zshrc': `${RECORD}; autoload compinit; compinit -uD; eval "$(cat ~/script)"` } },
  fish: {
    start: 'fish',
    files: {
      '.config/fish/config.fish': `function rebatch; string join -- '|' $argv >> ~/calls; end; cat ~/script | source`,
      // Without this folder, fish starts to read all man pages in the background.
      '.local/share/fish/generated_completions/': '',
    },
  },
};

test.for(Object.keys(SETUPS))('Tab completes commands, flags, choices and paths in %s', (shell, { skip }) => {
  skip(process.platform !== 'linux' || ![shell, 'script'].every(isInstalled), `needs Linux with ${shell} and script`);
  const { folder, run } = workspace({}, { 'my file.txt': '', 'pics/': '', 'pie.txt': '' });
  const home = layTree(tempFolder(), { ...SETUPS[shell].files, script: run('completions', shell).stdout });
  const { stdout } = spawnSync('script', ['-qec', SETUPS[shell].start, '/dev/null'], {
    cwd: folder,
    env: { PATH: process.env.PATH, HOME: home, TERM: 'dumb', LANG: 'C.UTF-8' },
    input: `${Object.keys(TYPED)
      .map((keys) => `rebatch ${keys}\n`)
      .join('')}exit\n`,
    encoding: 'utf8',
    timeout: 100_000,
  });
  expect(fs.readFileSync(`${home}/calls`, 'utf8').trimEnd().split('\n'), stdout).toEqual(Object.values(TYPED));
});

test.each(SHELLS)('the script for %s names every command and flag, in plain ASCII', (shell) => {
  const script = completionScript(shell);
  const flags = [...script.matchAll(shell === 'fish' ? / -l ([a-z-]+)/g : /--([a-z][a-z-]*)/g)].map(([, name]) => name);
  expect(new Set(flags)).toEqual(new Set(Object.keys(FLAGS)));
  for (const name of COMMAND_NAMES) expect(script).toMatch(new RegExp(`\\b${name}\\b`));
  // Windows PowerShell reads a program's output in the console's code page.
  expect(script).not.toMatch(/[^\n -~]/);
});

test.runIf(process.platform === 'linux')('an unknown shell is refused, and a folder named completions still opens', () => {
  expect(workspace().run('completions', 'tcsh')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('bash, zsh, fish'),
  });
  const { runWith } = workspace({}, { 'completions/': '' });
  expect(runWith({ env: { DISPLAY: '', WAYLAND_DISPLAY: '' } }, 'completions').stderr).toContain('no display');
  expect(runWith({}, 'completions', 'fish').stdout).toBe(completionScript('fish'));
});

test('the general help fits one screen, and no help is wider than it', () => {
  expect(generalHelp().split('\n').length).toBeLessThan(24);
  const lines = [generalHelp(), ...COMMAND_NAMES.map(commandHelp)].join('\n').split('\n');
  expect(lines.filter((line) => line.length > 80)).toEqual([]);
  expect(lines.join(' ').replace(/ +/g, ' ')).toContain(`${flagLabel('undated')} ${FLAGS.undated.about}`);
});

test('the man page sets without a warning, and shows every flag and example as it is typed', ({ skip }) => {
  skip(!isInstalled('groff'), 'needs groff');
  const { stdout, stderr } = spawnSync('groff', ['-man', '-Tutf8', '-ww', '-P-cbou'], { input: manPage(), encoding: 'utf8' });
  expect(stderr).toBe('');
  for (const name of Object.keys(FLAGS)) expect(stdout).toContain(flagLabel(name));
  for (const call of COMMAND_NAMES.flatMap((name) => COMMANDS[name].examples)) expect(stdout).toContain(`rebatch ${call}\n`);
});
