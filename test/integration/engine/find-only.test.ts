import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { commandFor } from '#shared/command-line/index';
import { makeRecipe } from '#shared/recipe';
import { newRule } from '#shared/rules/kinds/index';
import { startEngine } from '../../support/engine';

const find = (text, fields = {}) => newRule('replace', { find: text, findOnly: true, ...fields });

describe('a rule that only finds', () => {
  test.each([
    ['ab', {}, ['', 'ab', ' ', 'ab', '.', 'ab', '']],
    ['ab', { part: 'stem' }, ['', 'ab', ' ', 'ab', '.ab']],
    ['n/a', { part: 'path' }, ['', 'a', 'b ab.ab']],
    ['B|x*', { regex: true, ignoreCase: true, part: 'ext' }, ['ab ab.a', 'b', '']],
    ['ab*', { wildcard: true, part: 'stem' }, ['', 'ab ab', '.ab']],
  ])('marks %s with %j in a name, and changes nothing', async (text, fields, found) => {
    const rig = startEngine({ 'in/ab ab.ab': '' });
    const rule = find(text, fields);
    expect(await rig.preview(rule)).toMatchObject({ totals: { changed: 0 }, problems: 0, filesByRule: { [rule.id]: 1 } });
    expect(await rig.rows()).toMatchObject([{ found, newPath: null, status: 'unchanged' }]);
  });

  test('lists matches in contents, read-only ones too, and keeps them out of a batch that renames', async () => {
    const rig = startEngine({ a1: 'red\r\nred', b: 'a red' });
    fs.chmodSync(`${rig.root}/b`, 0o444);
    const rules = [find('red', { target: 'contents' }), newRule('replace', { find: '1', replace: '2' })];
    expect(await rig.preview(rules)).toMatchObject({ matches: 3, problems: 0, totals: { renames: 1, edits: 0, changed: 1 } });
    expect(await rig.applyLatest()).toMatchObject({ kind: 'done', totals: { editedFiles: 0 } });
    expect(rig.tree()).toEqual({ a2: 'red\r\nred', b: 'a red' });
  });

  test('is only counted beside a rule that edits', async () => {
    const rig = startEngine({ red: 'red cat\r\n' });
    const rules = [find('red', { target: 'both' }), newRule('replace', { find: 'cat', replace: 'dog', target: 'contents' })];
    expect(await rig.preview(rules)).toMatchObject({ matches: 1, filesByRule: { [rules[0].id]: 1 } });
    await rig.applyLatest();
    expect(rig.tree()).toEqual({ red: 'red dog\r\n' });
  });

  test('never becomes a command that deletes', () => {
    expect(commandFor(['/x'], makeRecipe({ rules: [find('red')] }))).toMatch(/"findOnly":true.* rebatch run -/);
  });
});

test.each([
  ['plain text', { find: 'old name\nend', replace: 'new name\nend' }],
  ['whole words in any case', { find: 'OLD name\nend', replace: 'new name\nend', word: true, ignoreCase: true }],
  ['preserved case', { find: 'old name\nend', replace: 'new name\nend', preserveCase: true }],
  ['wildcards', { find: 'old *\nend', replace: 'new *\nend', wildcard: true }],
  ['a regex', { find: 'old (\\w+)\nend', replace: 'new $1\nend', regex: true }],
])('a line break in %s matches any line ending, and keeps it', async (_, fields) => {
  const files = (word) =>
    Object.fromEntries(['\n', '\r\n', '\r'].map((ending, index) => [`f${index}`, ['top', `${word} name`, 'end', 'old name'].join(ending)]));
  const rig = startEngine(files('old'));
  await rig.run(newRule('replace', { ...fields, target: 'contents' }));
  expect(rig.tree()).toEqual(files('new'));
});
