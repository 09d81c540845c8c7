import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { guessLegacy } from '../../../electron/engine/formats/text/guess';
import { startEngine } from '../../support/engine';
import { asStored } from '../../support/tree';

const stored = (text, encoding) => asStored(iconv.encode(text, encoding));
const replacing = (find, replace) => newRule('replace', { find, replace, target: 'contents' });
const likelyFor = async (text, encoding) => (await guessLegacy(iconv.encode(text, encoding))).map(({ name }) => name);

test.each([
  'Köln, Straße, größer',
  'Un café très serré à côté, même là où Noël est fêté',
  '¿Qué pasó, señor Núñez? 2º piso',
  'São João, você, ações',
  'Città, perché, così, più',
  'Søren på Ærø, Malmö',
  'Müller;José;François;Zoë',
  'It’s “5 m²” – 20 °C, £3, ©2030 Acme®…',
  'const größteZahl = 1;',
  'é',
  'ç;c ñ;n “é” « à » ‘[’ cœur',
])('%j is Western beyond doubt', async (text) => {
  expect(await likelyFor(text, 'windows-1252')).toEqual(['windows-1252']);
});

test.each([
  ['Zdjęcie z wakacji', 'windows-1250'],
  ['Dzień dobry', 'windows-1250'],
  ['Příliš žluťoučký kůň', 'iso-8859-2'],
  ['Işık şarkısı', 'windows-1254'],
  ['café crème', 'macintosh'],
  ['schön für Bären', 'cp850'],
  ['привет', 'windows-1251'],
  ['Καλημέρα', 'windows-1253'],
  ['表示', 'shift_jis'],
  ['日本', 'shift_jis'],
  ['dziś', 'windows-1250'],
  ['功能', 'big5'],
  ['你好世界', 'gb18030'],
  ['안녕하세요', 'euc-kr'],
])('%j may be in %s', async (text, encoding) => {
  expect(await likelyFor(text, encoding)).toContain(encoding);
});

describe('a short Polish file', () => {
  // ISO 8859-2 reads it alike, but has another byte for ś.
  const short = stored('Dzień dobry.\n', 'windows-1250');

  test('is edited where the likely encodings agree', async () => {
    const rig = startEngine({ a: short });
    await rig.run(replacing('dobry', 'good'));
    expect(rig.tree()).toEqual({ a: stored('Dzień good.\n', 'windows-1250') });
  });

  test('is a problem where they do not, until one of its readings is chosen', async () => {
    const rig = startEngine({ a: short });
    const path = `${rig.root}/a`;
    expect(await rig.preview(replacing('dobry', 'dziś'))).toMatchObject({ problems: 1 });
    expect((await rig.row('a')).note).toEqual({ code: 'encoding', message: expect.stringContaining('“Dzień dobry.” in windows-1250') });
    expect(await rig.engine.readings({ path })).toContainEqual({ encoding: 'iso-8859-2', excerpt: 'Dzień dobry.' });
    await rig.engine.adjust({ kind: 'encoding', path, encoding: 'iso-8859-2' });
    await rig.applyLatest();
    expect(rig.tree()).toEqual({ a: stored('Dzień dziś.\n', 'iso-8859-2') });
  });

  test.each(['windows-1250', 'iso-8859-2'])('is in %s if its neighbour is', async (encoding) => {
    const b = stored('Proszę usiąść, zaraz przyjdą goście. Ktoś już śpi.\n', encoding);
    const rig = startEngine({ a: short, b });
    await rig.run(replacing('dobry', 'dziś'));
    expect(rig.tree()).toEqual({ a: stored('Dzień dziś.\n', encoding), b });
  });
});

test.each([
  ['表', 'shift_jis'],
  ['功', 'big5'],
])('the second byte of %s in %s is never taken for a backslash', async (text, encoding) => {
  const before = { a: stored(`${text} C:\\data\n`, encoding) };
  const rig = startEngine(before);
  const { problems } = await rig.preview(replacing('\\', '/'));
  await rig.applyLatest();
  expect(rig.tree()).toEqual(problems > 0 ? before : { a: stored(`${text} C:/data\n`, encoding) });
});

test('a named encoding holds for a file that is all ASCII, but not for one in UTF-8', async () => {
  const rig = startEngine({ a: 'Koeln', b: 'Koeln é' });
  await rig.run(replacing('oe', 'ö'), { options: { encoding: 'cp850' } });
  expect(rig.tree()).toEqual({ a: stored('Köln', 'cp850'), b: 'Köln é' });
});

test.each([
  ['Zdjęcie', 'windows-1250'],
  ['şarkı', 'windows-1254'],
  ['crème brûlée', 'macintosh'],
])('a table with %s in %s is not read as Western', async (text, encoding) => {
  const { engine } = startEngine();
  const table = { kind: 'pairs', source: { bytes: iconv.encode(`a;${text}\r\n`, encoding) } };
  await expect(engine.readTable({ ...table, encoding: null })).rejects.toThrow(`“a;${text}” in ${encoding}`);
  expect((await engine.readTable({ ...table, encoding })).pairs).toEqual([['a', text]]);
});

test.each([
  ['café\n', 'cp850', 'cp850'],
  ['café\0', 'cp850', 'cp850'],
  ['zdjęcie\n', 'windows-1250', null],
])('the list of paths %j in %s finds its file, with the encoding named as %s', async (list, written, encoding) => {
  const { engine, root } = startEngine({ café: '', zdjęcie: '' });
  const { paths } = await engine.readPathList({ source: { bytes: iconv.encode(list, written) }, column: null, base: root, encoding });
  expect(paths).toEqual([`${root}/${list.slice(0, -1)}`]);
});

test('the search in bytes misses no decomposed accent', async () => {
  const rig = startEngine({ a: 'Mu\u0308ller', b: 'Müller', c: '한'.normalize('NFD'), d: 'Vi\u00ea\u0323t' });
  await rig.run([replacing('Müller', '1'), replacing('한', '2'), replacing('ệ', '3')]);
  expect(rig.tree()).toEqual({ a: '1', b: '1', c: '2', d: 'Vi3t' });
});
