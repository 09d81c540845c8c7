import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { workspace } from '../../support/cli';

const SCRIPT = '# drinks\ns/café/thé/\n';
const RECIPE = JSON.stringify({ version: 1, rules: [{ kind: 'replace', find: 'café', replace: 'thé', target: 'contents' }] });
const CHINESE = iconv.encode('from,to\ncafe,府蔼订罐\n', 'gbk');

test.each([
  ['a script in Windows-1252', ['edit', '-f'], iconv.encode(SCRIPT, 'windows-1252')],
  ['a script in big-endian UTF-16', ['edit', '-f'], Buffer.from(`\ufeff${SCRIPT}`, 'utf16le').swap16()],
  ['a script with CR endings', ['edit', '-f'], SCRIPT.replaceAll('\n', '\r')],
  ['a recipe in Windows-1252', ['run'], iconv.encode(RECIPE, 'windows-1252')],
  ['a table in the encoding that is named', ['replace', '--encoding', 'macintosh', '--pairs'], iconv.encode('café,thé\n', 'macintosh')],
])('%s does what a clean one does', (_, args, input) => {
  const { run, tree } = workspace({ a: 'un café\n' }, { input });
  expect(run(...args, 'input', 't', '--apply').status).toBe(0);
  expect(tree()).toEqual({ a: 'un thé\n' });
});

test.each([
  [['replace', '--pairs'], CHINESE, /input: Its encoding is not clear: line 2 /],
  [['edit', '-f'], iconv.encode('#\n#\ns/cafe/привет/\n', 'windows-1251'), /input: Its encoding is not clear: line 3 /],
  [['replace', '--list'], 'cafe\nb\0c\nd\n', /line 2 holds a NUL/],
  [['rename', '--map'], 'old,new\na,\n', /No row has a new name/],
])('%j refuses what it would misread', (args, input, message) => {
  const { run, tree } = workspace({ a: 'cafe\n' }, { input });
  expect(run(...args, 'input', 't', '--apply')).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(tree()).toEqual({ a: 'cafe\n' });
});

test.runIf(process.platform === 'linux')('a list finds a file however its accents are composed', () => {
  const { run, tree } = workspace({ '\u00e9': '1', 'o\u0308': '2' }, { list: 't/e\u0301\nt/\u00f6\n' });
  expect(run('rename', 's/.*/${n}/', '--files-from', 'list', '--apply').status).toBe(0);
  expect(tree()).toEqual({ 1: '1', 2: '2' });
});
