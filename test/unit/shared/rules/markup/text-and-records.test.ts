import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../../support/rules';
import { edit, find, texts } from './support';

const onText = (source, script, selector = 'h1', path = 'a.html') =>
  edit(source, { selector, action: 'script', script, textOnly: true }, path);

describe('a script on the text alone', () => {
  test.each([
    ['s/café/<bar> \\&/g', '<a href="/café">caf&eacute; &amp; tea</a>', '<a href="/café">&lt;bar&gt; &amp; &amp; tea</a>'],
    ['s/amp|b/x/g', '&amp; <b>b</b><!-- b --><script>b</script>', '&amp; <b>x</b><!-- b --><script>b</script>'],
    ['s/Hello world/Goodbye/', 'Hello <b>world</b>!', 'Goodbye<b></b>!'],
    ['s/Hello world/Goodbye world/', 'Hello <b>world</b>!', 'Goodbye <b>world</b>!'],
    ['s/.*/[\\U&]/', '<b>o</b>ne&nbsp;<a href=x>two</a>', '<b>[O</b>NE&nbsp;<a href=x>TWO]</a>'],
    ['s/02/x/;s/^/-/', '<p>10</p><p>20<br>30</p>', '<p>-10</p><p>-20<br>-30</p>'],
    ['s/j/J/', '&fjlig;', 'fJ'],
    ['s/$/ \\n+/', 'a\r\nb', 'a \r\n+\r\nb \r\n+'],
  ])('%s on %s', async (script, before, after) => {
    expect(await onText(`<div class=b>${before}</div>`, script, 'div')).toBe(`<div class=b>${after}</div>`);
  });

  test('escapes nothing in a style or a CDATA section', async () => {
    expect(await onText('<style>a b{}</style>', 's/ / > /', 'style')).toBe('<style>a > b{}</style>');
    expect(await onText('<t><![CDATA[a]]> a</t>', 's/a/<]]>/g', 't', 'a.xml')).toBe('<t><![CDATA[<]]]]><![CDATA[>]]> &lt;]]&gt;</t>');
    await expect(onText('<script>a</script>', 's,a,</script>,', 'script')).rejects.toThrow('would end the <script> on line 1');
  });

  test('sees through a declared entity, and spares one that nothing defines', async () => {
    const doctype = '<!DOCTYPE t [<!ENTITY co "Acme Ltd">]>';
    expect(await onText(`${doctype}<t>&co; &who; o</t>`, 's/Acme/A/;s/Ltd/B/;s/o/0/g', 't', 'a.xml')).toBe(`${doctype}<t>A B &who; 0</t>`);
  });

  test('gives the text that parse5 then reads, and leaves every tag', async () => {
    const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join('');
    const part = fc.constantFrom(
      'a',
      'b',
      ' ',
      'ab',
      '&amp;',
      '&eacute;',
      '&#x1F600;',
      '&fjlig;',
      '<i title="a">a</i>',
      '<b>b a</b>',
      '<!--a-->',
    );
    const change = fc.tuple(
      fc.constantFrom('a', 'a.', '..', '.*', 'b a?', '.$', 'j.?', 'é|&'),
      fc.constantFrom('', '<', '$&$&', '&$&', 'A $& f'),
    );
    for (const [parts, [pattern, put]] of fc.sample(fc.tuple(fc.array(part, { minLength: 1, maxLength: 8 }), change), runs(400))) {
      const html = `<h1>${parts.join('')}</h1>`;
      const result = await onText(html, `s/${pattern.replace('.*', '.+')}/${put.replace(/^&/, '\\&')}/g`);
      const wanted = textOf(parseFragment(html)).replace(RegExp(pattern.replace('.*', '.+'), 'gu'), put);
      expect(textOf(parseFragment(result)), `${pattern} → ${put} in ${html}`).toBe(wanted);
      expect(result.match(/<[^>]*>/g)).toEqual(html.match(/<[^>]*>/g));
    }
  });
});

describe('records', () => {
  const rows = async (...args) => (await find(...args)).map(({ groups }) => groups);

  test('have a value for each field, there or not', async () => {
    const xml = '<l><b id="1"><n>A\n a</n><p c="€">5</p><t>x</t><t>y</t><s><n>S</n></s></b><b><n>B</n></b></l>';
    expect(await rows(xml, { selector: 'b', fields: ['@id', '> n', 'Cost=p', 'p@c', 't', 't + t', 'b'] }, 'a.xml')).toEqual([
      ['1', 'A a', '5', '€', 'x; y', 'y', ''],
      ['', 'B', '', '', '', '', ''],
    ]);
  });

  test('of a table are found by the place of their cells', async () => {
    const html = '<table><tr><td>1<td><a href="?a=b&amp;c">x, "y"</a></table>';
    const [found] = await find(html, { selector: 'tbody > tr', fields: ['td:first-child', 'td:last-child', 'a[href="?a=b&c"]@href'] });
    expect(found.text).toBe('1,"x, ""y""",?a=b&c');
  });
});

describe('entities in XML', () => {
  test('are those of the inline DTD, then those of HTML', async () => {
    const dtd = `<!DOCTYPE r SYSTEM "r.dtd" [\n<!-- <!ENTITY a "no"> -->\n<!ENTITY a 'A&#38;#38;&b;'>\n<!ENTITY b "&uuml;">\n<!ENTITY copy "(c)">\n]>`;
    const xml = `${dtd}<r t="&a;">&a; &copy; &eacute; &notes; &amp;a;</r>`;
    expect(await texts([...xml], { selector: 'r' }, 'a.xml')).toEqual(['A&ü (c) é &notes; &a;']);
    expect(await texts(xml, { selector: 'r', attribute: 't' }, 'a.xml')).toEqual(['A&ü']);
  });

  test('are refused where they grow without bound', async () => {
    const levels = Array.from({ length: 9 }, (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`).join('');
    await expect(texts(`<!DOCTYPE r [<!ENTITY e0 "x">${levels}]><r>&e9;</r>`, { selector: 'r' }, 'a.xml')).rejects.toThrow('a million');
    await expect(texts('<!DOCTYPE r [<!ENTITY e "&e;">]><r>&e;</r>', { selector: 'r' }, 'a.xml')).rejects.toThrow('holds itself');
  });
});
