import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joined, pick } from '../../../../support/random-rules';
import { edited, runs } from '../../../../support/rules';

const isWord = (character = '') => /[\p{L}\p{N}_]/u.test(character);

function naively(pairs, text, { ignoreCase, word }) {
  const characters = [...text];
  const fold = (text) => (ignoreCase ? text.toLowerCase() : text);
  let result = '';
  for (let at = 0; at < characters.length;) {
    const fitting = pairs
      .map(([from, to]) => ({ from, to, length: [...from].length, found: characters.slice(at, at + [...from].length).join('') }))
      .filter(({ from, found }) => fold(from) === fold(found))
      .filter(({ length }) => !word || !(isWord(characters[at - 1]) || isWord(characters[at + length])))
      .sort((a, b) => b.length - a.length || (b.from === b.found) - (a.from === a.found));
    result += fitting[0]?.to ?? characters[at];
    at += fitting[0]?.length ?? 1;
  }
  return result;
}

const letter = pick(...'aaabbAéÉ😀😁𐐀𐐨 \n');
// The shortest key sets the width of the search's filter.
const tables = fc
  .integer({ min: 1, max: 10 })
  .chain((least) => fc.uniqueArray(joined(letter, least + 3, least), { minLength: 1, maxLength: 24, size: 'max' }));

test('pairs give what trying each of them at each place gives', () =>
  fc.assert(
    fc.asyncProperty(
      tables,
      fc.array(fc.oneof(fc.nat(), letter), { maxLength: 20 }),
      fc.boolean(),
      fc.boolean(),
      async (keys, parts, ignoreCase, word) => {
        const pairs = keys.map((key, index) => [key, index % 3 === 0 ? keys.at(index - 1) : `<${index}>`]);
        const text = parts
          .map((part) =>
            typeof part === 'string' ? part : keys[part % keys.length].replace(part % 2 ? /.$/u : /^$/, (last) => last.toUpperCase()),
          )
          .join('');
        const options = { ignoreCase, word };
        expect(await edited({ kind: 'pairs', pairs, target: 'contents', ...options }, text)).toBe(naively(pairs, text, options));
      },
    ),
    runs(500),
  ));
