import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { parse, postprocess, preprocess } from 'micromark';
import { describe, expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { findReferences } from '../../../electron/engine/formats/links/kinds/markdown';
import { onContents, onNames, startEngine } from '../../support/engine';
import { seededRandom } from '../../support/random';

const LINKS = { options: { updateLinks: true } };
const onPaths = (script) => onNames(script, { part: 'path' });
const both = (find, replace) => newRule('replace', { find, replace, target: 'both' });

/** In a path or a text, `«old|new»` is what the batch must change. All else must stay. */
const side = (files, index) => JSON.parse(JSON.stringify(files).replace(/«([^|»]*)\|([^»]*)»/g, (_, ...sides) => sides[index]));

async function expectChanges(rules, files, recipe = {}) {
  const { root, run, tree } = startEngine(side(files, 0));
  await run(rules, { ...LINKS, ...recipe });
  const isFile = ([path]) => !path.endsWith('/');
  expect(Object.fromEntries(Object.entries(tree()).filter(isFile))).toEqual(side(files, 1));
  return root;
}

describe('aliases', () => {
  test('paths and baseUrl, through extends and references, though an extended package is not installed', () =>
    expectChanges(onPaths('s/Cart/basket/;s#^src/parts/#src/ui/#;s#^src/far#far#;s#^src/firebase#src/fire#;s#d/index#d/main#'), {
      'tsconfig.json': '{"files":[],"references":[{"path":"./config/app.json"}]}',
      'config/app.json': '{"extends":["@vue/tsconfig","../tsconfig.base"],"include":["../src/**/*"],}',
      'tsconfig.base.json':
        '{ // "x"\n"compilerOptions":{"baseUrl":"src","paths":{"@/*":["gone/*","./*"],"@parts/*":["«parts|ui»/*"],"shop":["«Cart|basket»"]}}}',
      'package.json': '{"dependencies":{"firebase":"1"},"main":"src/«Cart|basket».ts","imports":{"#s/*":{"types":"./src/*.ts"}}}',
      'src/«Cart|basket».ts': '',
      'src/«Cart|basket».svg': '',
      'src/«parts|ui»/a.ts': '',
      'src/d/«index|main».ts': '',
      '«src/|»far.ts': '',
      'src/«firebase|fire».ts': '',
      'src/m.ts': `import '@/«Cart|basket»'; import '@/«Cart|basket».js'; import '«Cart|basket»'; import '#s/«Cart|basket»'; import 'shop';
        import '@parts/a'; import '@/«parts|ui»/a'; import '@/d«|/main»'; import '«@|..»/far'; import 'firebase'; import '@shop/Cart';`,
      'src/v.vue': '<img src="@/«Cart|basket».svg"><script>import c from "@/«Cart|basket»"</script>',
    }));

  test('$lib, routes and the files that a site serves', () =>
    expectChanges(onPaths('s/Logo/logo/;s#routes/Nav#lib/Nav#;s/about/team/'), {
      'svelte.config.js': '',
      'static/«Logo|logo».svg': '',
      'src/lib/«Logo|logo».svelte': '',
      'src/routes/«about|team»/+page.svelte': '',
      'src/«routes|lib»/Nav.svelte':
        '<script>import L from "$lib/«Logo|logo».svelte"</script><img src="/«Logo|logo».svg"><a href="/«about|team»"></a><a href="./+x"></a>',
    }));
});

test('Sass partials keep their style and their namespace', () =>
  expectChanges(onNames('s/colors/palette/;s/reset/base/;s/^_index/_all/'), {
    's/_«colors|palette».scss': '',
    's/_«reset|base».scss': '',
    's/m/_«index|all».scss': '',
    's/a.scss': `@use '«colors'|palette' as colors»; @use "_«colors|palette»" as c; @use './«reset|base»'; @use 'sass:math';
      @import 'm«|/all»', "«reset|base».scss"; a { b: colors.$red; c: url(//host/a.png) }`,
    's/deep/b.sass': '@import «reset|base»\n',
  }));

describe('Python', () => {
  const runs = (root) => execFileSync('python3', ['-B', 'main.py'], { cwd: root, encoding: 'utf8' }).replaceAll('\r', '');
  const withPython = test.runIf(spawnSync('python3', ['--version']).status === 0);

  withPython('every form of import, with local names kept', async () => {
    const root = await expectChanges(onPaths('s/cart/basket/;s/total/sum_up/;s/^tool/kit/;s#shop/tax#shop/law/tax#;s/json/data/'), {
      'shop/__init__.py': 'from .«total|sum_up» import total\nfrom .«cart|basket» import X\nY = «cart|basket».X\n',
      'shop/«cart|basket».py': 'X = 1\n',
      'shop/«total|sum_up».py': 'def total(): return 2\n',
      'shop/law/__init__.py': '',
      'shop/«|law/»tax.py': 'from «.|..» import «cart|basket as cart»\nX = cart.X\n',
      'shop/«json|data».py': '',
      'shop/a.py':
        '«|from .law import tax\n»from . import (\n    «cart|basket as cart»,  # why\n«    tax,\n|»)\nimport json\nX = cart.X + tax.X\n',
      '«tool|kit».py': 'X = 3\n',
      'main.py': `import «tool|kit as tool», shop.«cart|basket», shop.«cart|basket» as c
from shop import total, «cart|basket» as d, a
if True: from shop.«cart|basket» \\
  import X
print(tool.X, shop.«cart|basket».X, f"{shop.«cart|basket».X}", c.X, total(), d.X, a.X, X)
`,
    });
    expect(runs(root)).toBe('3 1 1 1 2 1 2 1\n');
  });

  withPython('a package gets another name', async () => {
    const files = {
      '«shop|store»/__init__.py': '',
      '«shop|store»/cart.py': 'X = 1\n',
      'other.py': 'import «shop.cart|store.cart, store as shop»\nX = vars(shop)["cart"].X\n',
      'main.py': 'import «shop|store».cart, other\nprint(«shop|store».cart.X, other.X)\n',
    };
    expect(runs(await expectChanges(onNames('s/shop/store/'), files, { filters: { kinds: 'both' } }))).toBe('1 1\n');
  });

  test('a rule that renames the local name too needs no alias', () =>
    expectChanges(both('cart', 'basket'), {
      '«cart|basket».py': 'def «cart|basket»_sum(): pass\n',
      'main.py': 'import «cart|basket»\nfrom «cart|basket» import «cart|basket»_sum\n«cart|basket».«cart|basket»_sum()\n',
    }));

  test('a name that cannot be imported is a problem', async () => {
    const { preview, rows } = startEngine({ 'my_cart.py': '', 'main.py': 'import my_cart\n' });
    await preview(onNames('s/_/-/'), LINKS);
    expect((await rows({ show: 'problems' })).map(({ note }) => note.message)).toEqual([expect.stringMatching(/“my-cart” is no name/)]);
  });
});

// Windows forbids a quotation mark in a name.
test.skipIf(process.platform === 'win32')('notebooks, canvases and a vault’s links by name', () =>
  expectChanges(onNames('s/^té/"chai"/;s/cart/basket/'), {
    'v/.obsidian/app.json': '{}',
    'v/n/«té|"chai"».md': '',
    'v/«cart|basket».py': '',
    'v/far/a.md': '[t](«t%C3%A9|%22chai%22».md)',
    'v/far/b.canvas': '{"nodes":[{"file":"n/«t\\u00e9|\\"chai\\"».md"},{"text":"\\"a\\"\\n[[«té|\\"chai\\"»]]"}]}',
    'v/n.ipynb': `{"cells":[{"source":["\\t\\n","[t](n/«té|%22chai%22».md)"],"cell_type":"markdown"},
      {"cell_type":"code","source":["import «cart|basket as cart»"]},{"cell_type":"code","source":["cart.X"]}]}`,
  }),
);

test('a site’s pages, unless front matter gives the address', () =>
  expectChanges(onNames('s/^Set/set/;s/^index/intro/'), {
    'docs/guide/«Set|set»up.md': '',
    'docs/guide/«Set|set»tled.md': '---\nslug: Settled\n---\n',
    'docs/api/«index|intro».md': '',
    'docs/guide/b.md': '[](«Set|set»up) [](../«Set|set»up/) [](Settled) [](/api/«|intro»)',
    'docs/a.md':
      '[](/guide/«Set|set»up.html#x) [](guide/«Set|set»up/)\n\n[^a]: [](guide/«Set|set»up.md)\n\n!!! note\n\n    [](guide/«Set|set»up.md)\n',
  }));

test('Markdown has its links where a full CommonMark parser finds them', () => {
  const random = seededRandom(1);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const leads = ['', '', '', '\n', '\n', '> ', '- ', '1. ', '  ', '    ', '\t', '> - ', '# '];
  const bodies = [
    '[a](@)',
    '![a [b](@)](<@> "t")',
    '[[x] y](@(1))',
    '`[c](@)`',
    '`` ` `` [d](@)',
    '\\[e](@)',
    '[f [g](@)](@)',
    '```',
    '~~~',
    'text',
  ];
  for (let round = 0; round < 300; round++) {
    let count = 0;
    const lines = Array.from({ length: 8 }, () => pick(leads) + pick(bodies).replace(/@/g, () => `f${count++}`));
    const text = lines.join('\n');
    const theirs = postprocess(
      parse()
        .document()
        .write(preprocess()(text, undefined, true)),
    )
      .filter(([step, { type }]) => step === 'enter' && type === 'resourceDestinationString')
      .map(([, { start, end }]) => text.slice(start.offset, end.offset));
    expect(
      findReferences(text, 'a.md').map(({ start, end }) => text.slice(start, end)),
      text,
    ).toEqual(theirs);
  }
});

describe('links that no single move explains', () => {
  test('a link to a folder follows its contents, if all of them go one way', () =>
    expectChanges(onPaths('s#^docs/#guide/#;s#^half/a#other/a#'), {
      '«docs|guide»/sub/b.md': '',
      '«docs|guide»/a.md': '[](sub/)',
      '«half|other»/a.txt': '',
      'half/b.txt': '',
      'README.md': '[](«docs|guide»/sub/) [](half/)',
    }));

  test('a content rule leaves a link whose file stays', async () => {
    await expectChanges(both('cat', 'dog'), { 'cat/x.md': '', 'n.md': '[«cat|dog»](cat/x.md)' });
    await expectChanges(onContents('s/\\[cat.*/[dog](dog\\/x.md)/'), { 'cat/x.md': '', 'n.md': '[«cat|dog»](cat/x.md)' });
  });

  test('a hard-linked note that needs two texts is a problem', async () => {
    const { root, preview, rows } = startEngine({ 'a/n.md': '![](p.png)', 'a/p.png': '', 'b/p.png': '' });
    fs.linkSync(`${root}/a/n.md`, `${root}/b/n.md`);
    await preview(onPaths('s#a/p#a/q#'), LINKS);
    expect((await rows({ show: 'problems' })).map(({ note }) => note.message)).toEqual([expect.stringMatching(/hard link.*b\/n.md/)]);
    expect((await preview(onNames('s/^p/q/'), LINKS)).problems).toBe(0);
  });

  test('links that the rules mend are not counted as broken', async () => {
    const { engine, preview } = startEngine({ 'old.md': '', 'a.md': '[](old.md)' });
    const count = async (rule) => (await engine.brokenLinks({ previewId: (await preview(rule)).previewId, maxFiles: 100 })).count;
    expect([await count(both('old', 'new')), await count(both('old', 'new one'))]).toEqual([0, 1]);
  });
});
