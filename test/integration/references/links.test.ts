import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { workspace } from '../../support/cli';
import { onContents, onNames, startEngine } from '../../support/engine';
import { seededRandom } from '../../support/random';
import { layTree, readTree, tempFolder } from '../../support/tree';

const LINKS = { options: { updateLinks: true } };
const FOLDERS = { filters: { kinds: 'both' } };
const PAGE = { start: 0, count: 100, context: 0 };
const map = (pairs) => newRule('map', { rows: Object.entries(pairs) });
const onPaths = (script) => onNames(script, { part: 'path' });

/** Applies with links, and checks the whole tree then and after undo. */
async function expectMended(before, rules, after, recipe = {}) {
  const { run, tree, undo } = startEngine(before);
  await run(rules, { ...recipe, options: { ...LINKS.options, ...recipe.options } });
  expect(tree()).toEqual(after);
  await undo();
  expect(tree()).toEqual(before);
}

/** One referrer, whose lines are given as they are and as they must become, and files that only get new names. */
function expectLines(referrer, lines, renames, staying = []) {
  const tree = (side) => ({
    ...Object.fromEntries([...Object.entries(renames).map((pair) => pair[side]), ...staying].map((name) => [name, ''])),
    [referrer]: lines.map((line) => `${[line].flat()[side] ?? [line].flat()[0]}\n`).join(''),
  });
  const rows = Object.entries(renames).map(
    ([from, to]) => `s\x01^${from.replace(/[.()$]/g, '\\$&')}$\x01${to.replace(/[&$]/g, '\\$&')}\x01;t`,
  );
  return expectMended(tree(0), onPaths(rows.join('\n')), tree(1));
}

describe('kinds of link', () => {
  test('Markdown', () =>
    expectLines(
      'a.md',
      [
        [
          '[t](old.md#top "T") ![p](./p.png?v=1) [see [1]](old.md)',
          '[t](n%20%281%29%23%25.md#top "T") ![p](./ü&q.png?v=1) [see [1]](n%20%281%29%23%25.md)',
        ],
        [
          '[t](<old.md>) <img src="p.png"> [k](k\\(1\\).md) [k](k(1).md)',
          '[t](<n (1)%23%25.md>) <img src="ü&amp;q.png"> [k](k\\(2\\).md) [k](k(2).md)',
        ],
        ['[é](%C3%A9.md) [root](/p.png)', '[é](%C3%A8.md) [root](/ü&q.png)'],
        'old.md `[c](old.md)` [w](https://example.com/old.md) [gone](x/old.md) [OLD](OLD.md) \\[e](old.md) <!-- [c](old.md) -->',
        '\n```\n[c](old.md) [[old]]\n```\n\n    [c](old.md)\n\n[^note]: old.md\n',
        ['> [r]:\n> p.png "T"', '> [r]:\n> ü&q.png "T"'],
      ],
      { 'old.md': 'n (1)#%.md', 'p.png': 'ü&q.png', 'k(1).md': 'k(2).md', 'é.md': 'è.md' },
    ));

  test('wiki links', () =>
    expectLines(
      'n/a.md',
      [
        [
          '[[Plan]] [[plan#Q1|it]] [[x/Plan.md]] | [[Plan\\|it]] | ![[p.png]]',
          '[[Road map]] [[Road map#Q1|it]] [[x/Road map.md]] | [[Road map\\|it]] | ![[q.png]]',
        ],
        ['[[Moved]] [[Unique]] [[../x/Plan]]', '[[Moved]] [[z/Unique]] [[../x/Road map]]'],
        '[[Planet]] `[[Plan]]` [[Twin]] [[#Plan]]',
      ],
      { 'x/Plan.md': 'x/Road map.md', 'p.png': 'q.png', 'Moved.md': 'y/Moved.md', 'y/Other.md': 'y/Unique.md', 'x/Twin.md': 'x/One.md' },
      ['z/Unique.md', 'y/Twin.md'],
    ));

  test('HTML, with its styles and scripts', () =>
    expectLines(
      'i.html',
      [
        [
          `<A HREF=p.png><img src='p.png#x' srcset="p.png 1x,p.png, o.png 2x">`,
          `<A HREF=it%27s,1.png><img src='it%27s,1.png#x' srcset="it's%2C1.png 1x,it's%2C1.png, o.png 2x">`,
        ],
        [
          '<video poster = " a&amp;b.png "></video><a href="my file.txt">',
          '<video poster = " a&amp;c.png "></video><a href="your file.txt">',
        ],
        ['<p style="background:url(&quot;p.png&quot;)">p.png</p>', `<p style="background:url(&quot;it's,1.png&quot;)">p.png</p>`],
        ['<style>a{b:url(p.png)}/* url(p.png) */</style>', '<style>a{b:url(it%27s,1.png)}/* url(p.png) */</style>'],
        [
          '<script type="module">import "./m.js"; "<img src=p.png>"</script>',
          '<script type="module">import "./n.js"; "<img src=p.png>"</script>',
        ],
        ['<a href="d/">', '<a href="d/home.html">'],
        '<!-- <img src="p.png"> --><a href="//host/p.png" title="p.png"><textarea><img src="p.png"></textarea>',
      ],
      { 'p.png': "it's,1.png", 'a&b.png': 'a&c.png', 'my file.txt': 'your file.txt', 'm.js': 'n.js', 'd/index.html': 'd/home.html' },
      ['o.png'],
    ));

  test('a page with a base, SVG and CSS', async () => {
    const renames = { 'd/p.png': 'd/q (1).png', 'p.png': 'r.png' };
    await expectLines('i.html', [['<base href="d/"><img src="p.png">', '<base href="d/"><img src="q%20(1).png">']], renames);
    await expectLines(
      'i.svg',
      [['<svg><image xlink:href="p.png"/><a fill="url(#p)"/></svg>', '<svg><image xlink:href="r.png"/><a fill="url(#p)"/></svg>']],
      renames,
    );
    const styles = [
      [
        '@import "p.png" print; a{b:URL( d/p.png );c:url("d/p.png")}',
        '@import "r.png" print; a{b:URL( d/q%20%281%29.png );c:url("d/q%20(1).png")}',
      ],
      ['a{b:image-set("p.png" 1x);content:"p.png"}', 'a{b:image-set("r.png" 1x);content:"p.png"}'],
    ];
    await expectLines('s.css', styles, renames);
  });

  test('imports', () =>
    expectLines(
      'a.ts',
      [
        [
          `import a from './A'; export * from "./A.js"; import type B from './A.ts';`,
          `import a from './it\\'s'; export * from "./it's.js"; import type B from './it\\'s.ts';`,
        ],
        [
          "type T = import('./T').T; require('./j.json'); import(`./A`); vi.mock('./A');",
          "type T = import('./U').T; require('./k.json'); import(`./it's`); vi.mock('./it\\'s');",
        ],
        [
          "import './d'; import './e/'; import './i.svg?raw'; new URL('i.svg', import.meta.url);",
          "import './d/main'; import './f/'; import './o.svg?raw'; new URL('o.svg', import.meta.url);",
        ],
        ["import './js.js'; import './shadowed';", "import './js.js'; import './shadowed/index';"],
        "import './grown'; import 'A'; import '@/A'; import './gone'; f('./A'); // import './A'",
      ],
      {
        ...{ 'A.ts': "it's.ts", 'T.d.ts': 'U.d.ts', 'j.json': 'k.json', 'd/index.ts': 'd/main.ts', 'e/index.js': 'f/index.js' },
        ...{ 'i.svg': 'o.svg', 'js.js': 'js.ts', 'grown.ts': 'grown/index.ts', 'other.ts': 'shadowed.ts' },
      },
      ['shadowed/index.ts', 'd/x', 'e/x'],
    ));

  test('playlists and cue sheets', async () => {
    const renames = { 'cd/01.mp3': 'cd/1 é.mp3', 'a b.mp3': 'c d.mp3', 'x.wav': '#y z.wav' };
    const entries = [
      '#EXTINF:1,cd/01.mp3',
      ['cd\\01.mp3\r', 'cd\\1 é.mp3\r'],
      ['a%20b.mp3', 'c%20d.mp3'],
      ['x.wav', '.\\#y z.wav'],
      'http://host/x.wav',
    ];
    await expectLines('p.m3u8', entries, renames);
    await expectLines(
      'p.cue',
      [['FILE "a b.mp3" MP3', 'FILE "c d.mp3" MP3'], ['FILE cd/01.mp3 MP3', 'FILE "cd/1 é.mp3" MP3'], 'TITLE "x.wav"'],
      renames,
    );
  });

  test('symbolic links: relative, absolute, moved, passed through, and broken already', async () => {
    const { root, run, tree, undo } = startEngine();
    const before = {
      'd/a': 'x',
      near: { link: 'd/a' },
      far: { link: `${root}/d/a` },
      goes: { link: 'b' },
      b: '',
      way: { link: 'd' },
      dead: { link: 'd/x' },
    };
    layTree(root, { ...before, 'i.md': '[t](way/a)' });
    await run(onNames('s/^d$/e/;s/^a$/c/;s|^goes|sub/goes|'), { ...LINKS, ...FOLDERS });
    const links = {
      near: { link: 'e/c' },
      far: { link: `${root}/e/c` },
      'sub/goes': { link: '../b' },
      way: { link: 'e' },
      dead: { link: 'd/x' },
    };
    expect(tree()).toEqual({ 'e/c': 'x', b: '', 'i.md': '[t](way/c)', ...links });
    await undo();
    expect(tree()).toEqual({ ...before, 'i.md': '[t](way/a)' });
  });

  test('a file keeps its encoding, its mark and its line endings', () => {
    const wide = (name) => Buffer.from(`\ufeff😀\r\n[t](${name})\r\n`, 'utf16le');
    const legacy = (name) => Buffer.from(`<meta charset="windows-1252">\xe9<a href="${name}">`, 'latin1');
    const tree = (name, address) => ({ [name]: '', 'w.md': wide(name), 'm.md': `\ufeff[t](${name})`, 'l.html': legacy(address) });
    return expectMended(tree('a.txt', 'a.txt'), onNames('s/^a/日/'), tree('日.txt', '%E6%97%A5.txt'));
  });
});

describe('the batch', () => {
  test('globs, depth and named files choose what is renamed, not what is mended; ignored files stay', async () => {
    const tree = (name) => ({ [name]: '', 'deep/b.md': `![](../${name})`, '.gitignore': 'built\n', 'built/c.md': '![](../a.png)' });
    await expectMended(tree('a.png'), onNames('s/^/x/'), tree('xa.png'), { filters: { include: ['*.png'], exclude: ['deep'], depth: 1 } });
    const { root, run, tree: read } = startEngine(tree('a.png'));
    await run(onNames('s/^/x/'), { ...LINKS, paths: [`${root}/a.png`] });
    expect(read()).toEqual(tree('xa.png'));
  });

  test('links compose with content rules, also where both touch the same text', async () => {
    const both = newRule('replace', { find: 'old', replace: 'new one', target: 'both' });
    await expectMended({ 'old.md': '', 'a.md': 'old [old](old.md#old)' }, both, {
      'new one.md': '',
      'a.md': 'new one [new one](new%20one.md#new one)',
    });
    const rules = [onNames('s/^([bc])/x$1/'), onContents('s/^- (.*)$/* $1!/;s/b\\.md#1/c.md#1/')];
    const tree = (prefix, text) => ({ [`${prefix}b.md`]: '', [`${prefix}c.md`]: '', 'a.md': text });
    await expectMended(tree('', '- [t](b.md) [u](c.md)\n\n[v](b.md#1)\n'), rules, tree('x', '* [t](xb.md) [u](xc.md)!\n\n[v](xc.md#1)\n'));
  });

  test('each link has a tick, in a file that the rules never saw too', async () => {
    const { engine, root, preview, applyLatest, tree } = startEngine({
      'a.png': '',
      'b.md': '![](a.png) ![](a.png)',
      'c.md': '![](a.png)',
      l: { link: 'a.png' },
    });
    await preview(onNames('s/a/z/'), { ...LINKS, filters: { include: ['*.png'] } });
    for (const name of ['b.md', 'l']) {
      const { blocks } = await engine.diff({ path: `${root}/${name}`, ...PAGE });
      await engine.adjust({ kind: 'tickChanges', path: `${root}/${name}`, ids: [blocks[0].changes[0].id], ticked: false });
      await engine.settled({});
    }
    await engine.adjust({ kind: 'tick', paths: [`${root}/c.md`], ticked: false });
    expect(await engine.brokenLinks({ previewId: (await engine.settled({})).previewId, maxFiles: 100 })).toEqual({ count: 1 });
    await applyLatest();
    expect(tree()).toEqual({ 'z.png': '', 'b.md': '![](a.png) ![](z.png)', 'c.md': '![](a.png)', l: { link: 'a.png' } });
  });

  test('a file whose own rename is skipped stays, and is mended; a numbered name is followed', async () => {
    const before = { 'a.md': '[](b.md) [](a.md)', 'b.md': '', 'taken.md': '' };
    const rule = map({ 'a.md': 'taken.md', 'b.md': 'c.md' });
    await expectMended(before, rule, { 'a.md': '[](c.md) [](a.md)', 'c.md': '', 'taken.md': '' }, { options: { onConflict: 'skip' } });
    const numbered = { 'taken (2).md': '[](c.md) [](taken%20%282%29.md)', 'c.md': '', 'taken.md': '' };
    await expectMended(before, rule, numbered, { options: { onConflict: 'number' } });
  });

  test('a link that cannot be mended is a problem, and a file that cannot be parsed is named', async () => {
    const { root, preview, rows } = startEngine({ 'a.md': '', 'wiki.md': '[[a]]', 'locked.md': '[](a.md)', 'bad.js': "import './a.md' {" });
    fs.chmodSync(`${root}/locked.md`, 0o444);
    await preview(map({ 'a.md': 'b#c.md' }), LINKS);
    const said = async (show) => (await rows({ show })).map(({ relativePath, note }) => `${relativePath}: ${note.message}`);
    expect(await said('problems')).toEqual([expect.stringMatching(/^locked.*read-only/), expect.stringMatching(/^wiki.*“#” of b#c/)]);
    expect(await said('skipped')).toEqual([expect.stringMatching(/^bad.js: Its links are not followed. It has a syntax error/)]);
  });

  test('links follow files that are moved to a destination, and copies refuse them', async () => {
    const { root, run, preview, tree } = startEngine({ 'in/a.md': '![](p.png)', 'in/p.png': '' });
    const recipe = (move) => ({
      paths: [`${root}/in`],
      filters: { include: ['*.png'] },
      options: { updateLinks: true, out: `${root}/out`, move },
    });
    expect((await preview(onNames('s/p/q/'), recipe(false))).message).toMatch(/^Links are not updated in copies/);
    await run(onNames('s/p/q/'), recipe(true));
    expect(tree()).toEqual({ 'in/a.md': '![](../out/q.png)', 'out/q.png': '' });
  });

  test('without the option nothing is mended, and a preview says what would break', () => {
    const { run, tree } = workspace({ 'a.md': '[](b.md) [](b.md) [](c.md)', 'b.md': '', 'c.md': '' });
    expect(run('rename', 's/b/z/', 't').stderr).toContain(
      '2 links lead to or from these files, and would break. --update-links mends them.',
    );
    run('rename', 's/b/z/', 't', '--apply');
    expect(tree()).toEqual({ 'a.md': '[](b.md) [](b.md) [](c.md)', 'z.md': '', 'c.md': '' });
  });

  test('after random moves, swaps and renamed folders, every link leads to the file that it led to', async () => {
    const { run } = startEngine();
    for (let seed = 0; seed < 6; seed++) {
      const random = seededRandom(seed);
      const pick = (items) => items[Math.floor(random() * items.length)];
      const places = ['', 'p/', 'p/q/', 'r s/'].flatMap((folder) => ['a.md', 'b (1).md', 'c#%.md'].map((name) => folder + name));
      const address = (from, to) =>
        path.posix.relative(path.dirname(from), to).replace(/[ #%()]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
      const files = Object.fromEntries(
        places.map((own, id) => [own, `${id}\n${places.map((to, other) => `[${other}](${address(own, to)})\n`).join('')}`]),
      );
      const root = layTree(tempFolder(), files);
      const shuffled = [...places].sort(() => random() - 0.5);
      const moves = places.map((from, at) => `s|^${from.replace(/[().]/g, '\\$&')}$|${pick(['', '', 'new/'])}${shuffled[at]}|;t`);
      await run(onPaths(moves.join('\n')), { ...LINKS, paths: [root] });
      await run(onNames('s/^p$/r s/;t;s/^r s$/p/;s/^q$/Q!/'), { ...LINKS, ...FOLDERS, paths: [root] });
      const after = Object.entries(readTree(root)).filter(([name]) => name.endsWith('.md'));
      const reached = after.flatMap(([own, text]) =>
        [...text.matchAll(/\[(\d+)\]\((.*)\)/g)].map(([, id, to]) =>
          fs.readFileSync(path.join(root, own, '..', decodeURIComponent(to)), 'utf8').startsWith(`${id}\n`),
        ),
      );
      expect(reached, `seed ${seed}`).toEqual(Array(places.length ** 2).fill(true));
    }
  });
});
