import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SeenLines } from '#shared/rules/text/seen-lines';
import { seededRandom } from '../../../support/random';
import { contentScript, edited, runs } from '../../../support/rules';

const whole = (script) => contentScript(script, { wholeFile: true });

test('the set of lines agrees with a Set, across its growth and its chunks', () => {
  const random = seededRandom(1);
  const [seen, oracle] = [new SeenLines(), new Set()];
  // The last two have one hash.
  const odd = ['', '\x7f', '\x80', '\uffff', '\ud800', 'costarring', 'liquid'];
  const lines = Array.from({ length: 60_000 }, () => String(Math.floor(random() * 40_000)).padEnd(90, 'é-'));
  expect([...odd, ...lines, ...odd].filter((line) => seen.add(line) !== (oracle.size === oracle.add(line).size))).toEqual([]);
});

test.each(['(.|\\n)*', '(?:\\s|\\S)+?', '[^]*', '[\\s\\S]*?'])('%s spans millions of characters', async (anything) => {
  expect(await edited(whole(`s/A${anything}B//`), `<A${'it’s\n'.repeat(3_000_000)}😀B>`)).toBe('<>');
});

test('it matches and captures as it is written', () => {
  const texts = fc.array(fc.constantFrom(...'AB\nx😀'), { maxLength: 8 }).map((characters) => characters.join(''));
  return fc.assert(
    fc.asyncProperty(texts, fc.constantFrom('*', '+', '*?', '+?'), fc.boolean(), async (text, repeat, isClass) => {
      const pattern = isClass ? `A([^]${repeat})B` : `A(.|\\n)${repeat}B`;
      expect(await edited(whole(`s/${pattern}/[$1]/g`), text)).toBe(text.replace(new RegExp(pattern, 'gu'), '[$1]'));
    }),
    runs(200),
  );
});

test('any other group that repeats too often is refused in plain words', () =>
  expect(edited(contentScript('s/^(a|bc)*$//'), 'a'.repeat(20_000_000))).rejects.toThrow('past the limit'));
