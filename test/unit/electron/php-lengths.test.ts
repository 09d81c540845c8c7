import { expect, test } from 'vitest';
import { phpLengthWarning } from '../../../electron/engine/formats/text/php-lengths';
import { BLOCK_BYTES, memorySource } from '../../../electron/engine/system/io/bytes';

const sourceOf = (text) => memorySource(Buffer.from(text));
const warningFor = (text, from, to) => phpLengthWarning(sourceOf(text), () => sourceOf(text.replaceAll(from, to)));

test.each([
  ['as PHP writes it', 'a:1:{s:3:"url";s:10:"é acme.io";}'],
  ['in a dump by mysqldump', String.raw`(1,'a:1:{i:0;s:9:\"it\'s\nacme\";}')`],
  ['in a dump with doubled apostrophes', `(1,'s:9:"it''s acme";')`],
  ['in CSV', '1,"s:6:""""acme"""";"'],
  ['in JSON', '{"a":"s:7:\\"\\u00e9\\/acme\\";"}'],
  ['that is longer than a block', `${'x'.repeat(BLOCK_BYTES - 4)} s:${BLOCK_BYTES + 4}:"${'y'.repeat(BLOCK_BYTES)}acme";`],
])('a string %s', (_, text) => {
  expect(warningFor(text, 'acme', 'zenith').message).toMatch(/^1 string no longer has the length/);
  expect(warningFor(text, 'acme', 'bolt')).toBeNull();
});

test('an edit beside such a string, of one that was wrong, or with its number, gets no warning', () => {
  expect(warningFor('acme s:1:"a"; s:2:"acme";', 'acme', 'zenith')).toBeNull();
  expect(warningFor('s:4:"acme";', '4:"acme', '6:"zenith')).toBeNull();
});
