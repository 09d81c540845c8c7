import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { workspace } from '../../support/cli';
import { docx, isInstalled, membersOf, odf, paragraph, run, shared, xlsx, zipOf } from '../../support/documents';
import { onContents, startEngine } from '../../support/engine';
import { layTree, tempFolder } from '../../support/tree';

const DOCUMENTS = { options: { documents: true } };
const SHEET = 'xl/worksheets/sheet1.xml';
const replace = (find, to, more = {}) => newRule('replace', { find, replace: to, target: 'contents', ...more });
const formula = (text) => `<c><f>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')}</f></c>`;
const textsOf = (zip) => Object.fromEntries(Object.entries(membersOf(zip)).map(([name, { text }]) => [name, text]));

/** Previews a rule on one document. `finish` applies it, and gives the members' texts once undo has brought back the very bytes. */
async function open(name, bytes, rule, options = {}) {
  const { engine, root, preview, applyLatest, tree, row, undo } = startEngine({ [name]: bytes });
  const path = `${root}/${name}`;
  const status = await preview(rule, { options: { documents: true, ...options } });
  const changes = async () =>
    (await engine.diff({ path, start: 0, count: 100, context: 0 })).blocks.flatMap((block) => block.changes ?? []);
  return {
    status,
    changes,
    row: () => row(name),
    told: async () => Object.fromEntries((await row(name)).warnings.map(({ code, message }) => [code, message])),
    async untick(place) {
      const ids = (await changes()).filter((change) => change.place === place).map(({ id }) => id);
      await engine.adjust({ kind: 'tickChanges', path, ids, ticked: false });
      await engine.settled({});
    },
    async finish() {
      await applyLatest();
      const zip = tree()[name];
      await undo();
      expect(tree()).toEqual({ [name]: bytes });
      return { ...textsOf(zip), zip };
    },
  };
}
const edited = async (...args) => (await open(...args)).finish();

describe('Excel', () => {
  const build = (formulas) => xlsx([shared(0, 1, 2, 3, 4), formulas.map(formula).join('')], ['Acme', 'Acme Ltd', 'Y', ' ', '12']);

  test.each([
    [
      's/Acme/Zen "Q"/;s/^Y$/Yes/;s/^ $/-/',
      ['SUMIF(A:A,"Acme",B:B)', 'SUMIF(A:A,"Zen ""Q""",B:B)'],
      ['COUNTIF(A:A,"<>acme")+COUNTIF(A:A,"Acme*")', 'COUNTIF(A:A,"<>Zen ""Q""")+COUNTIF(A:A,"Zen ""Q""*")'],
      ['COUNTIF(A:A,"*"&"Acme"&"*")+COUNTIF(A:A,"*Ltd")', 'COUNTIF(A:A,"*"&"Zen ""Q"""&"*")+COUNTIF(A:A,"*Ltd")'],
      ['IF(C1="Y",DATEDIF(E1,F1,"Y"),A1&" "&B1)', 'IF(C1="Yes",DATEDIF(E1,F1,"Y"),A1&" "&B1)'],
      ['SUM(COUNTIF(A:A,{"Acme","x"}))', 'SUM(COUNTIF(A:A,{"Zen ""Q""","x"}))'],
      [`Acme!A1+'a "Acme" b'!A1+INDIRECT("Acme")`],
    ],
    ['s/^Y$/Yes/;s/12/twelve/', ['COUNTIF(B:B,">12")+COUNTIF(A:A,"Y")', 'COUNTIF(B:B,">12")+COUNTIF(A:A,"Yes")']],
    [
      's/Acme/>A*/',
      ['SUMIF(A:A,"Acme",B:B)', 'SUMIF(A:A,"=>A~*",B:B)'],
      ['VLOOKUP("Acme Ltd",A:B,2,0)&FIND("Acme",A1)', 'VLOOKUP(">A~* Ltd",A:B,2,0)&FIND(">A*",A1)'],
    ],
  ])('with %s, formulas find the same cells, and codes and names stay', async (script, ...pairs) => {
    const after = await edited('a.xlsx', build(pairs.map(([old]) => old)), onContents(script));
    expect(after[SHEET]).toBe(textsOf(build(pairs.map(([old, fresh = old]) => fresh)))[SHEET]);
    expect(after['xl/workbook.xml']).toContain('</sheets><calcPr fullCalcOnLoad="1"/>');
  });

  const withDependents = (word) =>
    xlsx(
      [`${shared(0)}<c r="B1" t="str"><f>A1</f><v>${word}</v></c><c r="C1"><f>COUNTIF(A:A,"${word}")</f></c>`],
      [`<t xml:space="preserve">${word}</t>`],
      {
        after:
          `<autoFilter><filters><filter val="${word}"/></filters></autoFilter>` +
          `<cfRule type="beginsWith" text="${word}"><formula>LEFT(A1,LEN("${word}"))="${word}"</formula></cfRule>` +
          `<dataValidation type="list"><formula1>"Bolt, ${word}"</formula1></dataValidation>` +
          `<extLst><x14:dataValidation><x14:formula1><xm:f>B!A1="${word}"</xm:f></x14:formula1></x14:dataValidation></extLst>`,
        'xl/charts/chart1.xml': `<c:chartSpace><c:strCache><c:pt><c:v>${word}</c:v></c:pt></c:strCache></c:chartSpace>`,
        'xl/pivotCache/pivotCacheDefinition1.xml': `<a><sharedItems><s v="${word}"/><s v="Bolt"/></sharedItems></a>`,
        'xl/pivotCache/pivotCacheRecords1.xml': `<a><r><s v="${word}"/></r></a>`,
      },
    );

  test('filters, formats, lists and caches follow, each with its tick, and nothing is left', async () => {
    const job = await open('a.xlsx', withDependents('Acme'), replace('Acme', 'Acme Group'));
    expect((await job.changes()).map(({ place }) => place)).toEqual([
      ...[
        'Data!A1',
        'Formula in Data!C1',
        'Conditional format in Data',
        'Conditional format in Data',
        'Validation in Data',
        'Validation in Data',
      ],
      ...['Filter in Data', 'Conditional format in Data', 'Chart label', 'Pivot table'],
    ]);
    expect(await job.told()).toEqual({});
    expect(await job.finish()).toMatchObject({
      ...textsOf(withDependents('Acme Group')),
      'xl/workbook.xml': expect.stringContaining('calcPr'),
    });
  });

  test('an unticked formula stays, and that is told', async () => {
    const job = await open('a.xlsx', withDependents('Acme'), replace('Acme', 'Zen'));
    await job.untick('Formula in Data!C1');
    expect(await job.told()).toEqual({ 'out-of-step': expect.stringContaining('Formula in Data!C1') });
    expect((await job.finish())[SHEET]).toBe(textsOf(withDependents('Zen'))[SHEET].replace('A:A,"Zen"', 'A:A,"Acme"'));
  });

  test('what cannot follow stays whole, and is told', async () => {
    expect(await (await open('a.xlsx', withDependents('Acme'), replace('Acme', 'A, Inc.'))).told()).toEqual({
      'left-in-document': 'The old text is still in a validation.',
    });
    const merged = await open('a.xlsx', withDependents('Acme'), replace('Acme', 'bolt'));
    expect(await merged.told()).toEqual({ 'left-in-document': 'The old text is still in a pivot table.' });
    const inTwoCases = await open(
      'a.xlsx',
      xlsx([shared(0, 1) + formula('COUNTIF(A:B,"Acme")')], ['Acme', 'ACME']),
      replace('Acme', 'Zen'),
    );
    expect((await inTwoCases.told())['out-of-step']).toMatch(/looks for “Acme” will miss cells/);
  });

  test('a formula that looks for “False” is doubted only where a cell holds that as a value', async () => {
    const told = async (cell) =>
      (await open('a.xlsx', xlsx([shared(0) + cell, formula('COUNTIF(1:1,"False")')], ['False']), replace('False', 'No'))).told();
    expect(await told('')).toEqual({});
    expect(await told('<c t="b"><v>0</v></c>')).toEqual({ 'out-of-step': expect.stringContaining('hold it as a value') });
  });

  const table = (name, label, inBrackets = name) =>
    xlsx(
      [
        shared(0, 1),
        shared(2) + `<c r="B2"><f>SUM(Sales[${inBrackets}],Sales[[#This Row],[${inBrackets}]],Other[Cost],[1]!Sales[Cost])</f></c>`,
      ],
      ['Item', name, label].map((text) => `<t xml:space="preserve">${text}</t>`),
      { table: `ref="A1:B2" totalsRowCount="1"><tableColumn name="Item" totalsRowLabel="${label}"/><tableColumn name="${name}"/>` },
    );

  test('a table’s heading and totals label change in the table, and in the formulas that name them', async () => {
    const after = await edited('a.xlsx', table('Cost', 'Total'), onContents('s/Cost/Price [#1]/;s/Total/Sum/'));
    const wanted = textsOf(table('Price [#1]', 'Sum', "Price '['#1']"));
    expect(after).toMatchObject({ ...wanted, 'xl/workbook.xml': expect.stringContaining('calcPr') });
  });

  test('a table is never left with two headings alike, an empty one, or a formula that names none', async () => {
    for (const [to, why] of [
      ['item', /same heading/],
      ['', /from 1 to 255/],
    ])
      expect((await (await open('a.xlsx', table('Cost', 'Total'), replace('Cost', to))).row()).note.message).toMatch(why);
    const job = await open('a.xlsx', table('Cost', 'Total'), replace('Cost', 'Price'));
    await job.untick('Formula in Data!B2');
    expect(await job.row()).toMatchObject({ status: 'problem', note: { message: expect.stringContaining('must change together') } });
  });

  test('text that is stored like a formula’s result is a cell’s text', async () => {
    const cell = (word) => xlsx([`<c t="str"><v>${word}</v></c>`], []);
    expect(await edited('a.xlsx', cell('Acme'), replace('Acme', 'Zen'))).toMatchObject(textsOf(cell('Zen')));
  });

  test('a cell keeps its carriage returns and control characters', async () => {
    const cell = (text) => xlsx([shared(0)], [`<t xml:space="preserve">a_x000D_\n${text}_x0001_\nc_x000D_d</t>`]);
    expect(await edited('a.xlsx', cell('old'), replace('old', 'one\ntwo'))).toMatchObject(textsOf(cell('one\ntwo')));
  });

  test('LibreOffice works out the same numbers afterwards, in both formats', async ({ skip }) => {
    if (!isInstalled('localc')) skip('LibreOffice is not installed');
    const sums = ['SUMIF(A1:A3;"Acme";B1:B3)', 'VLOOKUP("Acme Ltd";A1:B3;2;0)', 'SUMPRODUCT(A1:A3="acme")+SEARCH("Acme";A2)'];
    const rows = ['Acme|10', 'Acme Ltd|20', 'Acme|40'].map((row, at) => `${row}|=${sums[at]}\n`.replaceAll('|', '\t'));
    const scratch = layTree(tempFolder(), { 'a.tsv': rows.join('') });
    const { root, run: apply } = startEngine();
    const convert = (...words) => execFileSync('soffice', [`-env:UserInstallation=file://${scratch}/profile`, '--headless', ...words]);
    for (const format of ['xlsx', 'ods']) convert('--infilter=CSV:9,,76', '--convert-to', format, '--outdir', root, `${scratch}/a.tsv`);
    await apply(replace('Acme', 'Zen & "Q"'), DOCUMENTS);
    // Without stored results, it must work them out.
    for (const [from, to] of [
      ['a.xlsx', 'x.xlsx'],
      ['a.ods', 'o.ods'],
    ]) {
      const members = Object.entries(textsOf(fs.readFileSync(`${root}/${from}`))).filter(([name]) => !name.endsWith('.png'));
      const bare = (xml) => xml.replace(/(<\/f>)<v>.*?<\/v>/g, '$1').replace(/(table:formula="[^"]*")[^>]*>.*?<\/text:p>/g, '$1>');
      fs.writeFileSync(`${scratch}/${to}`, zipOf(Object.fromEntries(members.map(([name, xml]) => [name, bare(xml)]))));
    }
    convert('--convert-to', 'csv', '--outdir', scratch, `${scratch}/x.xlsx`, `${scratch}/o.ods`);
    const name = '"Zen & ""Q""';
    for (const file of ['x.csv', 'o.csv'])
      expect(fs.readFileSync(`${scratch}/${file}`, 'utf8'), file).toBe(`${name}",10,50\n${name} Ltd",20,20\n${name}",40,3\n`);
  }, 180_000);
});

describe('OpenDocument', () => {
  const cell = (text) => `<table:table-cell office:value-type="string"><text:p>${text}</text:p></table:table-cell>`;
  const spreadsheet = (word, group = 'Both') =>
    odf(
      'spreadsheet',
      `<table:table table:name="Data"><table:table-row>${['firm', 'sum', 'Ltd'].map((text) => cell(`${word} ${text}`)).join('')}</table:table-row></table:table>` +
        `<table:filter><table:filter-condition table:operator="begins-with" table:value="${word}"/>` +
        `<table:filter-condition table:operator="=" table:value="${word} Ltd"><table:filter-set-item table:value="${word} Ltd"/></table:filter-condition></table:filter>` +
        `<table:data-pilot-field table:source-field-name="${word} firm" table:selected-page="${word} Ltd">` +
        `<table:data-pilot-field-reference table:field-name="${word} firm" table:member-name="${word} Ltd"/>` +
        `<table:data-pilot-member table:name="${word} Ltd"/><table:data-pilot-sort-info table:data-field="${word} sum"/>` +
        `<table:data-pilot-display-info table:data-field="${word} sum"/><table:data-pilot-groups table:source-field-name="${word} firm">` +
        `<table:data-pilot-group table:name="${group}"><table:data-pilot-group-member table:name="${word} Ltd"/></table:data-pilot-group>` +
        '</table:data-pilot-groups></table:data-pilot-field>',
    );

  test('filters and pivot tables follow the cells that they name', async () => {
    const file = await open('a.ods', spreadsheet('Acme'), replace('Acme', 'Zen'));
    expect(await file.told()).toEqual({});
    expect(await file.finish()).toMatchObject(textsOf(spreadsheet('Zen')));
  });

  test('a pivot table’s own name for a group stays, and that is told', async () => {
    const file = await open('a.ods', spreadsheet('Acme', 'All of Acme'), replace('Acme', 'Zen'));
    expect(await file.told()).toEqual({ 'left-in-document': 'The old text is still in a pivot table.' });
  });
});

describe('Word', () => {
  const step = (type) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
  const code = (text) => `<w:r><w:instrText>${text}</w:instrText></w:r>`;
  const field = (codes, shown) => step('begin') + codes.map(code).join('') + step('separate') + run(shown) + step('end');

  test('words that a match keeps stay in their runs', async () => {
    const build = (plain, bold, rest) => docx(paragraph(run(plain), run(bold, '<w:b/>'), run(rest)));
    const after = await edited('a.docx', build('1 ', 'Note:', ' pay in 30 days'), replace('Note: pay in 30', 'New note: pay within 14'));
    expect(after).toMatchObject(textsOf(build('1 ', 'New note:', ' pay within 14 days')));
  });

  test('\\v and a typed line break are breaks in a document, and \\v stays as it is typed elsewhere', async () => {
    const broken = textsOf(docx(paragraph('<w:r><w:t xml:space="preserve">C:</w:t><w:br/><w:t xml:space="preserve">ideo</w:t></w:r>')));
    const { run: apply, tree } = startEngine({ 'a.docx': docx(paragraph(run('X'))), 'a.txt': 'X' });
    await apply(replace('X', 'C:\\video', { regex: true }), DOCUMENTS);
    expect([textsOf(tree()['a.docx']), tree()['a.txt']]).toEqual([broken, 'C:\\video']);
    expect(await edited('a.docx', docx(paragraph(run('X'))), replace('X', 'C:\nideo'))).toMatchObject(broken);
  });

  test('a property changes with the fields and controls that show it, and a watermark is text', async () => {
    const build = (word) =>
      docx(
        paragraph(field([' DOCPROPERTY "Client', ' name" '], word), `<w:fldSimple w:instr="TITLE">${run(`${word} plan`)}</w:fldSimple>`) +
          `<w:sdt><w:sdtPr><w:dataBinding w:xpath="/n:Properties[1]/n:Company[1]"/></w:sdtPr><w:sdtContent>${paragraph(run(word))}</w:sdtContent></w:sdt>` +
          paragraph(`<w:r><v:textpath string="${word} draft"/></w:r>`),
        {
          'docProps/core.xml': `<coreProperties><dc:title>${word} plan</dc:title><dc:creator>Acme</dc:creator></coreProperties>`,
          'docProps/app.xml': `<Properties><Company>${word}</Company></Properties>`,
          'docProps/custom.xml': `<Properties><property name="Client name"><vt:lpwstr>${word}</vt:lpwstr></property></Properties>`,
        },
      );
    const job = await open('a.docx', build('Acme'), replace('Acme', 'A&Z'));
    expect(await job.told()).toEqual({ 'left-in-document': 'The old text is still in the author.' });
    expect(await job.finish()).toMatchObject(textsOf(build('A&amp;Z')));
  });

  test('a chart’s label changes with the embedded workbook that it is drawn from', async () => {
    const cells = (word) => xlsx([shared(0)], [`<t xml:space="preserve">${word}</t>`]);
    const chart = (word) => `<c:chartSpace>${`<c:strCache><c:pt><c:v>${word}</c:v></c:pt></c:strCache>`.repeat(2)}</c:chartSpace>`;
    const build = (word) =>
      zipOf({
        'ppt/presentation.xml': '<p:presentation/>',
        'ppt/charts/chart1.xml': chart(word),
        'ppt/charts/_rels/chart1.xml.rels': '<Relationships><Relationship Type="x/package" Target="../embeddings/a.xlsx"/></Relationships>',
        'ppt/embeddings/a.xlsx': cells(word),
      });
    const job = await open('a.pptx', build('Acme'), replace('Acme', 'Zen'));
    expect([(await job.changes()).length, await job.told()]).toEqual([1, {}]);
    expect((await job.finish()).zip).toEqual(build('Zen'));
  });

  const relations = (host) =>
    `<Relationships><Relationship Type="x/hyperlink" Target="https://${host}.example/?a&amp;b" TargetMode="External"/></Relationships>`;
  test.each([
    [
      'a.docx',
      (host) =>
        docx(paragraph(field([` HYPERLINK "mailto:a@${host}`, '.example" \\o "x"'], 'mail')), {
          'word/_rels/document.xml.rels': relations(host),
        }),
      '2 links’ addresses',
    ],
    ['a.xlsx', (host) => xlsx([formula(`HYPERLINK("https://${host}.example","x")`)], []), 'a link’s address'],
    ['a.odt', (host) => odf('text', `<text:p><text:a xlink:href="https://${host}.example">x</text:a></text:p>`), 'a link’s address'],
    ['a.epub', (host) => zipOf({ 'a.xhtml': `<html><p><a href="https://${host}.example">x</a></p></html>` }), 'a link’s address'],
  ])('the addresses of links in %s are told, and change when asked', async (name, build, places) => {
    const job = await open(name, build('acme'), replace('acme', 'zen'));
    expect([job.status.withLinksLeft, (await job.told())['left-in-document']]).toEqual([1, expect.stringContaining(`still in ${places}.`)]);
    const asked = await open(name, build('acme'), replace('acme', 'z n'), { linkTargets: true });
    expect(await asked.told()).toEqual({});
    expect(await asked.finish()).toMatchObject(textsOf(build('z%20n')));
  });
});

describe('what is left', () => {
  const others = {
    'docProps/core.xml':
      '<coreProperties><dc:creator>Data</dc:creator><dcterms:created>2030-01-01T00:00:00Z</dcterms:created></coreProperties>',
    'new/kind.xml': '<a><p><r><t>Da</t></r><r><t>ta</t></r></p></a>',
    'xl/embeddings/old.bin': Buffer.from('\0\0My Data\0', 'utf16le'),
  };
  const workbook = xlsx([formula('Data!B1') + formula('Data!B2') + shared(0)], ['left'], { ...others, after: '<x align="left"/>' });

  test('is told by place and count, also where nothing changes and no reader knows the place', () => {
    const { run: call, tree } = workspace({ 'a.xlsx': workbook });
    const { warnings } = JSON.parse(call('replace', 'Data', 'x', 't', '--documents', '--json', '--apply').stdout);
    const message = 'The old text is still in 2 formulas, a sheet’s name, the author, new/kind.xml and an embedded file.';
    expect([warnings, tree()]).toMatchObject([[{ code: 'left-in-document', message }], { 'a.xlsx': workbook }]);
  });

  test('formatting, time stamps and rules that match anything are not told', async () => {
    for (const script of ['s/left/right/', 's/2030/2031/', 's/^/> /', 's/.*/\\U&/'])
      expect(await (await open('a.xlsx', workbook, onContents(script))).told(), script).toEqual({});
  });

  test('the look takes no number from a counter, and credits no rule', async () => {
    const { preview, applyLatest, tree } = startEngine({ 'a.xlsx': workbook, 'b.txt': 'Data' });
    const { filesByRule } = await preview(replace('Data', '${n}', { regex: true }), DOCUMENTS);
    await applyLatest();
    expect([Object.values(filesByRule), tree()['b.txt']]).toEqual([[1], '1']);
  });
});
