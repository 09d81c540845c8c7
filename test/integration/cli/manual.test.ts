import { expect, test } from 'vitest';
import { COMMAND_NAMES, COMMANDS } from '../../../electron/cli/call/commands';
import { workspace } from '../../support/cli';

const FOLDERS = ['Contracts', 'Photos', 'Downloads', 'logs', 'styles', 'site', 'docs', 'src', 'notes'];
const FILES = {
  ...Object.fromEntries(FOLDERS.map((folder) => [`${folder}/`, ''])),
  'terms.csv': 'a,b\n',
  'tidy.json': '{"version": 1, "rules": []}',
  'book.txt': 'Chapter 1\nText\n',
  'dump.txt': '{1}',
  'config/app.ini': 'port = 80\n',
};
// These two run until they are closed.
const EXAMPLES = COMMAND_NAMES.filter((name) => name !== 'open' && name !== 'watch').flatMap((name) => COMMANDS[name].examples);

test.skipIf(process.platform === 'win32').each(EXAMPLES)('the example in the help works: %s', (example) => {
  const { run, shell } = workspace({}, FILES);
  const batches = Number(/^undo (\d+)/.exec(example)?.[1] ?? 0);
  for (let made = 0; made < batches; made++) run('rename', 's/^/a/', 'config', '--apply');
  expect(shell(`rebatch ${example}`, { env: { VISUAL: 'true' } })).toMatchObject({ status: 0 });
});
