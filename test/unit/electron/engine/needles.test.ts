import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fillQuickly } from '../../../../electron/engine/system/io/bytes';
import { GramSearch } from '../../../../electron/engine/formats/text/grams';
import { needleFinder } from '../../../../electron/engine/formats/text/needles';
import { joined, pick } from '../../../support/random-rules';
import { runs } from '../../../support/rules';

/** `@` and the backtick, and `_` and DEL, differ only in the bit that tells a letter's case. */
const sign = pick(...'aAkKsS@`_\x7f');
const needles = fc.record({ anyOf: fc.array(joined(sign, 14, 4), { minLength: 1, maxLength: 4 }), ignoreCase: fc.boolean() });
const withText = (...others) =>
  needles.chain((wanted) => {
    const nearMisses = wanted.anyOf.flatMap((needle) => [needle, needle.toUpperCase(), needle.slice(1), needle.replaceAll('@', '`')]);
    const folded = wanted.anyOf.flatMap((needle) => others.map(([letter, other]) => needle.replace(letter, other)));
    return fc.tuple(fc.constant(wanted), joined(fc.oneof(sign, pick('\n', 'é', ...nearMisses, ...folded)), 12));
  });
const patternOf = ({ anyOf, ignoreCase }) => new RegExp(anyOf.join('|'), ignoreCase ? 'giu' : 'gu');

test('a search by strides finds the first needle from any place on, as a pattern does', () =>
  fc.assert(
    fc.property(withText(), fc.nat(20), ([wanted, text], from) => {
      const pattern = Object.assign(patternOf(wanted), { lastIndex: from });
      expect(new GramSearch(wanted).indexIn(Buffer.from(text, 'latin1'), from)).toBe(pattern.exec(text)?.index ?? -1);
    }),
    runs(3000),
  ));

test('the Kelvin sign and the long s count as letters of a needle, where case is ignored', () =>
  fc.assert(
    fc.property(withText([/k/i, '\u212a'], [/s/i, '\u017f']), ([wanted, text]) => {
      expect(needleFinder(wanted)(Buffer.from(text))(0) >= 0).toBe(patternOf(wanted).test(text));
    }),
    runs(1500),
  ));

test.each([0, 100, 4096, 4097, 10_000])('a file of %i bytes is read whole from a volume that gives a page at a time', (size) => {
  const file = Buffer.from(Array.from({ length: size }, (_, index) => index % 251));
  const disk = { read: (_fd, into, position) => file.subarray(position, position + 4096).copy(into) };
  const room = Buffer.alloc(20_000);
  expect(room.subarray(0, fillQuickly(disk, 0, room))).toEqual(file);
});
