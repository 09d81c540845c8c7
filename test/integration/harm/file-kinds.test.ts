import { describe, expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { onContents, onNames, startEngine } from '../../support/engine';
import { asStored } from '../../support/tree';

const filesAt = (...paths) => Object.fromEntries(paths.map((path) => [path, path]));
const bytes = (text) => asStored(Buffer.from(text, 'latin1'));
const skippedOf = async (rig) =>
  (await rig.rows({ show: 'skipped' })).map(({ relativePath, note }) => `${relativePath}: ${note.code}`).sort();

test('what the system keeps counts as hidden, in any case', async () => {
  const kept = [
    'THUMBS.DB',
    'Desktop.ini',
    '~$a.docx',
    '$Recycle.Bin/S-1/a',
    '@eaDir/a.jpg/t.jpg',
    '#recycle/a',
    '__MACOSX/a',
    'a.lrcat-wal',
  ];
  const rig = startEngine(filesAt(...kept, 'thumbs.dbx', 'Recycled/a', '@tmp'));
  await rig.run(onNames('s/^/x/'));
  expect(rig.tree()).toEqual({ ...filesAt(...kept), 'xthumbs.dbx': 'thumbs.dbx', 'Recycled/xa': 'Recycled/a', 'x@tmp': '@tmp' });
  expect(await skippedOf(rig)).toEqual(kept.map((path) => `${path.split('/')[0]}: hidden`).sort());
  expect(await rig.preview(onNames('s/^/y/'), { filters: { hidden: true } })).toMatchObject({ totals: { renames: kept.length + 3 } });
});

describe('packages', () => {
  const SEALED = ['P.PhotosLibrary/originals/a', 'T.app/Contents/a', 'C Previews.lrdata/0/a', 'S.band/projectData', 'F.fcpbundle/a'];
  const OPEN = ['com.shop.app/a', 'my.band/a', 'S.xcodeproj/a', 'com.shop.pages/a'];
  const changedBy = async (rig, recipe) => {
    await rig.preview(onNames('s/^/x/'), recipe);
    return (await rig.rows({ show: 'changed' })).map(({ path }) => path.slice(rig.root.length + 1)).sort();
  };

  test('are listed and not entered, unless that is asked for or one is named', async () => {
    const rig = startEngine(filesAt(...SEALED, ...OPEN));
    expect(await changedBy(rig)).toEqual([...OPEN].sort());
    expect(await skippedOf(rig)).toEqual(SEALED.map((path) => `${path.split('/')[0]}: package`).sort());
    expect(await changedBy(rig, { filters: { packages: true } })).toEqual([...SEALED, ...OPEN].sort());
    expect(await changedBy(rig, { paths: [`${rig.root}/T.app`] })).toEqual(['T.app/Contents/a']);
  });

  test('are renamed whole along with folders, and warn if they lose their extension', async () => {
    const rig = startEngine(filesAt('T.app/Contents/a', 'com.app/a'));
    await rig.run(onNames('s/$/ 2/'), { filters: { kinds: 'folders' } });
    expect(rig.tree()).toEqual({ 'T.app 2/Contents/a': 'T.app/Contents/a', 'com.app 2/a': 'com.app/a' });
    expect(await rig.rows({ show: 'warnings' })).toMatchObject([{ relativePath: 'T.app', note: { code: 'extension' } }]);
  });
});

test('formats that only look like text are skipped and named, whatever they are called', async () => {
  const sealed = {
    a: ['a PDF', '%PDF-1.4\n1 0 obj (red) endobj\n'],
    b: ['a PDF', 'Content-Type: x\r\n\r\n%PDF-1.7\n%\xe2\xe3\xcf\xd3\nred'],
    c: ['an archive', '!<arch>\nred/ 3\n'],
    d: ['a picture', 'P6\n1 1\n255\nred'],
    e: ['a torrent', 'd8:announce3:rede'],
    f: ['in ISO-2022', `${'plain\n'.repeat(200_000)}\x1b$B2q5D\x1b(B red\n`],
    g: ['in ISO-2022', '\x1b$)C\x0e0!\x0f red\n'],
  };
  const text = {
    h: '\x1b[31mred\x1b(B\x1b[m \x1b(0q\x1b(B\n',
    i: 'A PDF begins with\n%PDF-1.4\nred',
    j: 'GIF89a is red',
    k: '%!PS\n(red) show',
  };
  const before = Object.fromEntries(Object.entries(sealed).map(([name, [, contents]]) => [name, bytes(contents)]));
  const rig = startEngine({ ...before, ...text });
  await rig.run(onContents('s/red/blue/'));
  expect(rig.tree()).toEqual({
    ...before,
    ...Object.fromEntries(Object.entries(text).map(([name, old]) => [name, old.replace('red', 'blue')])),
  });
  const said = (await rig.rows({ show: 'skipped' })).map(({ note }) => note.message);
  expect(said).toEqual(Object.values(sealed).map(([what]) => expect.stringContaining(`It is ${what},`)));

  // Their bytes hold none of these words, which must not make them count as searched.
  for (const [script, filters] of [['s/absent/x/'], ['s/会議/x/'], ['s/[qz]{9}/x/'], ['s/red/x/', { containing: ['absent'] }]]) {
    await rig.preview(onContents(script), { filters });
    const skipped = (await rig.rows({ show: 'skipped' })).map(({ relativePath }) => relativePath);
    expect(skipped, script).toEqual(Object.keys(sealed));
  }
});

test.each([
  [
    'a.csv',
    { uniqueLines: true },
    'n;t\r\n1;"a\r\nb\r\nc"\r\n2;"d\r\nb\r\nc"\r\n1;"a\nb\nc"',
    'n;t\r\n1;"a\r\nb\r\nc"\r\n2;"d\r\nb\r\nc"\r\n',
  ],
  ['a.CSV', { uniqueLines: true }, 'n,t\n1,"say ""x""\n\n\ny"\n2,5" disk\n2,5" disk\n', 'n,t\n1,"say ""x""\n\n\ny"\n2,5" disk\n'],
  ['a.tsv', { uniqueLines: true }, 'n\tt\n1\t"never closed\nb\nb\n', 'n\tt\n1\t"never closed\nb\n'],
  ['a.csv', { uniqueFields: ',', eol: 'lf' }, 'a,"b,b\r\nc,c",a\r\n', 'a,"b,b\nc,c"\n'],
  ['a.txt', { uniqueLines: true }, '"Well\nb\nb\nthen"\n', '"Well\nb\nthen"\n'],
])('tidying %s with %j keeps quoted cells whole', async (name, fields, before, after) => {
  const rig = startEngine({ [name]: before });
  await rig.run(newRule('tidy', fields));
  expect(rig.tree()).toEqual({ [name]: after });
});
