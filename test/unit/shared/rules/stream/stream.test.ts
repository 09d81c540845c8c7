import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseScript } from '#shared/rules/sed/parse';
import { compileProgram } from '#shared/rules/sed/program';
import { printScript } from '#shared/rules/sed/run';
import { contentRule, joined, pick, scriptOf, textOf } from '../../../../support/random-rules';
import { contentScript, edited, linesOf, renamed, runPieces, runs, stackOf } from '../../../../support/rules';

const LETTERS = [...'aabbcAé😀 '];
const anyText = fc.oneof(
  textOf(LETTERS),
  ...[['\r\n'], ['\r'], ['\n', '\r\n'], ['\n', '\r\n', '\r']].map((endings) => textOf(LETTERS, endings)),
);
const withLineFeeds = (text) => text.replace(/\r\n?/g, '\n');

/** Cuts after each line whose bit is set. */
const cut = (text, bits) =>
  linesOf(text)
    .map((line, index) => ((bits >> index) & 1 ? `${line}\0` : line))
    .join('')
    .split('\0')
    .filter(Boolean);

/** What the program prints, with no short cut and no search for changes. */
async function printed(script, text, wholeFile, isName = false) {
  const program = await compileProgram(parseScript(script, { dialect: 'extended' }), { tokens: new Set() });
  let output = '';
  const input = printScript(program, { isName, file: {} }, wholeFile, (more) => (output += more));
  input.write(text);
  input.end();
  return output;
}

test('the changes of a script add up to what it prints', () =>
  fc.assert(
    fc.asyncProperty(scriptOf('extended'), textOf(LETTERS), pick(false, false, true), async (script, text, wholeFile) => {
      expect(await edited(contentScript(script, { dialect: 'extended', wholeFile }), text)).toBe(await printed(script, text, wholeFile));
    }),
    runs(600),
  ));

test('substitutions in one script have the changes that they have as a stack', () => {
  const substitution = fc
    .tuple(pick('a', 'b', 'ab', 'c*', '^', '$', '.a'), pick('', 'a', 'bc', '&&'))
    .map(([find, put]) => `s/${find}/${put}/g`);
  const changesOf = async (scripts, text) => runPieces((await stackOf(scripts.map((script) => contentScript(script)))).contents, [text]);
  return fc.assert(
    fc.asyncProperty(substitution, substitution, joined(pick(...'abcx'), 8), async (first, second, line) => {
      expect(await changesOf([`${first};${second}`], `${line}\n`)).toEqual(await changesOf([first, second], `${line}\n`));
    }),
    runs(400),
  );
});

test('a name is one line of input', () =>
  fc.assert(
    fc.asyncProperty(scriptOf('extended'), pick('a', 'ab', 'b é', 'aab😀c'), async (script, name) => {
      const wanted = (await printed(script, `${name}\n`, false, true)).replace(/\n$/, '');
      expect(await renamed({ kind: 'script', script, dialect: 'extended' }, name)).toBe(wanted);
    }),
    runs(400),
  ));

test('a stack gives what its rules give one after another, however the text is cut', () =>
  fc.assert(
    fc.asyncProperty(fc.array(contentRule, { minLength: 1, maxLength: 4 }), anyText, fc.nat(), async (rules, text, bits) => {
      // A deletion can bring a lone CR up to a LF. The next rule then sees one ending or two, as the pieces fall.
      fc.pre(rules.length === 1 || !(/\r(?!\n)/.test(text) && text.includes('\n')));
      let wanted = text;
      for (const rule of rules) wanted = await edited(rule, wanted);
      expect(runPieces((await stackOf(rules)).contents, cut(text, bits)).output).toBe(wanted);
    }),
    runs(800),
  ));

test.each(['\r\n', '\r'])('text whose lines end with %j gives the same result, with those endings', (ending) =>
  fc.assert(
    fc.asyncProperty(scriptOf('extended'), textOf(LETTERS), fc.boolean(), fc.nat(), async (script, text, wholeFile, bits) => {
      fc.pre(text.includes('\n'));
      const rule = contentScript(script, { dialect: 'extended', wholeFile });
      const { output } = runPieces((await stackOf(rule)).contents, cut(text.replaceAll('\n', ending), bits));
      expect(output).toBe((await edited(rule, text)).replaceAll('\n', ending));
    }),
    runs(300),
  ),
);

test('mixed endings give the same lines', () =>
  fc.assert(
    fc.asyncProperty(scriptOf('extended'), textOf(LETTERS, ['\n', '\r\n']), async (script, text) => {
      const rule = contentScript(script, { dialect: 'extended' });
      expect(withLineFeeds(await edited(rule, text))).toBe(await edited(rule, withLineFeeds(text)));
    }),
    runs(300),
  ));

test.each([
  ['s/$/!/', 'a\r\nb\nc\rd', 'a!\r\nb!\nc!\rd!'],
  ['s/a/1\\n2/', 'a\r\na\na', '1\r\n2\r\n1\n2\n1\n2'],
  ['a new', 'a\r\nb\nc\r\n', 'a\r\nnew\r\nb\nnew\nc\r\nnew\r\n'],
  ['/b/d', 'a\r\nb\nc\r', 'a\r\nc\r'],
  ['s/\\r$//', 'a\r\nb\rc\n', 'a\nb\rc\n'],
  ['s/$/\\r/', 'a\nb\n', 'a\r\nb\r\n'],
])('%s on %j keeps each ending', async (script, text, wanted) => expect(await edited(contentScript(script), text)).toBe(wanted));

test.each([
  [['s/a/x/g'], 'a a\na', 'a→x a→x a→x'],
  [['s/a/x/;s/b/y/'], 'ab', 'a→x b→y'],
  [['s/a/xy/', 's/y/z/'], 'a b', 'a→xz'],
  [['s/a/b/', 's/b/a/'], 'a', ''],
])('%j on %j has a change to tick for each match', async (scripts, text, wanted) => {
  const { contents } = await stackOf(scripts.map((script) => contentScript(script)));
  expect(
    runPieces(contents, [text])
      .changes.map((change) => change.join('→'))
      .join(' '),
  ).toBe(wanted);
});

test.each(['1!G;h;$!d', '$!N;P;D', 'x;1d;$G', 'H;$!d;x;s/7\\n/+/g', '/5$/{h;d};/9$/G'])(
  '%s holds text back over many pieces',
  async (script) => {
    const lines = Array.from({ length: 1200 }, (_, index) => `${'.'.repeat(150)}${index}\n`);
    expect(runPieces((await stackOf(contentScript(script))).contents, lines).output).toBe(await printed(script, lines.join(''), false));
  },
);
