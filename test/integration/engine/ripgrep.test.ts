import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { ripgrepPath } from '../../../electron/engine/system/native/binaries';
import { filesWithout, searchFor } from '../../../electron/engine/formats/text/ripgrep';
import { startEngine } from '../../support/engine';
import { runs } from '../../support/rules';
import { layTree, tempFolder } from '../../support/tree';

const WORDS = [
  'user_name',
  'userName',
  'USER-NAME',
  'café',
  'cafe\u0301',
  'CAFÉ',
  'Kiss',
  '\u212aiſs',
  '会議',
  'a.b',
  'axb',
  'other',
  '\n',
  '\r\n',
  ' ',
];
const FORMS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  (text) => Buffer.from(`some plain words ${text}`, 'utf16le'),
  (text) => Buffer.from(text.replace(/[^\0-\xff]/g, ''), 'latin1'),
  (text) => Buffer.from(`${'filler\n'.repeat(20_000)}\0${text}`),
  (text) => Buffer.from(`%PDF-1.4\n${text}`),
  (text) => Buffer.from(`\x1b$B2q5D\x1b(B${text}`),
];
const NAMES = ['a', '-b', 'c d', 'é', 'e\u0301x', '.h', 'l\nm', 'q\\r'].slice(0, process.platform === 'win32' ? 6 : undefined);
const FILLERS = Array.from({ length: 80 }, (_, index) => [`unused${index}`, 'x']);

const find = fc.constantFrom('user name', 'user_name', 'café', 'kiss', '会議', 'a.b');
const flags = fc.record({ ignoreCase: fc.boolean(), word: fc.boolean(), preserveCase: fc.boolean() });
const rule = fc.oneof(
  fc
    .tuple(find, flags, fc.boolean())
    .map(([text, more, regex]) => newRule('replace', { target: 'contents', find: text, replace: 'new text', regex, ...more })),
  fc.tuple(find, flags).map(([text, more]) => newRule('pairs', { target: 'contents', pairs: [[text, 'new text'], ...FILLERS], ...more })),
);

test('a preview is the same with ripgrep, without it, and with one that fails', async () => {
  const texts = fc.sample(fc.array(fc.constantFrom(...WORDS), { maxLength: 4 }), { seed: 3, numRuns: 180 });
  const files = texts.map((words, index) => [
    `${NAMES[index % NAMES.length]}/${index}${NAMES[index % 5]}.txt`,
    FORMS[index % FORMS.length](words.join(' ')),
  ]);
  const root = layTree(tempFolder(), Object.fromEntries(files));
  const executables = [ripgrepPath, () => null, () => `${root}/not-there`];
  const engines = executables.map((executable) => startEngine({}, { root, ripgrep: { executable, afterFiles: 0 } }));
  let changed = 0;
  const property = fc.asyncProperty(rule, fc.constantFrom(null, null, 'windows-1252'), async (one, encoding) => {
    const [first, ...others] = await Promise.all(
      engines.map(async ({ engine, preview, rows }) => {
        await preview(one, { filters: { hidden: true }, options: { encoding } });
        changed += (await engine.settled({})).totals.changed;
        return rows();
      }),
    );
    for (const rows of others) expect(rows).toEqual(first);
  });
  await fc.assert(property, { ...runs(24), endOnFailure: true });
  expect(changed).toBeGreaterThan(200);
});

test('it clears text without a needle and nothing else, whatever the user’s configuration says', async () => {
  const root = layTree(tempFolder(), {
    'has.txt': 'a red b',
    'lacks.txt': 'RED',
    'binary.bin': 'a\0b',
    'mail.txt': '\x1b$B2q5D\x1b(B',
    'packed.txt': '%PDF-1.4\n',
    'deep/lacks.txt': '',
    'deep/deeper/lacks.txt': '',
    '-x/..a': '',
    '.ignore': '*',
  });
  const config = `${tempFolder()}/ripgreprc`;
  fs.writeFileSync(config, '--ignore-case\n--text\n');
  vi.stubEnv('RIPGREP_CONFIG_PATH', config);
  const search = searchFor({ anyOf: ['red'], ignoreCase: false }, true);
  const folders = [root, `${root}/deep/deeper`, `${root}/-x`];
  const cleared = await filesWithout(ripgrepPath(), search, folders, new AbortController().signal).finally(() => vi.unstubAllEnvs());
  expect(folders.map((folder) => [...cleared.get(folder)].sort())).toEqual([['.ignore', 'lacks.txt'], ['lacks.txt'], ['..a']]);
});
