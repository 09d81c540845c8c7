import { expect, test } from 'vitest';
import { walkXml } from '../../../electron/engine/formats/documents/xml';

/** All that a visitor hears who skips the elements named `skip`. */
function heard(xml) {
  const events = [];
  walkXml(
    { name: 'part.xml', xml },
    {
      open: (element) => element.name !== 'skip',
      close: (element) => events.push([element.source, element.attribute('id')]),
      text: (start, end, parent) => events.push([xml.slice(start, end), parent.name]),
    },
  );
  return events;
}

test.each([
  ['nothing', ''],
  ['empty elements', '<b/><size is="2" of="a > b" />'],
  ['more empty elements than one leap takes', '<b/>'.repeat(150)],
  ['an element of its own name', '<b/><skip><b/></skip><b/>'],
  ['its end tag in a comment', '<b/><!--</skip>--><b/>'],
  ['text', '<b/>hidden'],
])('what follows a skipped element that holds %s keeps its place', (_, inside) => {
  const xml = `<r><skip>${inside}</skip>é<t id="1">a</t><skip id="2">${inside}</skip><t id="3"/><![CDATA[<b>]]></r>`;
  expect(heard(xml)).toEqual([
    ['é', 'r'],
    ['a', 't'],
    ['<t id="1">a</t>', '1'],
    ['<t id="3"/>', '3'],
    ['<![CDATA[<b>]]>', 'r'],
    [xml, undefined],
  ]);
});

test.each(['<r><skip><b/></skip>', '<r><skip><b></skip></r>', '<r><skip><b/></other></r>', '<r><skip><b/></skip></other>'])(
  '%s is not well-formed',
  (xml) => expect(() => heard(xml)).toThrow('part.xml is not well-formed XML'),
);
