import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CLI, workspace } from '../../support/cli';
import { tempFolder } from '../../support/tree';

/** A copy of the built command line, with nothing compiled yet. */
function freshCopy() {
  const root = tempFolder();
  fs.cpSync(path.dirname(CLI), `${root}/dist`, {
    recursive: true,
    filter: (file) => !/renderer|guide|\.(?:draft|wasm|gz)$/.test(path.basename(file)),
  });
  const { run } = workspace({ 'a.txt': '' }, {}, [process.execPath, `${root}/dist/cli.js`]);
  const cache = `${root}/node_modules/.cache/rebatch`;
  const keptFor = (bundle) => `${cache}/${fs.readdirSync(cache).find((name) => name.startsWith(bundle))}`;
  return { root, keptFor, preview: () => run('rename', 's/a/b/', 't') };
}

const PREVIEW = { status: 0, stdout: expect.stringMatching(/a\.txt -> t.b\.txt/) };

test('compiled code is kept and used again, but not once it is damaged or the program has changed', () => {
  const { root, keptFor, preview } = freshCopy();
  expect(preview()).toMatchObject(PREVIEW);
  const files = [keptFor('commands.js'), keptFor('worker.js')];
  const written = () => files.map((file) => fs.statSync(file).mtimeMs);
  const first = written();
  expect(preview()).toMatchObject(PREVIEW);
  expect(written()).toEqual(first);

  for (const file of files) fs.writeFileSync(file, fs.readFileSync(file).fill(7, 1000));
  expect(preview()).toMatchObject(PREVIEW);

  // V8 by itself would take the old code for a source of the same length.
  const commands = `${root}/dist/commands.js`;
  fs.writeFileSync(commands, fs.readFileSync(commands, 'utf8').replaceAll('Preview: ', 'Outlook: '));
  expect(preview().stderr).toMatch(/^Outlook: 1 rename/);
});

test('the command line works where compiled code cannot be kept', () => {
  const { root, preview } = freshCopy();
  fs.writeFileSync(`${root}/node_modules`, '');
  expect(preview()).toMatchObject(PREVIEW);
});
