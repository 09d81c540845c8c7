import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { makeRecipe } from '#shared/recipe';
import { querySchema } from '#shared/rules/extract/query';
import { newRule } from '#shared/rules/kinds/index';
import { DocumentText } from '../../../electron/engine/formats/documents/document';
import { rewrite } from '../../../electron/engine/formats/documents/rewrite';
import { patchedSource } from '../../../electron/engine/formats/patch/reader';
import { withChanges } from '../../../electron/engine/formats/patch/text-changes';
import { Spool } from '../../../electron/engine/formats/patch/writer';
import { memorySource } from '../../../electron/engine/system/io/bytes';
import { workspace } from '../../support/cli';
import { docx, isInstalled, membersOf, odf, paragraph, run, shared, wordPart, xlsx, zipOf } from '../../support/documents';
import { onContents, startEngine } from '../../support/engine';
import { layTree, readTree, tempFolder } from '../../support/tree';

const DOCUMENTS = { options: { documents: true } };
const replace = (find, to) => newRule('replace', { find, replace: to, target: 'contents' });
const PAGE = { start: 0, count: 100, context: 0 };
const changesOf = (diff) => diff.blocks.flatMap((block) => block.changes ?? []);
const linesOf = (diff, side) =>
  diff.blocks.flatMap((block) => block[side] ?? []).map(({ spans }) => spans.map(({ text }) => text).join(''));

/** Edits one document, and gives its members. Undo must give back its very bytes. */
async function edited(name, bytes, rule) {
  const { run: apply, tree, undo } = startEngine({ [name]: bytes });
  await apply(rule, DOCUMENTS);
  const members = membersOf(tree()[name]);
  await undo();
  expect(tree()).toEqual({ [name]: bytes });
  return members;
}

describe('Word', () => {
  test('a match spans runs and takes the format of its first character; other members keep their bytes and place', async () => {
    const before = docx(paragraph(run('Dear '), run('Ac', '<w:b/>'), '<w:proofErr/>', run('me Ltd', '<w:i/>')), {}, { streamed: true });
    const after = await edited('a.docx', before, replace('Acme', ' <B&Q>\t'));
    const bold = '<w:r><w:rPr><w:b/></w:rPr><w:t xml:space="preserve"> &lt;B&amp;Q&gt;</w:t><w:tab/></w:r>';
    expect(after['word/document.xml'].text).toContain(paragraph(run('Dear '), bold, '<w:proofErr/>', run(' Ltd', '<w:i/>')));
    expect(Object.keys(after)).toEqual(Object.keys(membersOf(before)));
    expect(after['word/media/a.png']).toEqual(membersOf(before)['word/media/a.png']);
  });

  test('headers, notes, tables and both forms of a text box count; field codes and deleted revisions do not', async () => {
    const field = (step) => `<w:r><w:fldChar w:fldCharType="${step}"/></w:r>`;
    const box = (word) => `<w:txbxContent>${paragraph(run(word))}</w:txbxContent>`;
    const build = (word) =>
      docx(
        paragraph(field('begin'), '<w:r><w:instrText>REF old</w:instrText></w:r>', field('separate'), run(word), field('end')) +
          paragraph(
            '<w:del><w:r><w:delText>old</w:delText></w:r></w:del>',
            `<w:moveFrom>${run('old')}</w:moveFrom><w:ins>${run(word)}</w:ins>`,
          ) +
          `<w:tbl><w:tr><w:tc>${paragraph(run(word))}</w:tc></w:tr></w:tbl>` +
          paragraph(
            `<w:r><mc:AlternateContent><mc:Choice>${box(word)}</mc:Choice><mc:Fallback>${box(word)}</mc:Fallback></mc:AlternateContent></w:r>`,
          ),
        {
          'word/header1.xml': wordPart('hdr', paragraph(run(word))),
          'word/footnotes.xml': wordPart('footnotes', `<w:footnote>${paragraph(run(word))}</w:footnote>`),
        },
      );
    const { engine, root, preview, applyLatest, tree } = startEngine({ 'a.docx': build('old') });
    await preview(replace('old', 'new'), DOCUMENTS);
    const places = changesOf(await engine.diff({ path: `${root}/a.docx`, ...PAGE })).map(({ place }) => place);
    expect(places).toEqual([undefined, undefined, undefined, 'Text box', 'Header', 'Footnote']);
    await applyLatest();
    expect(tree()).toEqual({ 'a.docx': build('new') });
  });

  test('an unticked match stays, History shows the text, and git applies the exported patch', async () => {
    const build = (first, second) => docx(paragraph(run(`${first} and ${second}`)));
    const { engine, root, preview, applyLatest, tree } = startEngine({ 'a.docx': build('old', 'old') });
    const path = `${root}/a.docx`;
    await preview(replace('old', 'new'), DOCUMENTS);
    await engine.adjust({ kind: 'tickChanges', path, ids: [changesOf(await engine.diff({ path, ...PAGE }))[0].id], ticked: false });
    const { batch, totals } = await applyLatest();
    expect([tree(), totals.edits]).toEqual([{ 'a.docx': build('old', 'new') }, 1]);
    expect(linesOf(await engine.batchDiff({ id: batch.id, path, ...PAGE }), 'added')).toEqual(['old and new\n']);

    const file = `${tempFolder()}/batch.patch`;
    await engine.exportBatch({ id: batch.id, format: 'patch', file });
    expect(fs.readFileSync(file, 'utf8')).toContain('# -old and old\n# +old and new\n');
    if (!isInstalled('git')) return;
    const copy = layTree(tempFolder(), { 'a.docx': build('old', 'old') });
    execFileSync('git', ['apply', file], { cwd: copy });
    expect(fs.readFileSync(`${copy}/a.docx`)).toEqual(build('old', 'new'));
  });

  test('a ZIP64 archive stays one', async () => {
    const build = (word) => docx(paragraph(run(word)), {}, { wide: true });
    const { run: apply, tree } = startEngine({ 'a.docx': build('old') });
    await apply(replace('old', 'a longer text'), DOCUMENTS);
    expect(tree()).toEqual({ 'a.docx': build('a longer text') });
  });
});

describe('spreadsheets', () => {
  test('text changes and stays text; formulas and numbers do not change; a shared string says so', async () => {
    const rows = [
      `${shared(0, 1)}<c><v>12</v></c>`,
      `${shared(0)}<c t="str"><f>""&amp;B9+112</f><v>112</v></c><c t="inlineStr"><is><t>12</t></is></c>`,
    ];
    const header = (text) => ({ after: `<headerFooter><oddHeader>&amp;C&amp;12 ${text} &amp;P</oddHeader></headerFooter>` });
    const { engine, root, preview, applyLatest, tree, row } = startEngine({
      'a.xlsx': xlsx(rows, ['12', '<r><t>1</t></r><r><t>2 x</t></r>'], header('12')),
    });
    await preview(replace('12', '=A1&B1'), DOCUMENTS);
    const places = changesOf(await engine.diff({ path: `${root}/a.xlsx`, ...PAGE })).map(({ place }) => place);
    expect(places).toEqual(['Data!A1, shared with A2', 'Data!B1', 'Data!C2', 'Header of Data']);
    expect((await row('a.xlsx')).note).toEqual({
      code: 'shared-string',
      message: '1 string is shared by 2 cells, which all change together.',
    });
    await applyLatest();
    const t = (text) => `<t xml:space="preserve">${text}</t>`;
    const formula = t('=A1&amp;B1');
    const expected = xlsx(
      [rows[0], rows[1].replace('<t>12</t>', formula)],
      [formula, `<r>${formula}</r><r>${t(' x')}</r>`],
      header('=A1&amp;&amp;B1'),
    );
    const [after, wanted] = [membersOf(tree()['a.xlsx']), membersOf(expected)];
    expect(after['xl/workbook.xml'].text).toContain('fullCalcOnLoad');
    expect(after).toEqual({ ...wanted, 'xl/workbook.xml': after['xl/workbook.xml'] });
  });

  const cell = (text, attributes = 'office:value-type="string"') =>
    `<table:table-cell ${attributes}><text:p>${text}</text:p></table:table-cell>`;
  const ods = (...rows) =>
    odf(
      'spreadsheet',
      `<table:table table:name="T">${rows.map((row) => `<table:table-row>${row}</table:table-row>`).join('')}</table:table>`,
    );

  test('so it is in OpenDocument', async () => {
    const others = cell('12', 'office:value-type="float"') + cell('112', 'table:formula="of:=1" office:value-type="string"');
    const after = await edited('a.ods', ods(cell('12') + others), replace('12', ' a  b '));
    expect(after).toEqual(membersOf(ods(cell('<text:s/>a <text:s/>b<text:s/>') + others)));
  });

  test('a workbook serves as a table, with its cells as shown', () => {
    const styles =
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>';
    const beside = {
      'pairs.xlsx': xlsx(
        [shared(0, 1), `${shared(2)}<c s="1"><v>7</v></c>`, `${shared(3)}<c s="2"><v>47485</v></c>`],
        ['from', 'to', 'bond', 'a, "b"'],
        {
          'xl/styles.xml': styles,
        },
      ),
      'map.ods': ods(cell('a.txt') + cell('007.txt', 'office:value-type="float" office:value="7"')),
      'names.xlsx': xlsx(['<c s="1"><v>1</v></c>', shared(0)], ['x, y'], { 'xl/styles.xml': styles }),
      'paths.ods': ods(cell('n') + cell('path'), cell('1') + cell('t/001.txt')),
      'plain.xlsx': xlsx([shared(0)], ['t/x, y.txt']),
    };
    const { run: call, tree } = workspace({ 'a.txt': 'bond a, "b"', 'b.txt': 'b' }, beside);
    for (const words of [
      ['replace', '--pairs', 'pairs.xlsx', 't'],
      ['rename', '--map', 'map.ods', 't'],
      ['rename', '--names', 'names.xlsx', 't'],
      ['rename', 's/^/A/', '--files-from', 'paths.ods', '--column', 'path'],
      ['rename', 's/^/B/', '--files-from', 'plain.xlsx'],
    ])
      expect(call(...words, '--apply'), words.join(' ')).toMatchObject({ status: 0 });
    expect(tree()).toEqual({ 'A001.txt': '007 2030-01-02', 'Bx, y.txt': 'b' });
  });
});

test('whatever is typed into whatever stretch reads back as typed, in every kind', () => {
  const slide =
    '<p:sld><a:p><a:r><a:rPr b="1"/><a:t>ab </a:t></a:r><a:br/><a:r><a:t>c&amp;d</a:t></a:r></a:p><a:p><a:endParaRPr/></a:p></p:sld>';
  const samples = [
    ['word', docx(paragraph(run('ab '), run(''), '<w:r><w:tab/><w:t>c</w:t><w:br/></w:r>', run(' d&amp;')) + '<w:p/>')],
    ['excel', xlsx([shared(0, 1)], ['<r><t>ab</t></r><r><t> c_x000D_</t></r>', '<t/>'])],
    ['powerPoint', zipOf({ 'ppt/presentation.xml': '<p:presentation/>', 'ppt/slides/slide1.xml': slide })],
    ['openDocument', odf('text', '<text:p>\n a <text:span> b<text:s text:c="2"/>c </text:span>d<text:tab/>e</text:p><text:p/>')],
    ['epub', zipOf({ 'a.xhtml': '<html><body><pre>a <b>b&nbsp;c</b>\n d</pre></body></html>' })],
  ];
  const typed = fc
    .array(fc.constantFrom('x', ' ', '\t', '\v', '<', '&amp;', '_x0041_', '😀'), { maxLength: 4 })
    .map((parts) => parts.join(''));
  const property = fc.property(fc.constantFrom(...samples), fc.nat(), fc.nat(5), typed, ([kind, bytes], place, length, inserted) => {
    const document = new DocumentText(kind, memorySource(bytes));
    const start = place % document.text.length;
    const changes = [{ start, end: Math.min(start + length, document.text.indexOf('\n', start)), inserted }];
    const writer = rewrite(document, changes, new Spool('', Infinity));
    const size = bytes.length + writer.growth;
    const after = patchedSource(memorySource(bytes), memorySource(Buffer.from(writer.finish())), size).read(0, size);
    expect(new DocumentText(kind, memorySource(after)).text).toBe(withChanges(document.text, changes));
  });
  fc.assert(property, { seed: 16, numRuns: 1000 });
});

test('what cannot be done safely is named with its reason, and nothing changes', async () => {
  const letter = paragraph(run('old'));
  const compound = Buffer.from('d0cf11e0a1b11ae10000', 'hex');
  const bound = `<w:sdt><w:sdtPr><w:dataBinding/></w:sdtPr><w:sdtContent>${letter}</w:sdtContent></w:sdt>`;
  const cases = {
    'signed.docx': [docx(letter, { '_xmlsignatures/sig1.xml': '<x/>' }), 'problem', /signed/],
    'Quarterly.docx': [docx(letter), 'problem', /open in an office program.*~\$arterly\.docx/],
    'open.odt': [odf('text', '<text:p>old</text:p>'), 'problem', /open in an office program/],
    'paragraphs.docx': [docx(paragraph(run('split here'))), 'problem', /At “split here”: .* add a paragraph.*\\v/],
    'bound.docx': [docx(bound), 'problem', /from a property/],
    'unlike.xlsx': [xlsx([shared(0, 0)], ['same']), 'problem', /share one string/],
    'control.docx': [docx(paragraph(run('bell'))), 'problem', /U\+0007/],
    'bomb.docx': [docx(letter, {}, { claimedSize: 2 ** 31 }), 'problem', /more than 128 MiB/],
    'liar.docx': [docx(letter.repeat(1000), {}, { claimedSize: 100 }), 'skipped', /damaged/],
    'cut.docx': [docx(letter).subarray(0, 100), 'skipped', /damaged/],
    'unclosed.docx': [docx('<w:p>'), 'skipped', /not well-formed/],
    'entity.docx': [zipOf({ 'word/document.xml': '<!DOCTYPE a [<!ENTITY x SYSTEM "secret.txt">]><a>&x;</a>' }), 'skipped', /entities/],
    'password.docx': [compound, 'skipped', /encrypted/],
    'password.odt': [odf('text', '', { 'META-INF/manifest.xml': '<manifest:encryption-data/>' }), 'skipped', /encrypted/],
    'old.doc': [compound, 'skipped', /Save it as \.docx/],
  };
  const locks = { '~$arterly.docx': 'x', '.~lock.open.odt#': 'x' };
  const files = { ...Object.fromEntries(Object.entries(cases).map(([name, [bytes]]) => [name, bytes])), ...locks };
  const { preview, row, applyLatest, tree } = startEngine(files);
  await preview(onContents('s/old/new/;/ here/G;2s/same/other/;s/bell/\x07/'), DOCUMENTS);
  for (const [name, [, status, reason]] of Object.entries(cases))
    expect(await row(name), name).toMatchObject({ status, note: { message: expect.stringMatching(reason) } });
  expect((await applyLatest()).kind).toBe('blocked');
  expect(tree()).toEqual(files);
});

test('--containing chooses by a document’s text, and --out edits the copy of one that is read-only', async () => {
  const letter = (text) => docx(paragraph(run(text)));
  const files = { 'a.docx': letter('old invoice'), 'b.docx': letter('old letter') };
  const { run: apply, root, tree } = startEngine(files);
  const out = tempFolder();
  fs.chmodSync(`${root}/a.docx`, 0o444);
  await apply(replace('old', 'new'), { filters: { containing: ['invoice'] }, options: { documents: true, out } });
  expect([tree(), readTree(out)]).toEqual([files, { 'a.docx': letter('new invoice') }]);
});

test('a document that is opened after the preview is not written', async () => {
  const { preview, applyLatest, root } = startEngine({ 'a.docx': docx(paragraph(run('old'))) });
  await preview(replace('old', 'new'), DOCUMENTS);
  layTree(root, { '~$a.docx': 'x' });
  expect(await applyLatest()).toMatchObject({ kind: 'blocked', problems: [{ code: 'document' }] });
});

test('documents are counted until they are asked for, and then extract reads them', async () => {
  const letter = docx(paragraph(run('one')) + paragraph(run('id-'), run('42')));
  const { engine, root, preview } = startEngine({ 'a.docx': letter, 'b.DOCX': letter, 'text.docx': 'id-1\n' });
  expect(await preview(replace('id', 'no'))).toMatchObject({ unsearched: { word: 2 }, totals: { edits: 1 } });
  expect(await preview(replace('id', 'no'), DOCUMENTS)).toMatchObject({ unsearched: {}, totals: { edits: 3 } });
  const query = querySchema.parse({ pattern: 'id-\\d+', documents: true });
  await engine.extract({ paths: [root], filters: makeRecipe().filters, encoding: null, query });
  await engine.extractSettled({});
  const { rows } = await engine.extractRows({ start: 0, count: 10 });
  expect(rows.map(({ relativePath, line, text }) => `${relativePath}:${line}:${text}`)).toEqual([
    'a.docx:2:id-42',
    'b.DOCX:2:id-42',
    'text.docx:1:id-1',
  ]);
});

describe('judged by other programs', () => {
  const source = (name) => `# ${name} news\n\nDear **${name}** team[^1]\n\n| a | b |\n|---|---|\n| ${name} | x |\n\n[^1]: By ${name}\n`;

  test('pandoc reads an edited file as it reads one that it made with the new text', async ({ skip }) => {
    if (!isInstalled('pandoc')) skip('pandoc is not installed');
    const { root, run: apply } = startEngine();
    const other = tempFolder();
    const names = ['a.docx', 'a.odt', 'a.epub'];
    for (const name of names) {
      execFileSync('pandoc', ['-M', 'title=T', '-o', `${root}/${name}`], { input: source('Acme').replace('**Acme**', '**Ac**me') });
      execFileSync('pandoc', ['-M', 'title=T', '-o', `${other}/${name}`], { input: source('Bö & Q') });
    }
    await apply(replace('Acme', 'Bö & Q'), DOCUMENTS);
    // A heading's anchor is no text, and stays.
    const read = (path) =>
      execFileSync('pandoc', ['-t', 'markdown', path], { encoding: 'utf8' })
        .replace(/ ?\{#.*?\}/g, '')
        .replace(/[- ]+/g, ' ');
    for (const name of names) expect(read(`${root}/${name}`), name).toBe(read(`${other}/${name}`));
    expect(Object.keys(membersOf(fs.readFileSync(`${root}/a.epub`)))[0]).toBe('mimetype');
  }, 60_000);

  test('LibreOffice reads the edited sheets that it made, and finds no formula', async ({ skip }) => {
    if (!isInstalled('localc')) skip('LibreOffice is not installed');
    const scratch = layTree(tempFolder(), { 'a.csv': 'Acme,12\nx Acme,=B1*2\n' });
    const { root, run: apply } = startEngine();
    const convert = (format, folder, file) =>
      execFileSync('soffice', [
        `-env:UserInstallation=file://${scratch}/profile`,
        '--headless',
        '--convert-to',
        format,
        '--outdir',
        folder,
        file,
      ]);
    convert('xlsx', root, `${scratch}/a.csv`);
    await apply(onContents('s/Acme/=1+  2/;s/12/99/'), DOCUMENTS);
    convert('csv', scratch, `${root}/a.xlsx`);
    expect(fs.readFileSync(`${scratch}/a.csv`, 'utf8')).toBe('=1+  2,12\nx =1+  2,24\n');
  }, 120_000);
});
