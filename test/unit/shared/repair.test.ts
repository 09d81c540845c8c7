import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { fittingExtension } from '#shared/file-kinds/true-types';
import { repair } from '#shared/rules/text/repair';
import { decodeUtf8 } from '../../../electron/engine/system/utf8';
import { renamed } from '../../support/rules';

const NAMES = ['Café', 'Größe – Übersicht', 'São João', 'Łódź żółć', 'it’s €5', 'Отчёт за май', 'Ελλάδα', '会議の資料', '한국어 파일'];

test.each(['latin1', 'cp437', 'cp850', 'macroman'])('UTF-8 that was read as %s is repaired', (encoding) => {
  for (const name of NAMES) expect(repair(iconv.decode(Buffer.from(name), encoding))).toBe(name);
});

test.each([
  ['CafÃ©', 'Café'],
  ['CafA\u0303©', 'Café'],
  ['CafÃƒÂ©', 'Café'],
  ['itâ€™s', 'it’s'],
  ['voilÃ  tout', 'voilà tout'],
  ['Zoë und CafÃ©', 'Zoë und Café'],
  ['РџСЂРёРІРµС‚', 'Привет'],
  ['Men%C3%BC%20A%20%281%29', 'Menü A (1)'],
  ['a%2520b', 'a b'],
  ['Caf%E9', 'Café'],
  ['..%2Fa%00', '..%2Fa%00'],
  ['Rose\u0301 \u1112\u1161\u11ab', 'Rosé 한'],
  [decodeUtf8(iconv.encode('Größe “été”', 'cp1252')), 'Größe “été”'],
  [decodeUtf8(iconv.encode('Köln für März', 'cp850')), 'Köln für März'],
])('%j becomes %j', (garbled, sound) => {
  expect(repair(garbled)).toBe(sound);
});

test.each([
  ...NAMES,
  ...['100% São Ângelo', 'NÃO', '“IRMÃ”', 'HYVÄ…', 'ÚŽASNÝ', '„Fuß“', '«\xa0café\xa0»', '2√π', 'Ні', '50%25 off', '20%30', '\uf900 \u095b'],
  // Too few bytes to tell these from each other, and Western letters would only hide that.
  ...[iconv.encode('Отчёт.doc', 'cp1251'), iconv.encode('テスト.txt', 'shiftjis')].map(decodeUtf8),
])('%j stays', (name) => {
  expect(repair(name)).toBe(name);
});

test('Clean up joins split accents only where it repairs, and repairs before it drops accents', async () => {
  expect(await renamed([{ kind: 'cleanUp', repair: true }], ['Rose\u0301.txt'])).toEqual(['Rosé.txt']);
  expect(await renamed([{ kind: 'cleanUp' }], ['Rose\u0301.txt'])).toEqual(['Rose\u0301.txt']);
  expect(await renamed([{ kind: 'cleanUp', repair: true, accents: true }], ['CafÃ©.txt'])).toEqual(['Cafe.txt']);
});

test.each([
  ['heic', 'jpg', 'jpg'],
  ['JPEG', 'jpg', 'JPEG'],
  ['', 'pdf', 'pdf'],
  ['ai', 'pdf', 'ai'],
  ['crdownload', 'pdf', 'crdownload'],
  ['NEF', 'tif', 'NEF'],
  ['kra', 'zip', 'kra'],
  ['rar', 'zip', 'zip'],
  ['doc', 'docx', 'docx'],
  ['mp3', 'm4a', 'm4a'],
  ['mov', 'mp4', 'mov'],
  ['tar.gz', 'gz', 'tar.gz'],
  ['tar.gz', 'xz', 'tar.xz'],
  ['dll', 'exe', 'dll'],
])('a .%s that holds %s gets .%s', (own, found, fitting) => {
  expect(fittingExtension(own, found)).toBe(fitting);
});
