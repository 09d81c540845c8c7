import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeUtf8 } from '../../../electron/engine/system/utf8';
import { commandFor } from '#shared/command-line/index';
import { quotePosix } from '#shared/command-line/quote';
import { makeRecipe, parseRecipe } from '#shared/recipe';
import { newRule } from '#shared/rules/kinds/index';
import { workspace } from '../../support/cli';
import { readTree } from '../../support/tree';

const AWKWARD = `-it's "$(touch hit)" \`touch hit\` \\n %s !! * ~ ; # é😀`;
const FOLDER = `o'clock $HOME\t\x1b\n${process.platform === 'linux' ? '\udce9' : ''}`;
const replace = (fields) => newRule('replace', { find: 'x', replace: 'y', target: 'contents', ...fields });
const script = (fields) => newRule('script', { target: 'names', ...fields });

test('a simple stack reads as a person would type it', () => {
  const recipe = makeRecipe({
    rules: [script({ script: 's/a b/c/', part: 'stem' }), replace({ enabled: false })],
    filters: { include: ['*.jpg'] },
  });
  expect(commandFor(['/photos'], recipe)).toBe(`rebatch rename 's/a b/c/' /photos --part stem --include '*.jpg'`);
});

test.skipIf(process.platform === 'win32')('a rename that mends links keeps the options for the files that hold them', () => {
  const recipe = makeRecipe({ rules: [script({ script: 's/a/b/' })], options: { updateLinks: true, keepModified: true, encoding: 'gbk' } });
  const { root, shell, tree } = workspace({ 'a.png': '', 'note.md': '![](a.png)' });
  const command = commandFor([root], recipe);
  expect(command).toMatch(/ --update-links --keep-mtime --encoding gbk$/);
  expect([shell(`${command} --apply`).status, tree()]).toEqual([0, { 'b.png': '', 'note.md': '![](b.png)' }]);
});

test('for PowerShell the recipe is ASCII, and quotes of every kind are doubled', () => {
  const command = commandFor(['C:/Mum’s'], makeRecipe({ rules: [replace({ find: "é'’" })] }), 'powershell');
  const [, json, path] = /^'([ -~]*)' \| rebatch run '-' (.*)$/.exec(command);
  expect(path).toBe("'C:/Mum’’s'");
  expect(parseRecipe(json.replaceAll("''", "'")).rules).toMatchObject([{ find: "é'’" }]);
});

describe.skipIf(process.platform === 'win32').each(['sh', 'bash'])('through %s', (sh) => {
  test('any word arrives as it was', () => {
    const unit = fc.constantFrom(...'\'"\\$`!*?~=#{}[]()<>|&; \t\n\r\x1b\x7f\x85-%aé', '😀', '\udce9');
    const words = fc.sample(fc.string({ unit }), { seed: 1, numRuns: 500 });
    const { stdout } = spawnSync(sh, ['-c', `printf '%s\\0' ${words.map(quotePosix).join(' ')}`]);
    expect(decodeUtf8(stdout).split('\0')).toEqual([...words, '']);
  });

  test.each([
    ['replace', { rules: [replace({ find: AWKWARD, replace: `${AWKWARD}!` })] }, { a: AWKWARD }, { a: `${AWKWARD}!` }],
    [
      'replace',
      { rules: [replace({ find: 'X', replace: '', ignoreCase: true, word: true, target: 'both' })] },
      { 'x a': 'x xx' },
      { ' a': ' xx' },
    ],
    [
      'edit',
      { rules: [script({ script: "s/\\(a\\)/'\\1'/\n1p", dialect: 'basic', quiet: true, target: 'contents' })] },
      { a: 'a\nb\n' },
      { a: "'a'\n" },
    ],
    [
      'rename',
      {
        rules: [script({ script: 's/.*/${n}/' })],
        filters: { hidden: true, depth: 1, exclude: ['-*'] },
        options: { sort: 'size', reverse: true },
      },
      { '.a': '1', b: '22', '-c': '', 'in/d': '' },
      { 2: '1', 1: '22', '-c': '', 'in/d': '' },
    ],
    ['rename', { rules: [script({ script: 's/a/b/' })], filters: { kinds: 'folders' } }, { 'a/a': '' }, { 'b/a': '' }],
    ['run', { rules: [replace({ replace: AWKWARD }), script({ script: 's/a/b/' })] }, { a: 'x' }, { b: AWKWARD }],
    ['run', { rules: [replace({ replace: '\0\t\x85', only: 'a' })] }, { a: 'x', b: 'x' }, { a: '\0\t\x85', b: 'x' }],
    ['run', { rules: [replace({ replace: 'y'.repeat(200_000) })] }, { a: 'x' }, { a: 'y'.repeat(200_000) }],
    ['run', { rules: [replace({})], filters: { kinds: 'both' } }, { a: 'x' }, { a: 'y' }],
  ])('case %#: %s', (verb, recipe, before, after) => {
    const inFolder = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`t/${FOLDER}/${name}`, text]));
    const { shell, folder, root } = workspace({}, inFolder(before));
    const command = commandFor([`${root}/${FOLDER}`], makeRecipe(recipe));
    expect(shell(command.replace(`rebatch ${verb} `, '$&--apply '), { sh })).toMatchObject({ status: 0 });
    expect(readTree(folder)).toEqual(inFolder(after));
  });
});
