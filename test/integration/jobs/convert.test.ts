import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { onContents, startEngine } from '../../support/engine';
import { asStored } from '../../support/tree';

const to = (name, fields = {}) => newRule('convert', { to: name, ...fields });
const inBytes = (text, encoding) => asStored(iconv.encode(text, encoding));
const WESTERN = { options: { encoding: 'windows-1252' } };
const PAGE = { start: 0, count: 100, context: 0 };

const TEXT = 'café\r\n€5\n';
const FORMS = {
  'utf-8': TEXT,
  'utf-8-bom': `\ufeff${TEXT}`,
  'utf-16le': inBytes(`\ufeff${TEXT}`, 'utf-16le'),
  'utf-16be': inBytes(`\ufeff${TEXT}`, 'utf-16be'),
  'windows-1252': inBytes(TEXT, 'windows-1252'),
};

test.each(Object.keys(FORMS))('every encoding converts to %s, once, and undo gives its bytes back', async (name) => {
  const others = { empty: '', binary: '\0é' };
  const { run, tree, undo, preview } = startEngine({ ...FORMS, ...others });
  expect((await run(to(name), WESTERN)).totals.editedFiles).toBe(4);
  expect(tree()).toEqual({ ...Object.fromEntries(Object.keys(FORMS).map((form) => [form, FORMS[name]])), ...others });
  expect((await preview(to(name), WESTERN)).totals.changed).toBe(0);
  await undo();
  expect(tree()).toEqual({ ...FORMS, ...others });
});

test('a file larger than any buffer converts, and other rules may add what its old encoding lacks', async () => {
  const text = 'café -> crème\n'.repeat(700_000);
  const { run, tree } = startEngine({ a: Buffer.from(text, 'latin1') });
  await run([onContents('700000s/->/→/'), to('utf-8')], WESTERN);
  expect(tree().a === text.replace(/->(?= crème\n$)/, '→')).toBe(true);
});

test('what would be lost or misread is a problem that says where', async () => {
  const { preview, row } = startEngine({
    lacking: `${'é\n'.repeat(50_000)}→\n`,
    broken: Buffer.concat([Buffer.from('\ufeffé\n'), Buffer.of(0xff)]),
    half: Buffer.from('fffe6100ff', 'hex'),
  });
  expect((await preview(to('windows-1252'))).problems).toBe(3);
  expect((await row('lacking')).note.message).toContain('windows-1252 has no “→”, which is on line 50001');
  expect((await row('broken')).note.message).toContain('Line 2 has bytes that are not utf-8');
  expect((await row('half')).note.message).toContain('half a character');
});

test('a doubtful guess is a problem, and a clear one is not', async () => {
  const { preview, row } = startEngine({
    'a/short': inBytes('Dzień dobry\n', 'windows-1250'),
    'b/western': inBytes('Un café très chaud\n', 'latin1'),
  });
  await preview(to('utf-8'));
  expect(await row('a/short')).toMatchObject({ status: 'problem', note: { message: expect.stringContaining('depends on its encoding') } });
  expect((await row('b/western')).status).toBe('changed');
});

test('what a file declares stays true', async () => {
  const files = (name, upper = name.toUpperCase()) => ({
    'a.xml': `<?xml version='1.0' encoding='${upper}'?><a>é</a>`,
    'a.html': `<!doctype html>\n<meta http-equiv="Content-Type" content="text/html; charset=${name}">é <meta charset=latin2>`,
    'a.css': `@charset "${name}";é`,
    'a.py': `#!/bin/env python\n# -*- coding: ${name} -*-\né`,
    'a.md': '<meta charset="koi8-r"> é',
  });
  const encoded = (texts, name) => Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, inBytes(text, name)]));
  const { run, tree } = startEngine({ ...files('utf-8'), 'b.xml': '<?xml version="1.0"?><a>é</a>', 'c.xml': '<a>é</a>\r\n' });
  await run(to('cp1252'));
  const declared = '<?xml version="1.0" encoding="windows-1252"?>';
  expect(tree()).toEqual(
    encoded({ ...files('windows-1252'), 'b.xml': `${declared}<a>é</a>`, 'c.xml': `${declared}\r\n<a>é</a>\r\n` }, 'cp1252'),
  );
});

test('the preview and the history show the text, and one tick takes or leaves the whole file', async () => {
  const before = { a: inBytes('\ufeffx é\nx\n', 'utf-16le'), b: inBytes('\ufeffplain\né\n', 'utf-16le') };
  const { engine, root, preview, applyLatest, tree } = startEngine(before);
  await preview([onContents('s/^x/y/'), to('utf-8-bom')]);
  const textOf = (lines) => lines.flatMap(({ spans }) => spans.map(({ text }) => text)).join('');
  const diff = await engine.diff({ path: `${root}/a`, ...PAGE });
  expect(diff.conversion).toBe('From utf-16le to utf-8-bom, with 2 changes to its text.');
  expect(diff.blocks.map(({ added }) => textOf(added)).join('')).toBe('y é\ny\n');
  const sample = await engine.diff({ path: `${root}/b`, ...PAGE });
  expect(sample.blocks).toMatchObject([{ kind: 'context', lines: [{ number: 2, spans: [{ text: 'é' }] }] }]);

  await engine.adjust({ kind: 'tickChanges', path: `${root}/a`, ids: [diff.blocks.at(-1).changes[0].id], ticked: false });
  const { batch } = await applyLatest();
  expect(tree()).toEqual({ a: before.a, b: '\ufeffplain\né\n' });
  expect(await engine.batchDiff({ id: batch.id, path: `${root}/b`, ...PAGE })).toEqual(sample);
});

test('a script that names the mark sees that of UTF-8, and the other rules do not', async () => {
  const wide = inBytes('\ufeffa\n', 'utf-16le');
  for (const strip of [
    onContents('1s/^\\xEF\\xBB\\xBF//', { dialect: 'basic' }),
    onContents('s/^\\xEF\\xBB\\xBF//'),
    onContents('s/\\ufeff//'),
  ]) {
    const { run, tree } = startEngine({ marked: '\ufeffa\n', bare: '\ufeff', plain: 'a\n', wide });
    await run([onContents('s/^a/b/'), strip]);
    expect(tree()).toEqual({ marked: 'b\n', bare: '', plain: 'b\n', wide: inBytes('\ufeffb\n', 'utf-16le') });
  }
});
