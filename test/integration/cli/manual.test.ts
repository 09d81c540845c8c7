import fs from 'node:fs';
import { expect, test } from 'vitest';
import { COMMAND_NAMES, COMMANDS } from '../../../electron/cli/call/commands';
import { FLAGS } from '../../../electron/cli/call/flags';
import { workspace } from '../../support/cli';

test('the manual names every flag, and none that does not exist', () => {
  const manual = fs.readFileSync(`${__dirname}/../../../docs/command-line.md`, 'utf8');
  const named = new Set(manual.match(/(?<=--)[a-z][a-z-]*/g));
  expect([...named, 'version'].sort()).toEqual([...Object.keys(FLAGS), 'disable-gpu'].sort());
});

const FOLDERS = ['Contracts', 'Photos', 'Downloads', 'logs', 'styles', 'site', 'docs', 'src', 'notes'];
const FILES = {
  ...Object.fromEntries(FOLDERS.map((folder) => [`${folder}/`, ''])),
  'terms.csv': 'a,b\n',
  'tidy.json': '{"version": 1, "rules": []}',
  'book.txt': 'Chapter 1\nText\n',
  'dump.txt': '{1}',
};
// These two run until they are closed.
const EXAMPLES = COMMAND_NAMES.filter((name) => name !== 'open' && name !== 'watch').flatMap((name) => COMMANDS[name].examples);

test.skipIf(process.platform === 'win32').each(EXAMPLES)('the example in the help works: %s', (example) => {
  expect(workspace({}, FILES).shell(`rebatch ${example}`)).toMatchObject({ status: 0 });
});
