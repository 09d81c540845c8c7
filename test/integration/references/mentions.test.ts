import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { workspace } from '../../support/cli';
import { onContents, onNames, startEngine } from '../../support/engine';

/**
 * Files are texts in which «old→new» marks what must be mended, and names may hold it too. `told` lists the warnings' places.
 * The whole tree is checked, and again after undo.
 */
async function expectMentions(
  files,
  script,
  told = [],
  recipe = {},
  rules = [onNames(script, { part: recipe.filters ? 'name' : 'path' })].flat(),
) {
  const side = (group) => (text) => text.replace(/«(.*?)→(.*?)»/g, group);
  const treeOf = (pick) => Object.fromEntries(Object.entries(files).map((pair) => pair.map(pick)));
  const withoutFolders = (tree) => Object.fromEntries(Object.entries(tree).filter(([name]) => !name.endsWith('/')));
  const { preview, rows, applyLatest, tree, undo } = startEngine(treeOf(side('$1')));
  await preview(rules, { ...recipe, options: { updateLinks: true, ...recipe.options } });
  const places = (await rows()).flatMap((row) =>
    row.warnings.filter(({ code }) => code === 'mention').map(({ line }) => `${row.relativePath}:${line}`),
  );
  expect(await applyLatest()).toMatchObject({ kind: 'done' });
  expect(withoutFolders(tree())).toEqual(treeOf(side('$2')));
  expect(places.sort()).toEqual(told.sort());
  await undo();
  expect(tree()).toEqual(treeOf(side('$1')));
}

describe('sure mentions', () => {
  test('an alias that is called like a renamed folder keeps its name', () =>
    expectMentions(
      {
        'src/«parts→ui»/«Cart→basket».js': '',
        'src/«parts→ui»/list.js': '',
        'vite.config.js': "export default { alias: { '@parts': './src/«parts→ui»' } };\n",
        'src/m.js': "import '@parts/«Cart→basket».js';\nimport '@parts/list.js';\n",
      },
      's/parts/ui/;s/Cart/basket/',
    ));

  test('C and its build files', () =>
    expectMentions(
      {
        'src/ring«-→_»buf.c': '#include "ring«-→_»buf.h"\n#include <rb/ring«-→_»api.h>\nint x = ring-buf.c; // ring-buf.h\n',
        'include/ring«-→_»buf.h': '',
        'include/rb/ring«-→_»api.h': '',
        Makefile: 'OBJS = src/ring«-→_»buf.o $(OUT)/ring«-→_»buf.o\nring-buf: $(srcdir)/src/ring«-→_»buf.c\n\tsrc/ring-buf\n',
        'CMakeLists.txt': 'add_library(ring-buf ${CMAKE_CURRENT_SOURCE_DIR}/src/ring«-→_»buf.c)\n',
        'src/meson.build': "library('ring-buf', 'ring«-→_»buf.c')\n",
        'a.vcxproj': '<ClCompile Include="src\\ring«-→_»buf.c" />\n',
      },
      's/-/_/g',
      ['src/ring-buf.c:3'],
    ));

  test('the header beside a file comes first, and a system header is not the project’s', () =>
    expectMentions(
      {
        'a/«util→tool».h': '',
        'a/«string→text».h': '',
        'a/x.c': '#include "«util→tool».h"\n#include <string.h>\n',
        'b/util.h': '',
        'b/x.c': '#include "util.h"\n',
      },
      's#a/util#a/tool#;s/string/text/',
    ));

  test('LaTeX, with the folders of its pictures', () =>
    expectMentions(
      {
        'main.tex': '\\graphicspath{{fig/}}\n\\input{parts/«Plot→plot»s}\n\\bibliography{x,«Plot→plot»ted}\n% \\input{parts/Plots.tex}\n',
        'parts/«Plot→plot»s.tex': '\\includegraphics[width=2cm]{«Plot→plot»} Plot\n',
        '«Plot→plot»ted.bib': '',
        'fig/«Plot→plot».png': '',
        'old/Plot.png': '',
      },
      '/^old/!s/Plot/plot/',
      ['main.tex:4'],
    ));

  test('Sphinx', () =>
    expectMentions(
      {
        'docs/index.rst':
          '.. toctree::\n   :maxdepth: 2\n\n   «api→ref»\n   api <more/«api→ref»>\n\napi\n\nSee :doc:`api </«api→ref»>`.\n\n' +
          '.. literalinclude:: ../pkg/«api→ref».py\n.. automodule:: pkg.«api→ref»\n\nLike so::\n\n   .. include:: api.rst\n',
        'docs/«api→ref».rst': '',
        'docs/more/«api→ref».rst': '',
        'pkg/«api→ref».py': '',
        'pkg/__init__.py': '',
      },
      's/api/ref/',
      ['docs/index.rst:16'],
    ));

  test('settings and front matter, where a name may hold spaces', () =>
    expectMentions(
      {
        'docs/My Pics/«Cat (1)→cat».png': '',
        'docs/«Cat (1)→cat».md': '---\ncover: My Pics/«Cat (1)→cat».png\nslug: /docs/Cat (1).md\n---\n',
        'mkdocs.yml': 'nav:\n  - Cat: «Cat (1)→cat».md\n',
        'a.json': '{"icon": "docs/My%20Pics/«Cat%20(1)→cat».png", "description": "See docs/Cat (1).md"}\n',
        'a.toml': 'icon = "./docs/My Pics/«Cat (1)→cat».png"\n',
      },
      's/Cat \\(1\\)/cat/',
      ['a.json:1'],
    ));

  test('shell, PHP, Ruby, Lua and templates', () =>
    expectMentions(
      {
        'bin/run': '#!/bin/sh\n. "$(dirname "$0")/«json→data».sh"\necho see bin/json.sh\n',
        'bin/«json→data».sh': '',
        'web/a.php': "<?php require __DIR__ . '/inc/«json→data».php';\n",
        'web/inc/«json→data».php': '',
        'lib/app/a.rb': "require 'json'\nrequire 'app/«json→data»'\nrequire_relative '«json→data»'\n",
        'lib/app/«json→data».rb': '',
        'lua/app/a.lua': 'local json = require("app.«json→data»")\nprint(app.json)\n',
        'lua/app/«json→data».lua': '',
        'templates/blog/a.html': '{% extends "«json→data».html" %}\n',
        'templates/«json→data».html': '',
      },
      's/json/data/',
      ['bin/run:3'],
    ));

  test('a renamed folder', () =>
    expectMentions(
      {
        '«core→base»/a.c': '',
        Makefile: 'CFLAGS = -I«core→base»\nSRC = $(wildcard «core→base»/*.c) «core→base»/made.h\nall: core-tests $(PREFIX)/core\n',
        'CMakeLists.txt':
          'add_subdirectory(«core→base»)\ntarget_include_directories(core PUBLIC «core→base»)\ninstall(FILES x DESTINATION core/)\n',
        'a.js': "fetch('/core/');\n",
      },
      's/^core$/base/',
      ['CMakeLists.txt:2'],
      { filters: { kinds: 'both' } },
    ));

  test('the paths in a file that moves, unless they still work', () =>
    expectMentions(
      { '«→src/»m.c': '#include "«→../»a.h"\n', 'a.h': '', '«→src/»m.sh': 'cat data/x.csv\n', 'data/x.csv': '' },
      's#^m#src/m#',
    ));
});

describe('unsure mentions', () => {
  const prose = (mark) => ({
    'bin/«setup→install».sh': '',
    'README.md': `The setup.\n\nRun \`bin/${mark}.sh\`.\n\nhttps://example.com/me/it/blob/main/bin/${mark}.sh https://example.com/setup.sh\n`,
    'CHANGELOG.md': `- Add bin/${mark}.sh\n- Mend setup.sh\n`,
  });

  test('are told by line', () => expectMentions(prose('setup'), 's/setup/install/', ['README.md:3', 'README.md:5', 'CHANGELOG.md:1']));

  test('are mended on request', () =>
    expectMentions(prose('«setup→install»'), 's/setup/install/', [], { options: { updateMentions: true } }));

  test('Rust, PHP’s namespaces, Java and hidden files are only ever told', () =>
    expectMentions(
      {
        'src/lib.rs': 'mod cart;\n',
        'src/«cart→bag».rs': '',
        'app/Shop/«Cart→Bag».php': '<?php\nnamespace App\\Shop;\nclass Cart {}\n',
        'app/a.php': '<?php\nuse App\\Shop\\Cart;\n',
        'java/com/shop/«Cart→Bag».java': '',
        'java/A.java': 'import com.shop.Cart;\n',
        '.github/ci.yml': 'run: rustc src/cart.rs\n',
        'broken.js': "import './x'; read('src/cart.rs'); (((\n",
      },
      's/cart/bag/;s/Cart/Bag/',
      ['src/lib.rs:1', 'app/Shop/Cart.php:3', 'app/a.php:2', 'java/A.java:1', '.github/ci.yml:1', 'broken.js:1'],
      { options: { updateMentions: true } },
    ));

  test('a name that its place cannot hold is told', () =>
    expectMentions({ '«a→a b».c': '', Makefile: 'all: a.c\n', 'x.yml': 'source: «a→a b».c\n' }, 's/^a/a b/', ['Makefile:1']));

  test('a rule of the same batch has the last word', () =>
    expectMentions(
      { '«cat→dog».c': '', '«cow→ox».c': '', Makefile: 'all: «cat→dog».c «cow→bull».c\n' },
      '',
      ['Makefile:1'],
      {},
      [onNames('s/cat/dog/;s/cow/ox/'), onContents('s/cat/dog/;s/cow/bull/')].flat(),
    ));
});

describe('on the command line', () => {
  test('the rest of a repository is told with its line, and stays', () => {
    const beside = { '.git/HEAD': '', 'site.yml': '\nlogo: t/Cat.png\n', 'n.md': '[[Cat.png]]\n' };
    const { run, json, folder } = workspace({ 'Cat.png': '' }, beside);
    const call = ['rename', 's/Cat/Dog/', 't', '--update-mentions'];
    const told = json(...call).warnings.map(({ path, line, code }) => [path.split('/').at(-1), line, code]);
    expect(told).toEqual([
      ['n.md', 1, 'mention'],
      ['site.yml', 2, 'mention'],
    ]);
    expect(run(...call, '--apply')).toMatchObject({ status: 0, stderr: expect.stringContaining('site.yml:2: “t/Cat.png”') });
    expect(fs.readFileSync(`${folder}/site.yml`, 'utf8')).toBe(beside['site.yml']);
  });

  test('a preview counts the sure ones, and a read-only file blocks only for those', () => {
    const { run, root } = workspace({ 'a.c': '', Makefile: 'all: a.c\n', 'notes.txt': 'See a.c.\n' });
    expect(run('rename', 's/^a/b/', 't').stderr).toContain('1 link leads');
    fs.chmodSync(`${root}/notes.txt`, 0o444);
    expect(run('rename', 's/^a/b/', 't', '--update-links').status).toBe(0);
    fs.chmodSync(`${root}/Makefile`, 0o444);
    expect(run('rename', 's/^a/b/', 't', '--update-links').stderr).toContain('Makefile: It is read-only');
  });
});
