import fs from 'node:fs';
import { expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { startEngine } from '../../support/engine';

const MIB = 2 ** 20;
const filler = (bytes) => Buffer.alloc(bytes, 'some line\n');

test.each([
  ['as it is typed', { find: 'needle_1234567' }],
  ['in any case', { find: 'NEEDLE_1234567', ignoreCase: true }],
  ['by a pattern without a literal', { find: '[a-z]{6}.\\d{7}', regex: true }],
])('a large file is passed over only if it is text without a match, %s', async (_, fields) => {
  const around = (before, text) => Buffer.concat([filler(before), Buffer.from(text), filler(9 * MIB - before)]);
  const files = (word) => ({
    none: filler(9 * MIB),
    'across-blocks': around(MIB - 3, word),
    last: around(9 * MIB, word),
    binary: around(5 * MIB, '\0'),
    'utf-16': Buffer.concat([Buffer.from('\ufeff', 'utf16le'), Buffer.alloc(9 * MIB, '会', 'utf16le'), Buffer.from(word, 'utf16le')]),
  });
  const rig = startEngine(files('needle_1234567'));
  await rig.preview(newRule('replace', { target: 'contents', replace: 'found', ...fields }));
  expect(Object.fromEntries((await rig.rows()).map((row) => [row.relativePath, row.note?.code ?? row.edits]))).toEqual({
    none: 0,
    'across-blocks': 1,
    last: 1,
    binary: 'binary',
    'utf-16': 1,
  });
  expect(await rig.applyLatest()).toMatchObject({ kind: 'done' });
  const wanted = files('found');
  expect(fs.readdirSync(rig.root).filter((name) => !fs.readFileSync(`${rig.root}/${name}`).equals(wanted[name]))).toEqual([]);
});
