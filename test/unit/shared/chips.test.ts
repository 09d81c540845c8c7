import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exampleOf, formatsOf, usualChip } from '#shared/rules/template/chip-formats';
import { fallbackOf, findChips, readChip, withFallback, writeChip } from '#shared/rules/template/chips';
import { parseTemplate } from '#shared/rules/template/parse';
import { tokens } from '#shared/rules/template/tokens';

const SEEDED = { seed: 11, numRuns: 1000 };

test.each(['tokens', 'form'])('in the syntax %s, the chips are just the tokens that the rule will fill in', (syntax) => {
  const part = fc.constantFrom('$', '\\', '{', '}', 'a', '${n}', '${mtime:yyyy}', '${name|default:\\|}');
  fc.assert(
    fc.property(fc.array(part, { maxLength: 6 }), (parts) => {
      const text = parts.join('');
      const places = [];
      try {
        parseTemplate(text, syntax, undefined, { onToken: (from, to) => places.push({ from, to }) });
      } catch {
        return;
      }
      const chips = findChips(text, syntax);
      expect(chips.map(({ from, to }) => ({ from, to }))).toEqual(places);
      expect(chips.map(writeChip)).toEqual(places.map(({ from, to }) => text.slice(from, to)));
    }),
    SEEDED,
  );
});

test('a named group and a mistake stay text, and a numbered group is a chip in a replacement', () => {
  expect(findChips('${name} ${1} ${mtime:YYYY} ${n|nope} ${stem}', 'form', ['name']).map(writeChip)).toEqual(['${1}', '${stem}']);
  expect(findChips('${1|upper}', 'tokens')).toEqual([]);
});

test('any text can stand in for a missing value', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'a1 \\|{}$/:é') }), (text) => {
      const written = writeChip(withFallback(readChip('${audio.artist|upper}'), text));
      expect(fallbackOf(readChip(written))).toBe(text);
      expect(parseTemplate(written, 'tokens')[0].filters[1].argument).toBe(text);
    }),
    SEEDED,
  );
});

test('every format of every token can be read back, and has an example', async () => {
  for (const token of tokens) {
    for (const { chip } of formatsOf(usualChip(token), undefined)) {
      expect(readChip(writeChip(chip))).toEqual(chip);
      expect(await exampleOf(chip, undefined), writeChip(chip)).not.toBe('');
    }
  }
});
