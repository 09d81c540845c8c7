import { expect, test } from 'vitest';
import { MAX_HELD_CHARS, MAX_PIECES_PER_FILE, MAX_SCRIPT_CHARS, MAX_TABLE_ROWS } from '#shared/limits';
import { ruleSchema } from '#shared/rules/kinds/index';
import { contentScript, edited, fileAt, renamed, stackOf } from '../../../support/rules';

const tooLarge = expect.objectContaining({ code: 'too-large' });

test('the length of a script and of a pattern', async () => {
  const longest = 's/a/b/'.padEnd(MAX_SCRIPT_CHARS);
  expect(await edited(contentScript(longest), 'a')).toBe('b');
  await expect(stackOf(contentScript(`${longest} `))).rejects.toThrow('1,048,576 characters at most');
  await expect(stackOf({ kind: 'replace', find: `${longest} ` })).rejects.toThrow('1,048,576 characters at most');
});

test('the depth of groups', async () => {
  const nested = (depth) => contentScript(`s/${'('.repeat(depth)}a${')'.repeat(depth)}/b/`);
  expect(await edited(nested(100), 'a')).toBe('b');
  await expect(stackOf(nested(101))).rejects.toThrow('100 deep');
});

test('the rows of a table', () => {
  const fits = (length) => ruleSchema.safeParse({ kind: 'list', items: new Array(length).fill('a') }).success;
  expect([fits(MAX_TABLE_ROWS), fits(MAX_TABLE_ROWS + 1)]).toEqual([true, false]);
});

test.each([contentScript('s/a/b/', { wholeFile: true }), contentScript(':a;N;ba'), contentScript('H;d;x')])(
  'the text that %j holds',
  async (rule) => {
    const input = (await stackOf(rule)).contents.open(fileAt('a'), { keep() {}, change() {} });
    const line = `${'a'.repeat(MAX_HELD_CHARS / 64 - 1)}\n`;
    for (let count = 0; count < 63; count++) input.write(line);
    expect(() => [1, 2, 3].forEach(() => input.write(line))).toThrow(tooLarge);
  },
);

test.each([':a;s/.*/&&/;ta', ':a;G;H;ba', ':a;p;ba', ':a;a text\nba', 'G;P;D'])('%j grows without bound', async (script) => {
  await expect(edited(contentScript(script), 'a\n')).rejects.toEqual(tooLarge);
  await expect(renamed({ kind: 'script', script }, 'a')).rejects.toEqual(tooLarge);
});

test('a name that a stack makes far too long', () =>
  expect(renamed(new Array(20).fill({ kind: 'newName', template: '${stem}${stem}' }), 'a')).rejects.toEqual(tooLarge));

test('the pieces of a file', async () => {
  const input = (await stackOf({ kind: 'split', by: 'brackets' })).split.open(fileAt('a'), { piece() {} });
  input.write(`${'{}'.repeat(MAX_PIECES_PER_FILE)}\n`);
  expect(() => input.write('{}\n')).toThrow(tooLarge);
});
