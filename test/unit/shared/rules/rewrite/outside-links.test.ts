import { expect, test } from 'vitest';
import { edited } from '../../../../support/rules';

const glossary = (template) => ({ kind: 'list', target: 'contents', items: ['API', 'amp'], template, word: true, outsideLinks: true });

test.each([
  [
    '<a href="#$0">$0</a>',
    '<title>API</title><p title="a > API">API &amp; <A\r\nhref=x>the <b>API</b></A><!-- API --> 1 < API <a name=x>API<a>x</a>',
    3,
  ],
  ['<abbr title="$0">$0</abbr>', 'An API, and <a href=x>API</a>', 1],
  [
    '[$0](#$0)',
    'API [the API](x "API") ![API](API.png) [API][API] [[API]] `API` https://x.org/API [API]\n[API]: /API\n```\nAPI\n```\nAPI',
    3,
  ],
])('%s links each term once, however often it runs', async (template, text, count) => {
  const once = await edited(glossary(template), text);
  const link = template.replaceAll('$0', 'API');
  expect(once.split(link)).toHaveLength(count + 1);
  expect(once.replaceAll(link, 'API')).toBe(text);
  expect(await edited(glossary(template), once)).toBe(once);
});

test('a table of pairs does the same', async () => {
  const rule = { kind: 'pairs', target: 'contents', pairs: [['API', '<dfn>API</dfn>']], outsideLinks: true };
  expect(await edited(rule, 'API <dfn>API</dfn>')).toBe('<dfn>API</dfn> <dfn>API</dfn>');
});
