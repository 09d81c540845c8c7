import fs from 'node:fs';
import { expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { onContents, onNames, startEngine } from '../../support/engine';
import { observedDisk, quickDisk, systemError } from '../../support/faulty-disk';
import { readTree } from '../../support/tree';

const FILES = { 'in/a': 'red\n-\n1\n', 'in/b': 'red\n-\n2\n' };

/** Lets the first change to a person's file through, and fails every later call on those files. */
async function stuck(rules, options) {
  let isBroken = false;
  const disk = observedDisk((name, path, mode) => {
    if (typeof path !== 'string' || !/\/(?:in|out)(?:\/|$)/.test(path)) return;
    if (isBroken && name !== 'look' && name !== 'list') throw systemError('EIO');
    isBroken ||= name === 'rename' || (name === 'open' && mode !== 'read');
  });
  const rig = startEngine(FILES, { disk });
  await rig.preview(rules, { paths: [`${rig.root}/in`], options });
  const outcome = await rig.applyLatest();
  expect(outcome.kind).toBe('stuck');
  return { ...rig, outcome };
}

test.each([
  ['edits', onContents('s/red/tan/'), {}, /What 2 files held before/, Object.values(FILES)],
  ['a swap', onNames('y/ab/ba/'), {}, /no copies of moved or renamed files/, []],
  ['moves', [], { out: '../out', move: true }, /no copies of moved or renamed files/, []],
  ['copies', [], { out: '../out' }, /originals of its copies were not touched/, []],
  ['new files', newRule('split', { by: 'pattern', at: '-' }), {}, /./, []],
])('what is said of %s is what the history holds', async (_, rules, options, promise, saved) => {
  const { outcome, recover, home } = await stuck(rules, options);
  const [[waiting], [abandoned]] = [await recover(), await recover({ abandon: true })];
  expect([waiting.waitsFor, abandoned.waitsFor]).toEqual(['repair', undefined]);
  for (const { message } of [outcome, waiting, abandoned]) {
    expect(message).toMatch(promise);
    expect(/is (?:kept|saved|safe) in/.test(message), message).toBe(saved.length > 0);
  }
  expect(fs.existsSync(`${home}/rescued`) ? Object.values(readTree(`${home}/rescued`)) : []).toEqual(saved);
});

test('giving up says what each temporary name stands for', async () => {
  const { recover, root } = await stuck(onNames('y/ab/ba/'), {});
  const [{ notes }] = await recover({ abandon: true });
  const { path } = notes.find(({ message }) => message === `It is ${root}/in/a, under a temporary name.`);
  expect(fs.readFileSync(path, 'utf8')).toBe(FILES['in/a']);
});

test('recovery of copies says that it removed them', async () => {
  const { root, home, tree } = await stuck([], { out: '../out' });
  const [{ message }] = await startEngine({}, { root, home, disk: quickDisk }).recover();
  expect(message).toBe('Batch 1 was interrupted. Removed what it had written of 2 new files.');
  expect(tree()).toEqual(FILES);
});
