import fc from 'fast-check';
import { parse } from 'parse5';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../../support/rules';
import { edit, find, texts } from './support';

const childrenOf = (node) => node.childNodes.filter(({ tagName }) => tagName);
const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join('');
const squeezed = (text) => text.replace(/\s+/g, '');

/** Each element of parse5's tree that has an id, under the selector that a browser's "Copy selector" gives for it. */
function copiedSelectors(node, path = 'body') {
  return childrenOf(node).flatMap((child, index) => {
    const selector = `${path} > ${child.tagName}:nth-child(${index + 1})`;
    const id = child.attrs.find(({ name }) => name === 'id')?.value;
    return [...(id ? [{ selector, id, text: textOf(child) }] : []), ...copiedSelectors(child, selector)];
  });
}

/** Pages as people write them: any tag that HTML lets them leave out may be missing. */
const page = (() => {
  const joined = (...parts) =>
    fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));
  const maybe = (text) => fc.constantFrom(text, '');
  const some = (part) => fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(''));
  const inline = fc.constantFrom('a', 'b &amp; c', '\n', '<b #>d</b>', 'e<br #>f', '<img #>', '<select #><option #>g<option #>h</select>');
  const { block } = fc.letrec((tie) => {
    const flow = some(fc.oneof({ maxDepth: 2, depthIdentifier: 'flow' }, inline, tie('block')));
    const row = joined(maybe('<tr #>'), some(joined(fc.constantFrom('<td #>', '<th #>'), flow)), maybe('</tr>'));
    const head = fc.constantFrom('', '<caption #>i', '<col #>', '<thead #><tr #><th #>j</thead>');
    return {
      block: fc.oneof(
        joined('<p #>', inline, maybe('</p>')),
        joined('<div #>', flow, maybe('</p>'), '</div>'),
        joined('<ul #>', some(joined('<li #>', flow, maybe('</li>'))), '</ul>'),
        joined('<dl #><dt #>k<dd #>', flow, '</dl>'),
        joined('<table #>', head, maybe('<tbody #>'), some(row), maybe('<tfoot #><td #>l'), '</table>'),
      ),
    };
  });
  const start = joined('<!doctype html>', maybe('<html>'), maybe('<head>'), maybe('<title>t</title>'), maybe('</head>'), maybe('<body>'));
  return joined(start, some(block), maybe('</body></html>'));
})();

test('a selector copied from parse5’s tree finds that element, with that text', async () => {
  let compared = 0;
  for (const blank of fc.sample(page, runs(60))) {
    let count = 0;
    const html = blank.replaceAll('#', () => `id=e${count++}`);
    const body = childrenOf(childrenOf(parse(html))[0]).find(({ tagName }) => tagName === 'body');
    for (const { selector, id, text } of copiedSelectors(body).filter((_element, index) => index % 3 === count % 3)) {
      const found = await find(html, { selector, fields: ['@id', '.'] });
      expect(
        found.map(({ groups }) => groups.map(squeezed)),
        `${selector} in ${html}`,
      ).toEqual([[id, squeezed(text)]]);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(200);
});

test('a table without a tbody matches with it and without it', async () => {
  const html = '<table><tr><td>1<tr><td>2</table>';
  for (const selector of ['table > tr > td', 'table > tbody > tr > td']) expect(await texts(html, { selector })).toEqual(['1', '2']);
  expect(await edit(html, { selector: 'tbody > tr:nth-child(2)' })).toBe('<table><tr><td>1</table>');
});

test('a body without tags is never edited', async () => {
  for (const path of ['a.html', 'a.txt']) expect(await edit('<p>a</p>\nb', { selector: 'body' }, path)).toBe('<p>a</p>\nb');
});

test('cells and blocks do not run together, and words do not come apart', async () => {
  expect(await texts('<tr><td>10</td><td>2<b>0</b></td> <td>30<td><p>a</p>b</tr>', { selector: 'tr, td' })).toEqual([
    '10 20 30 a b',
    '10',
    '20',
    '30',
    'a b',
  ]);
});

describe('an element that is never closed', () => {
  const warningsOf = async (html, selector) => {
    const warnings = [];
    await edit(html, { selector }, 'a.html', ({ code, message }) => warnings.push(`${code}: ${message}`));
    return warnings;
  };

  test.each([
    ['<body><div class=x>ad\n<p>text</p></body>', /^unclosed-element: The <div> on line 1 is never closed/],
    ['<div>\n<div class=x>ad<p>text</p></div></body>', /^unclosed-element: A <\/div> is missing, so the <div> on line 2/],
  ])('%s is warned of', async (html, warning) => {
    expect(await warningsOf(html, '.x')).toEqual([expect.stringMatching(warning)]);
  });

  test('is fine where its end tag is optional', async () => {
    expect(await warningsOf('<div><ul><li class=x>a<li>b</ul><div class=x></div></div><p class=x>c', '.x')).toEqual([]);
  });
});
