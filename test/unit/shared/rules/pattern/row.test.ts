import fc from 'fast-check';
import { expect, test } from 'vitest';
import { needleSearch, rowSearch } from '../../../../../electron/engine/formats/text/needles';
import { compilePattern } from '#shared/rules/pattern/pattern';
import { startEngine, onContents } from '../../../../support/engine';
import { joined, pick } from '../../../../support/random-rules';
import { runs } from '../../../../support/rules';

const compile = (find, ignoreCase = false) => compilePattern(find, { dialect: 'modern', ignoreCase });

test.each([
  ['\\d{19}', 19],
  ['\\b\\d{1,3}(\\.\\d{1,3}){3}\\b', 7],
  ['.*[0-9a-f]{8}|\\d{5}', 5],
  ['\\w{9}', undefined],
  ['[^a]{9}', undefined],
  ['\\d{4}|.', undefined],
])('%s needs a row of %s', (find, length) => expect(compile(find).row?.length).toBe(length));

test('a class of a few rare characters gives needles', () => {
  expect([compile('\\w[“”]').needles.anyOf, compile('[.,]').needles, compile('[^<>]').needles]).toEqual([['“', '”'], null, null]);
});

test('bytes in which a pattern matches hold its row and its needles', () => {
  const atom = pick('\\d', '[1a]', '[a-k]', 'a', '\\w', '.', '[<é]', '(?i:é)', '\\b', '(?=1)', '(1|aa)', '\\h', '[<>]', '\\R');
  const piece = fc
    .tuple(atom, pick('', '', '{2}', '{3,}', '*', '?'))
    .map(([one, repeat]) => (/^\\b|^\(\?=/.test(one) ? one : one + repeat));
  const cases = fc.tuple(joined(piece, 4, 1), fc.boolean(), fc.array(joined(pick(...'111aaAk\u212aéÉ< \u00a0\n'), 14), { minLength: 8 }));
  let ruledOut = 0;
  for (const [find, ignoreCase, texts] of fc.sample(cases, runs(500))) {
    const pattern = compile(find, ignoreCase);
    for (const text of texts) {
      const mayMatch = [rowSearch(pattern.row), needleSearch(pattern.needles)].every((search) => search?.(Buffer.from(text)) ?? true);
      if (!mayMatch) ruledOut++;
      if (!mayMatch) expect(pattern.test(text), `${find} in ${text}`).toBe(false);
    }
  }
  expect(ruledOut).toBeGreaterThan(500);
});

test('a file that lacked a row is read again for the next rule, and UTF-16 is not passed over', async () => {
  const { preview } = startEngine({ a: '1-2', b: Buffer.from('12-34', 'utf16le'), c: 'x'.repeat(99) + '12-34' });
  expect((await preview(onContents('s/\\d{2}-\\d{2}/x/'))).totals.editedFiles).toBe(2);
  expect((await preview(onContents('s/\\d-\\d/x/'))).totals.editedFiles).toBe(3);
});
