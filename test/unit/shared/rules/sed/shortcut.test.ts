import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseScript } from '#shared/rules/sed/parse';
import { compileProgram } from '#shared/rules/sed/program';
import { shortcutFor } from '#shared/rules/sed/shortcut';
import { pick, textOf } from '../../../../support/random-rules';
import { contentScript, linesOf, runPieces, runs, stackOf } from '../../../../support/rules';

const find = pick('a', 'ab', 'ba', 'c', 'bc', 'C', 'é', 'e', '^a', 'b$', 'a.', 'a|cc', '(?<=a)b');
const command = fc.oneof(
  fc
    .tuple(find, pick('', 'a', 'b', 'ab', 'x', 'xy', 'é', '<&>', '${n.match}'), pick('', '', 'g', '2', 'I'))
    .map((parts) => `s/${parts.join('/')}`),
  find.map((pattern) => `/${pattern}/d`),
);

test('the shortcut reports the very changes that the machine does', async () => {
  let taken = 0;
  const cases = fc.tuple(fc.array(command, { minLength: 1, maxLength: 3 }), textOf([...'aabbcCxeé\u0301'], ['\n', '\r\n']), fc.boolean());
  for (const [commands, text, byLines] of fc.sample(cases, runs(600))) {
    const script = commands.join(';');
    if (shortcutFor(await compileProgram(parseScript(script, { dialect: 'modern' }), { tokens: new Set() }))) taken++;
    const run = async (typed) => runPieces((await stackOf(contentScript(typed))).contents, byLines ? linesOf(text) : [text]);
    // A block is beyond the shortcut.
    expect(await run(script), `${script} on ${JSON.stringify(text)}`).toEqual(await run(`{${script}}`));
  }
  expect(taken).toBeGreaterThan(500);
});
