import { expect, test } from 'vitest';
import { renamed, stackOf } from '../../../../support/rules';

const named = (template, facts, path = 'a') => renamed({ kind: 'newName', part: 'path', template }, path, facts);
const TAKEN = { 'exif.date': { clockMs: Date.UTC(2023, 11, 31, 23, 59, 8) } };

test.each([
  ['upper', 'straße', 'STRASSE'],
  ['title', 'l’ÉTÉ 2nd', 'L’été 2nd'],
  ['camel', "don't stop", 'dontStop'],
  ['snake', 'v2Beta XMLHttp', 'v2_beta_xml_http'],
  ['ascii', 'Жук ½ \udce9', 'Zhuk 1_2 _'],
  ['length', '👩‍👧e\u0301', '2'],
  ['number', '000', '0'],
  ['pad:3', '1234', '1234'],
  ['pad:3', '-1.5', '-001.5'],
  ['pad:3', 'a', '00a'],
  ['add:1', '009', '010'],
  ['add:-5', '3', '-2'],
  ['add:0.2', '0.1', '0.3'],
  ['add:1', '9007199254740993', '9007199254740994'],
  ['times:1.5', '1.00', '1.50'],
  ['times:-0.5', '1', '-0.5'],
  ['slice:1', '🇮🇹ab', 'ab'],
  ['slice:-2,', 'abc', 'bc'],
  ['slice:,-1', 'abc', 'ab'],
  ['slice:9|default:a\\|b\\}', 'abc', 'a|b}'],
  ['trim|add:1|pad:2', ' 1 ', '02'],
])('%s on %s', async (filter, value, wanted) => expect(await named(`\${name|${filter}}`, {}, value)).toBe(wanted));

test.each([
  ['${exif.date}', TAKEN, '2023-12-31'],
  ['${exif.date:yyyy/MM/dd_HHmmss}', TAKEN, '2023/12/31_235908'],
  ["${exif.date:EEE do MMMM 'at' h a|upper}", TAKEN, 'SUN 31ST DECEMBER AT 11 PM'],
  ['${exif.date:yyyy|default:undated}', { 'exif.date': { clockMs: NaN } }, 'undated'],
  ['${audio.track|add:1|default:x|upper}', {}, 'X'],
  ['${audio.artist}/${audio.album}', { 'audio.artist': 'AC/DC', 'audio.album': '..' }, 'AC_DC/_'],
  ['${size}', { size: 0 }, '0'],
])('%s with %j', async (template, facts, wanted) => expect(await named(template, facts)).toBe(wanted));

test.each([
  ['${exif.date}', {}, 'missing-metadata'],
  ['${audio.title}', { 'audio.title': '' }, 'missing-metadata'],
  ['${name|add:1}', {}, 'bad-value'],
])('%s with %j is a problem', (template, facts, code) => expect(named(template, facts)).rejects.toMatchObject({ code }));

test('a uuid differs between files, and not between passes', async () => {
  const paths = Array.from({ length: 2000 }, (_, index) => String(index));
  const ids = await named('${uuid}', {}, paths);
  expect(new Set(ids).size).toBe(paths.length);
  expect(ids.filter((id) => !/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/.test(id))).toEqual([]);
  expect(await named('${uuid}', {}, '7')).toBe(ids[7]);
});

test.each([
  ['${name}${now}', [], false],
  ['${size}${mtime}${exif.iso}${n.folder}', ['stat', 'exif'], true],
  ['${hash.md5}${audio.year}', ['hash.md5', 'audio'], false],
])('%s reads only %j', async (template, needs, names) => {
  expect(await stackOf({ kind: 'newName', template })).toMatchObject({ needs, counts: { names, contents: false } });
});
