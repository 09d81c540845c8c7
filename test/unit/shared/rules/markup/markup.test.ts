import { selectAll } from 'css-select';
import fc from 'fast-check';
import { parseDocument } from 'htmlparser2';
import { describe, expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { findRuleFaults } from '#shared/rules/run/stack';
import { edit, find, texts } from './support';

describe('removing from HTML', () => {
  test.each([
    ['an item whose paragraph is open', '<ul><li class=x><p>a<li>b</ul>', '<ul><li>b</ul>'],
    ['an item with a list in it', '<ul><li class=x>a<ul><li>b</ul><li>c</ul>', '<ul><li>c</ul>'],
    ['a paragraph that a block ends', '<p class=x><b>a<div>b</div>', '<div>b</div>'],
    ['a cell before a heading cell', '<table><tr><td class=x><i>a<th>b<tr><td>c</table>', '<table><tr><th>b<tr><td>c</table>'],
    ['a row with a table in it', '<table><tr class=x><td><table><tr><td>a</table><tr><td>b</table>', '<table><tr><td>b</table>'],
    ['a term', '<dl><dt class=x>a<dd>b</dl>', '<dl><dd>b</dl>'],
    ['a head without an end', '<head class=x><title>a</title><p>b', '<p>b'],
    ['past a stray end tag in a cell', '<div class=x><table><td></div>a</table></div>b', 'b'],
    ['a void element', 'a<IMG\r\n class="x" alt="1 > 0">b', 'ab'],
    ['an end tag over two lines', '<b class=x>a</b\n  >c', 'c'],
    ['a self-closed shape', '<svg><path class="x"/><g/></svg><svg class="x"/>a', '<svg><g/></svg>a'],
    ['a script that writes tags', '<script class=x>w("</div><p>")</script>a', 'a'],
    [
      'nothing in a script, a comment or a text area',
      '<script>"<b class=x>"</script><!-- <b class=x> --><textarea><b class=x></textarea>',
      null,
    ],
    ['an element that its parent ends', '<div><span class=x>a</div>b', '<div></div>b'],
    ['nothing from a file that stops in a tag', '😀<p>a</p><b class=x', null],
  ])('%s', async (_, before, after) => {
    expect(await edit(before, { selector: '.x' })).toBe(after ?? before);
  });

  test('with a selector that looks ahead', async () => {
    expect(await edit('<p>a</p>\n<p><img></p>\n<p> </p>\n', { selector: 'p:has(img), p:empty' })).toBe('<p>a</p>\n\n\n');
  });
});

test('a script sees each element as an input of its own', async () => {
  const fields = { selector: 'li', action: 'script', script: '1s/^a/<&>/' };
  expect(await edit('a<li id=a>a\r\na</li>\r\n<li>aa<li></li>', fields)).toBe('a<li id=a><a>\r\na</li>\r\n<li><a>a<li></li>');
});

describe('XML', () => {
  test('names keep their case, and no element is void or raw', async () => {
    const xml = '<r><Link>a</Link><link>b</link><script/><title><link><![CDATA[<c>]]></link></title></r>';
    expect(await texts(xml, { selector: 'link' }, 'a.xml')).toEqual(['b', '<c>']);
    expect(await texts(`<?xml version="1.0"?>${xml}`, { selector: 'Link' }, 'a.data')).toEqual(['a']);
  });

  test('a prefix is written with a bar or a backslash', async () => {
    const xml = '<r><dc:title xml:lang="de">a</dc:title></r>';
    expect(await texts(xml, { selector: 'dc|title', attribute: 'xml:lang' }, 'a.xml')).toEqual(['de']);
    expect(await texts(xml, { selector: 'dc\\:title' }, 'a.xml')).toEqual(['a']);
  });

  test('an entity from another file stays as written', async () => {
    const xml = '<!DOCTYPE r [<!ENTITY x SYSTEM "other.txt"><!ENTITY y "<a>1</a><a>2</a>">]><r><a>&x;&y;&lt;&#233;</a></r>';
    expect(await texts(xml, { selector: 'a' }, 'a.xml')).toEqual(['&x;12<é']);
  });

  test('an unclosed element is not removed on a guess', async () => {
    await expect(edit('<r>\n<a>1<b/></r>', { selector: 'a' }, 'a.xml')).rejects.toThrow('The <a> on line 2 is never closed.');
  });
});

test('an element left open to the end is removed from a page, but not from a file that may be no HTML', async () => {
  expect(await edit('x<a>y\nz\n', { selector: 'a' })).toBe('x');
  expect(await edit('<ul><li>x<li>y</ul><li>z</li>', { selector: 'li' }, 'a.md')).toBe('<ul></ul>');
  await expect(edit('let x: List<a>;\nrest();\n', { selector: 'a' }, 'a.ts')).rejects.toThrow('The <a> on line 1 is never closed.');
});

test('results come in the order of their start tags, each on one line', async () => {
  expect(await find('<div>\r\n  a &amp;\r\n<div>b<br>c</div></div>\n<pre>x\n y</pre>', { selector: 'div, pre' })).toEqual([
    { text: 'a & b c', line: 1, groups: [] },
    { text: 'b c', line: 3, groups: [] },
    { text: 'x\n y', line: 4, groups: [] },
  ]);
});

test('a pattern searches only the chosen elements, and nested ones once', async () => {
  const found = await find('1<b>\n2<b>3</b></b>', { by: 'matches', pattern: '\\d', selector: 'b' });
  expect(found.map(({ text, line }) => [text, line])).toEqual([
    ['2', 2],
    ['3', 2],
  ]);
});

test.each(['a[', 'a >', '> a', 'dc:title', 'a::before', ':nth-child(x)'])('%s is a mistake in the field', async (selector) => {
  expect(await findRuleFaults([newRule('markup', { selector })])).toMatchObject([{ field: 'selector' }]);
});

test('streaming finds what css-select finds in a whole tree', async () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('tree'), { maxLength: 4 }))),
  }));
  const pseudos = ':first-child :nth-child(2n) :nth-of-type(2) :first-of-type :last-child :nth-last-child(2) :nth-last-of-type(1) :empty';
  const compound = fc.tuple(
    fc.constantFrom('a', 'b', '*'),
    fc.constantFrom('', '', '', ':not(a+b)', ':has(>a)', ':has(a~b)', ...pseudos.split(' ')),
  );
  const selectors = fc.array(fc.tuple(fc.constantFrom(' ', '>', '+', '~'), compound), { minLength: 1, maxLength: 3 });
  let matches = 0;
  const property = fc.asyncProperty(fc.array(tree, { maxLength: 4 }), selectors, async (trees, steps) => {
    let id = 0;
    const write = ([name, children]) => `<${name} id="${id++}">${children.map(write).join('')}</${name}>`;
    const xml = write(['r', trees]);
    const selector = steps.flat(2).slice(1).join('');
    const expected = selectAll(selector, parseDocument(xml, { xmlMode: true }), { xmlMode: true, cacheResults: false });
    matches += expected.length;
    expect(await texts(xml, { selector, attribute: 'id' }, 'a.xml')).toEqual(expected.map(({ attribs }) => attribs.id));
  });
  await fc.assert(property, { seed: 2, numRuns: 600 });
  expect(matches).toBeGreaterThan(300);
});

test('in tag soup, the results do not depend on where the input is cut, and an edit accounts for all of it', async () => {
  const soup = '<p> </p> <li> <a <b> </b > < </ /> x=" " &amp; &am <!-- --> <script> </script> <svg> <![CDATA[ ]]> <? ?> <!x é \n \r\n';
  const pieces = fc.array(fc.constantFrom(' ', ...soup.split(' ')), { maxLength: 25, size: 'max' });
  const property = fc.asyncProperty(pieces, fc.constantFrom('a.html', 'a.xml'), async (parts, path) => {
    const text = parts.join('');
    expect(await find([...text], { selector: '*' }, path)).toEqual(await find(text, { selector: '*' }, path));
    expect((await edit(text, { selector: '*', action: 'script', script: 's/é/è/g' })).replaceAll('è', 'é')).toBe(text);
  });
  await fc.assert(property, { seed: 3, numRuns: 800 });
});
