import { expect, test } from 'vitest';
import { contentScript, edited, runPieces, stackOf } from '../../../../support/rules';

const r = String.raw;
const BLOCKS = 'a\n[\nb\n]\nc\n[\nd\n';
const between = { kind: 'lines', where: 'between', find: '[', until: ']' };
const inContents = (kind, fields) => ({ kind, target: 'contents', ...fields });

test.each([
  [{ kind: 'lines', find: 'a.', ignoreCase: true }, 'A.\nab\n', 'ab\n'],
  [{ kind: 'lines', action: 'keep', find: r`^\d/`, regex: true }, '1/\r\na\r\n', '1/\r\n'],
  [{ kind: 'lines', action: 'keep' }, 'a\n', 'a\n'],
  [between, BLOCKS, 'a\nc\n'],
  [{ ...between, markers: false }, BLOCKS, 'a\n[\n]\nc\n[\n'],
  [{ ...between, action: 'keep' }, BLOCKS, '[\nb\n]\n[\nd\n'],
  [{ ...between, action: 'keep', markers: false }, BLOCKS, 'b\nd\n'],
  [{ ...between, until: '[', markers: false }, BLOCKS, 'a\n[\n[\nd\n'],
  [{ ...between, markers: false }, '[\nb\n]', '[\n]'],
  [{ kind: 'lines', action: 'deleteBlank' }, 'a\r\n \t\r\n\r\nb', 'a\r\nb'],
  [{ kind: 'lines', action: 'trimEnd' }, ' a \r\n \n', ' a\r\n\n'],
  [{ kind: 'lines', action: 'trimStart' }, ' a \n\n b', 'a \n\nb'],
  [{ kind: 'lines', action: 'trim' }, ' a b \n', 'a b\n'],
  [{ kind: 'tidy', uniqueLines: true, uniqueFields: r`\t`, eol: 'crlf' }, 'a\ta\na\nb\r', 'a\r\nb\r\n'],
  [{ kind: 'markup', selector: 'b' }, '<p>a<b><b>b</b></b>c', '<p>ac'],
  [inContents('replace', { find: 'a\nb', replace: 'b\na' }), 'a\r\nb\r\n', 'b\r\na\r\n'],
  [inContents('replace', { find: r`a\s+`, regex: true }), 'a \nb', '\nb'],
  [inContents('replace', { find: r`a\s+`, regex: true, wholeFile: true }), 'a \nb', 'b'],
  [inContents('replace', { find: 'a', replace: r`C:\code\t`, regex: true }), 'a', 'C:\\code\t'],
  [inContents('pairs', { pairs: [['a\r\nb', 'c']] }), 'a\nb\n', 'c\n'],
  [inContents('list', { items: ['007'], template: '${name}' }), '007 7', 'a.txt 7'],
  [contentScript('F;Q'), 'a\nb\n', 'a.txt\n'],
  [contentScript('s/^/>/gm', { wholeFile: true }), 'a\r\nb', '>a\r\n>b'],
  [contentScript('s/a/b/', { only: '*.md' }), 'a', 'a'],
])('%j on %j', async (rule, before, after) => expect(await edited(rule, before)).toBe(after));

test.each([
  [r`s/<.+?>//`, '<a><b>', '<b>'],
  [r`s/(?<=\$)\d(?!%)/x/g`, '$1 $2% 3', '$x $2% 3'],
  [r`s/(?<c>.)\k<c>/$` + '{c}/g', 'aab', 'ab'],
  [r`s/\p{Lu}/_/g`, 'aÉЖ', 'a__'],
  [r`s/[[:alpha:]]+/x/g`, 'é1ж', 'x1x'],
  [r`s/\<\w/\u&/g`, 'élan жук', 'Élan Жук'],
  [r`s/\b/|/g`, 'né à', '|né| |à|'],
  [r`s/.\>/x/g`, 'né a', 'nx x'],
  [r`s/[\W\d]/-/g`, 'é1 ж', 'é--ж'],
  [r`s/[^\W\d]/-/g`, 'é1 ж', '-1 -'],
  [r`s/[\w-.]+/x/`, 'a-b.c d', 'x d'],
  [r`s/\-\:\"{}]/x/`, '-:"{}]', 'x'],
  [r`s/./x/g`, '😀\u2028é', 'xxx'],
  [r`s/x*/-/g`, '😀x😀', '-😀-😀-'],
  [r`s/.*/x/g`, 'ab\n\n', 'x\nx\n'],
  [r`s/a|ab/x/`, 'ab', 'xb'],
  [r`s/(?i)a/x/`, 'A', 'x'],
  [r`N;s/a.b/x/`, 'a\nb', 'a\nb'],
  [r`N;s/a.b/x/s`, 'a\nb', 'x'],
  [r`N;s/.*b/x/`, 'a\nab', 'a\nx'],
  [r`N;s/\A.|.\z/x/gm`, 'aa\nbb', 'xa\nbx'],
  [r`s/(a)/$1px $& $$ \$1 $x \& \1/`, 'a', 'apx a $ $1 $x & a'],
  [r`s/(a)|(b)/[$2]/`, 'a', '[]'],
  [r`s/(\w+) (\w+)/\U$1\E-\L\u$2/`, 'ab cD', 'AB-Cd'],
  ['s|a|${0|upper}|', 'a', 'A'],
  ['s/(?<n>a)/${n}/', 'a', 'a'],
])('modern: %s', async (script, before, after) => expect(await edited(contentScript(script), before)).toBe(after));

test('a counter in contents counts the files that change, and stays when one is read again', async () => {
  const { contents } = await stackOf(contentScript('s/x/${n}/g'));
  const files = [
    ['a', 'xx'],
    ['b', '-'],
    ['c', 'x'],
    ['a', 'x'],
  ];
  expect(files.map(([path, text]) => runPieces(contents, [text], path).output)).toEqual(['11', '-', '2', '1']);
});
