import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contentScript, edited, runs } from '../../../support/rules';

const apart = (text) => text.normalize('NFD');
const replacing = (find, replace, fields = {}) => ({ kind: 'replace', target: 'contents', find, replace, ...fields });

test.each([
  [replacing('é', 'e'), `é ${apart('é ü')}`, `e e ${apart('ü')}`],
  [replacing(apart('É'), 'x', { ignoreCase: true }), `é ${apart('é')}`, 'x x'],
  [replacing('cafe', 'bar'), apart('café cafe'), apart('café bar')],
  [replacing('q', 'k'), 'q\u0301 q', 'q\u0301 k'],
  [replacing('क', 'ख'), 'का', 'खा'],
  [
    {
      kind: 'pairs',
      target: 'contents',
      pairs: [
        ['é', '1'],
        ['e', '2'],
        ['q', '3'],
      ],
    },
    `${apart('ée')}éq\u0301`,
    '121q\u0301',
  ],
  [
    {
      kind: 'pairs',
      target: 'contents',
      pairs: [
        [apart('é'), '1'],
        ['é', '2'],
      ],
    },
    `é${apart('é')}`,
    '21',
  ],
  [{ kind: 'lines', find: 'ü' }, apart('ü\nu\n'), 'u\n'],
  [contentScript('s/^(.)(?<b>.)/${b}$1/'), apart('éüx'), apart('üéx')],
  [contentScript('s/é\\Kü/x/g'), apart('éüéü'), apart('éxéx')],
  [contentScript('s/x*/-/g'), apart('éü'), apart('-é-ü-')],
  [contentScript('y/ée/ab/'), apart('éeè'), apart('abè')],
  // Whoever names the marks gets them.
  [contentScript('s/\\p{M}//g'), apart('é'), 'e'],
  [replacing('\u0301', ''), apart('é'), 'e'],
  [contentScript('s/e/a/;s/ü/x/;y/u/o/', { dialect: 'basic' }), apart('éü'), apart('áö')],
])('%j', async (rule, before, after) => {
  expect(await edited(rule, before)).toBe(after);
});

test('a rule does the same to a text however its accents are stored', () => {
  const textOf = (most) =>
    fc.array(fc.constantFrom(...'eéèêệu ü한하\n'), { minLength: 1, maxLength: most }).map((letters) => letters.join(''));
  const scripts = fc
    .tuple(textOf(2), fc.constantFrom('', '.', '+', '\\b', '$'))
    .map(([text, more]) => `s/${text.replaceAll('\n', 'e')}${more}/<&>/g`);
  return fc.assert(
    fc.asyncProperty(scripts, textOf(12), async (script, text) => {
      expect(await edited(contentScript(script), apart(text))).toBe(apart(await edited(contentScript(script), text)));
    }),
    runs(200),
  );
});
