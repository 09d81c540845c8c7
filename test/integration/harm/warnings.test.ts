import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { numberedFiles, workspace } from '../../support/cli';
import { onContents, onNames, startEngine } from '../../support/engine';

const named = (...names) => Object.fromEntries(names.map((name) => [name, name]));
const warningsOf = async (rig) =>
  (await rig.rows({ show: 'warnings' })).flatMap(({ relativePath, warnings }) => warnings.map(({ code }) => `${relativePath}: ${code}`));

/** The warnings of each script in turn, for those that have any. Each must change something. */
async function warningsByScript(rig, scripts) {
  const found = {};
  for (const script of scripts) {
    expect((await rig.preview(onNames(script))).totals.changed, script).toBeGreaterThan(0);
    const warnings = await warningsOf(rig);
    if (warnings.length > 0) found[script] = warnings.join(', ');
  }
  return found;
}

test('an extension that is lost or changed by the way is warned of, and one that is aimed at is not', async () => {
  const rig = startEngine(named('a.b1.mp3', 'c.JPEG', 'v1.2-3'));
  const slips = {
    's/\\d//g': 'a.b1.mp3: extension',
    's/\\./ /g': 'a.b1.mp3: extension, c.JPEG: extension',
    's/^c.*/1.png/': 'c.JPEG: extension',
  };
  const meant = ['s/\\.jpe?g$/.jpg/i', 's/\\.mp3$//', 's/\\.[^.]*$/.txt/', 's/$/.bak/', 's/.*/\\L&/', 's/^/x/'];
  expect(await warningsByScript(rig, [...Object.keys(slips), ...meant])).toEqual(slips);
  await rig.preview(
    newRule('map', {
      rows: [
        ['a.b1.mp3', 'Song'],
        ['c.JPEG', 'c.jpg'],
      ],
    }),
  );
  expect(await warningsOf(rig)).toEqual(['a.b1.mp3: extension']);
});

test('month and minutes are told apart', async () => {
  const rig = startEngine(named('a'));
  const script = (format) => `s/^/\${mtime:${format}}/`;
  const slips = ['yyyy-mm-dd', 'dd.mm.yy HH.mm', 'mm', 'yyyyMMdd_HHMMss', 'HH.MM'].map(script);
  const meant = ['yyyy-MM-dd HH.mm.ss', 'mm.ss', 'MMM yyyy', "yyyy 'mm'", 'HH}h${mtime:mm', 'HH MM-dd'].map(script);
  expect(await warningsByScript(rig, [...slips, ...meant])).toEqual(Object.fromEntries(slips.map((slip) => [slip, 'a: date-format'])));
});

test('companions that are parted are warned of, even those that a filter hides', async () => {
  const rig = startEngine(named('a.cr2', 'a.cr2.xmp', 'f.mkv', 'f.de.srt', 'n.md', 'n.txt'));
  await rig.preview(onNames('s/^/x/'));
  expect(await warningsOf(rig)).toEqual([]);
  await rig.preview(onNames('s/^/x/'), { filters: { include: ['*.cr2', '*.mkv', '*.md'] } });
  expect(await warningsOf(rig)).toEqual(['a.cr2: companions', 'f.mkv: companions']);
  expect((await rig.row('f.mkv')).note.message).toContain('“f.de.srt”');
  await rig.preview(newRule('moveInto', { folder: 'Raw', only: '*.cr2' }));
  expect(await warningsOf(rig)).toEqual(['a.cr2: companions']);
});

test('a second run is warned of on the files that the first changed, until it is undone or they are edited', async () => {
  const rig = startEngine({ a: 'x', b: 'x' });
  const rules = () => [onNames('s/^a/aa/'), onContents('s/x/xx/')];
  const again = async (some = rules()) => {
    await rig.preview(some);
    await rig.engine.refresh({});
    await rig.engine.settled({});
    return warningsOf(rig);
  };
  await rig.run(rules());
  fs.writeFileSync(`${rig.root}/a2`, 'x');
  expect(await again()).toEqual(['aa: repeated', 'b: repeated']);
  expect(await again([onContents('s/x/y/')])).toEqual([]);
  const later = new Date(Date.now() + 60_000);
  fs.utimesSync(`${rig.root}/b`, later, later);
  expect(await again()).toEqual(['aa: repeated']);
  await rig.undo();
  expect(await again()).toEqual([]);
});

test('a place elsewhere is not built inside the given folder', async () => {
  const rig = startEngine(named('a'));
  for (const folder of ['/srv/x', '~', '~/x', 'C:\\x', '\\\\nas\\x', '%USERPROFILE%/x']) {
    expect(await rig.preview(newRule('moveInto', { folder })), folder).toMatchObject({ phase: 'invalid', faults: [{ field: 'folder' }] });
  }
  expect(await rig.preview(newRule('moveInto', { folder: '~old' }))).toMatchObject({ phase: 'ready', warned: 0 });
  await rig.preview(onNames('s|^|~/|', { part: 'path' }));
  expect(await warningsOf(rig)).toEqual(['a: tilde-folder']);
});

test('where nothing matches, the cause is named if a small change would match', async () => {
  const rig = startEngine({ 'a.png': 'One (1)\ntwo\n' });
  const inText = (fields) => newRule('replace', { replace: 'x', target: 'contents', ...fields });
  const hints = [
    [newRule('replace', { find: '*.png', replace: '*.jpg', part: 'stem' }), 'try-wildcard'],
    [inText({ find: '\\)\\ntwo', regex: true }), 'try-whole-file'],
    [onContents('s/\\)\\ntwo/x/'), 'try-whole-file'],
    [inText({ find: '\\d' }), 'try-regex'],
    [inText({ find: 'One (1)', regex: true }), 'try-plain'],
    [inText({ find: 'one' }), 'try-any-case'],
    [onContents('s/one/x/g'), 'try-any-case'],
    [inText({ find: 'three' }), undefined],
    [inText({ find: 'One' }), undefined],
  ];
  for (const [rule, code] of hints) {
    await rig.preview(rule);
    const hint = await rig.engine.hint({});
    expect(hint?.code, JSON.stringify(rule)).toBe(code);
    if (hint) expect(await rig.preview(hint.mended)).toMatchObject({ totals: { changed: 1 } });
  }
});

describe('on the command line', () => {
  test('warnings are summed up, stop nothing, and are all in the JSON', () => {
    const { run, json, root } = workspace(numberedFiles(50, (number) => `${number}.mkv`));
    const call = ['replace', '.', ' ', 't', '--in', 'names'];
    const { warnings, changes } = json(...call);
    expect(warnings).toHaveLength(50);
    expect(warnings[0]).toEqual({ path: `${root}/0.mkv`, code: 'extension', message: changes[0].warning.message });
    const { status, stderr } = run(...call, '--apply');
    expect([status, stderr.match(/^warning: /gm).length]).toEqual([0, 5]);
    expect(stderr).toContain('45 more such warnings');
  });

  test('a hint names its flag', () => {
    const { run, json, root } = workspace({ a: 'One' });
    expect(run('replace', 'one', 'x', 't')).toMatchObject({ status: 0, stderr: expect.stringContaining('Add --ignore-case.') });
    expect(run('extract', '--matches', 'e\\nx', 't').stderr).toContain('Add --whole-file.');
    expect(json('replace', 'one', 'x', 't').warnings).toMatchObject([{ path: `${root}/a`, code: 'try-any-case' }]);
  });

  test.each([
    ['Before,After', [], 'Before y', /taken for a header/],
    ['before,after', [], 'Before y', /taken for a pair/],
    ['Before,After', ['--header', 'no'], 'After y', /^Applied/],
    ['Before,Later', ['--header', 'yes'], 'Before y', /^Applied/],
    ['Before,Later', [], 'Later y', /taken for a pair/],
  ])('the first row %s, with %j', (first, flags, after, said) => {
    const { run, tree } = workspace({ a: 'Before x' }, { 'p.csv': `${first}\nx,y\n` });
    expect(run('replace', '--pairs', 'p.csv', 't', '--apply', ...flags).stderr).toMatch(said);
    expect(tree()).toEqual({ a: after });
  });

  test('one long line gives all its matches, in order with the lines around it', () => {
    const numbers = Array.from({ length: 35_000 }, (_, index) => index);
    const { run } = workspace({ a: `7\n${numbers.join(' ')}\n8\n` });
    const rows = ['file,line,match', 'a,1,7', ...numbers.map((number) => `a,2,${number}`), 'a,3,8', ''];
    expect(run('extract', '--matches', '\\d+', '--csv', 't').stdout).toBe(rows.join('\n'));
  });
});

test('a string whose PHP length no longer holds is told, also at the end of a file that is read in pieces', async () => {
  const line = 'a:1:{i:0;s:4:"acme";}\n';
  const filler = 'acme is "here" at 10:00\n'.repeat(400_000);
  const { preview, rows } = startEngine({ 'large.sql': filler + line, 'plain.sql': filler, 'small.sql': line });
  await preview(onContents('s/acme/zenith/'));
  expect((await rows()).map(({ warnings }) => warnings.map(({ code }) => code))).toEqual([['php-length'], [], ['php-length']]);
});
