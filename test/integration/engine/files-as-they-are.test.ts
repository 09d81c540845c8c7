import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { onContents, onNames, startEngine } from '../../support/engine';
import { quickDisk } from '../../support/faulty-disk';
import { asStored, layTree } from '../../support/tree';

const onLinux = test.skipIf(process.platform !== 'linux');
const bytes = (text) => Buffer.from(text, 'latin1');
const FRENCH = 'Un café très serré, et à côté une crème brûlée.\r\n';
const JAPANESE = 'これは日本語の文章です。表示ソフト\n';
const RUSSIAN = 'Это обычный русский текст, в котором есть несколько слов и одно предложение.\n';

describe('encodings', () => {
  test.each([
    ['utf-8', false, '\ufeffcafé\n', 's/^café/thé/', '\ufeffthé\n'],
    ['utf-16le', false, '\ufeffcafé 😀\r\nb', 's/é/è/', '\ufeffcafè 😀\r\nb'],
    ['utf-16be', false, '\ufeffcafé\rb\r', 's/$/!/', '\ufeffcafé!\rb!\r'],
    ['utf-16le', true, FRENCH, 's/café/thé/', FRENCH.replace('café', 'thé')],
    ['utf-16be', true, RUSSIAN, 's/текст/слог/', RUSSIAN.replace('текст', 'слог')],
    ['windows-1252', true, FRENCH, 's/café/thé €/', FRENCH.replace('café', 'thé €')],
    ['windows-1251', true, RUSSIAN, 's/текст/слог/', RUSSIAN.replace('текст', 'слог')],
    // The second byte of 表 and of ソ is a backslash.
    ['shift_jis', true, `${JAPANESE}\\`, 's/\\\\/¦/;s/¦/-/;s/文章/文/', `${JAPANESE.replace('文章', '文')}-`],
  ])('%s (a guess: %s) is kept, shown, and undone', async (encoding, guessed, before, script, after) => {
    const [old, now] = [before, after].map((text) => asStored(iconv.encode(text, encoding)));
    const rig = startEngine({ a: old });
    await rig.preview(onContents(script));
    expect(await rig.row('a')).toMatchObject({ encoding, note: guessed ? { code: 'encoding-guess' } : null });
    await rig.applyLatest();
    expect(rig.tree()).toEqual({ a: now });
    await rig.undo();
    expect(rig.tree()).toEqual({ a: old });
  });

  test.each([
    ['broken UTF-8', '\xc3\xa9 \xff\xc3 red \xed\xa0\x80\n'],
    ['bytes that Windows-1252 leaves undefined', 'caf\xe9 \x81\x8d red \x9d\n'],
    ['UTF-8 that breaks far into a large file', `${'\xd0\xb6\n'.repeat(3_000_000)}\xff red`],
  ])('%s stays byte for byte', async (_, text) => {
    const rig = startEngine({ a: bytes(text) });
    await rig.run(onContents('s/red/blue/'));
    expect(fs.readFileSync(`${rig.root}/a`).equals(bytes(text.replace('red', 'blue')))).toBe(true);
  });

  test('a wrong guess that hides a match is said, and can be put right', async () => {
    const rig = startEngine({ a: iconv.encode('Brač\n', 'windows-1250') });
    expect(await rig.preview(onContents('s/Brač/Šolta/'))).toMatchObject({ skipped: 1, totals: { changed: 0 } });
    expect(await rig.row('a')).toMatchObject({ status: 'skipped', note: { code: 'encoding-guess' } });
    await rig.engine.adjust({ kind: 'encoding', path: `${rig.root}/a`, encoding: 'windows-1250' });
    await rig.applyLatest();
    expect(rig.tree()).toEqual({ a: iconv.encode('Šolta\n', 'windows-1250') });
  });

  test('bytes that the named encoding would damage are a problem', async () => {
    const rig = startEngine({ a: bytes('\x82\xa0 \x82 red\xff') });
    await rig.preview(onContents('s/red/blue/'), { options: { encoding: 'shift_jis' } });
    expect(await rig.row('a')).toMatchObject({ status: 'problem', note: { code: 'encoding' } });
  });

  test.each(['nope', 'utf-7', 'base64', 'utf-32'])('the encoding %s is refused by name', async (encoding) => {
    const rig = startEngine({ a: 'red' });
    expect(await rig.preview(onContents('s/red/blue/'), { options: { encoding } })).toMatchObject({
      phase: 'stopped',
      message: expect.stringContaining(encoding),
    });
  });

  test('binary files are listed, with a NUL however late', async () => {
    const rig = startEngine({
      early: '\0red',
      late: `${'red\n'.repeat(3_000_000)}\0`,
      numbers: bytes('\x01\0\x02\0\x03\0\x04\0'),
      wide: iconv.encode('\ufeffred', 'utf-32le'),
    });
    expect(await rig.preview(onContents('s/red/blue/'))).toMatchObject({ skipped: 4, problems: 0, totals: { changed: 0 } });
  });

  test('the search on raw bytes never changes a result, in any encoding', async () => {
    const rig = startEngine({}, { disk: quickDisk });
    const letters = fc.constantFrom('a', 'k', 'K', 's', 'ſ', '\u212a', 'é', 'É', 'ж', 'ソ', '\\', '~', ' ');
    const text = fc
      .array(fc.oneof({ arbitrary: letters, weight: 6 }, fc.constantFrom('\n', '\r\n')), { maxLength: 30 })
      .map((parts) => parts.join(''));
    const file = fc.tuple(
      text,
      fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252', 'koi8-r', 'shift_jis', 'euc-jp'),
      fc.boolean(),
    );
    const find = fc.array(letters, { minLength: 1, maxLength: 2 }).map((parts) => parts.join('').replaceAll('\\', '\\\\'));
    let changed = 0;
    const check = async (files, pattern, ignoreCase, encoding) => {
      layTree(rig.root, Object.fromEntries(files.map(([body, name, addBOM], index) => [index, iconv.encode(body, name, { addBOM })])));
      const editsWith = async (regex) => {
        await rig.preview([], { paths: [] });
        await rig.preview(newRule('replace', { find: regex, replace: '-', regex: true, ignoreCase, target: 'contents' }), {
          options: { encoding },
        });
        return (await rig.rows()).map((row) => [row.edits, row.status === 'problem']);
      };
      const edits = await editsWith(pattern);
      changed += edits.filter(([count]) => count > 0).length;
      // The second branch matches nothing and holds no literal, so no file is ruled out.
      expect(edits).toEqual(await editsWith(`${pattern}|[^\\s\\S]`));
    };
    const files = fc.array(file, { minLength: 12, maxLength: 12 });
    await fc.assert(fc.asyncProperty(files, find, fc.boolean(), fc.constantFrom(null, null, 'shift_jis', 'koi8-r'), check), {
      seed: 6,
      numRuns: 120,
    });
    expect(changed).toBeGreaterThan(100);
  });
});

describe('what a file is besides its bytes', () => {
  onLinux('mode, owner, hard links and extended attributes survive edit and undo', async ({ skip }) => {
    const rig = startEngine({ a: 'red' });
    const file = `${rig.root}/a`;
    if (spawnSync('setfattr', ['-n', 'user.tag', '-v', 'kept', file]).status !== 0)
      skip('setfattr is missing, or the disk has no extended attributes');
    if (process.getuid() === 0) fs.chownSync(file, 1234, 4321);
    fs.chmodSync(file, 0o4751);
    fs.linkSync(file, `${rig.root}/b`);
    const traits = () => {
      const { mode, uid, gid, ino, nlink } = fs.statSync(file);
      return { mode, uid, gid, ino, nlink, tag: execFileSync('getfattr', ['--absolute-names', '-d', file]).toString() };
    };
    const before = traits();
    await rig.run(onContents('s/red/red red/'));
    expect(await rig.row('b')).toMatchObject({ status: 'skipped', note: { code: 'same-file' } });
    expect([rig.tree(), traits()]).toEqual([{ a: 'red red', b: 'red red' }, before]);
    await rig.undo();
    expect([rig.tree(), traits()]).toEqual([{ a: 'red', b: 'red' }, before]);
  });

  onLinux('links are renamed as links, and pipes never opened', async () => {
    const rig = startEngine({ red: 'red', 'red link': { link: 'red' }, 'red loop': { link: '.' } });
    execFileSync('mkfifo', [`${rig.root}/red pipe`]);
    await rig.run([onContents('s/red/red!/'), onNames('s/red /blue /')]);
    expect(rig.tree()).toEqual({ red: 'red!', 'blue link': { link: 'red' }, 'blue loop': { link: '.' }, 'blue pipe': { special: true } });
    expect((await rig.rows({ show: 'skipped' })).map((row) => row.note.code)).toEqual(['link', 'link', 'special']);
  });

  onLinux('a file that is reached twice is edited once', async () => {
    const rig = startEngine({ 'd/e/a': 'x', via: { link: 'd' } });
    await rig.run(onContents('s/x/xx/'), {
      paths: [`${rig.root}/d/e/a`, `${rig.root}/via/e/a`, `${rig.root}/via`, `${rig.root}/d/e`, rig.root],
    });
    expect(rig.tree()).toEqual({ 'd/e/a': 'xx', via: { link: 'd' } });
  });

  onLinux('awkward names are renamed, edited and restored', async () => {
    const names = [
      '\udce9\udcff a',
      'e\u0301 a',
      '👍🏽a',
      'new\nline a',
      '-a',
      `${'語'.repeat(84)}..a`,
      '\ufffd a',
      'dir \udc80/a',
      '__proto__/a',
    ];
    const before = Object.fromEntries(names.map((name) => [name, 'red']));
    const rig = startEngine(before);
    await rig.run([onNames('s/a$/b/'), onContents('s/red/blue/')]);
    expect(rig.tree()).toEqual(Object.fromEntries(names.map((name) => [name.replace(/a$/, 'b'), 'blue'])));
    await rig.undo();
    expect(rig.tree()).toEqual(before);
  });

  onLinux('two names of 255 bytes swap', async () => {
    const [x, y] = ['x'.repeat(255), 'y'.repeat(255)];
    const rig = startEngine({ [x]: '1', [y]: '2' });
    await rig.run(onNames('y/xy/yx/'));
    expect(rig.tree()).toEqual({ [x]: '2', [y]: '1' });
  });
});
