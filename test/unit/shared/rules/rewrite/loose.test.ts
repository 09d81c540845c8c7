import { expect, test } from 'vitest';
import { edited, stackOf } from '../../../../support/rules';

const TEXT = "St John’s\u00a0Road, e\u2011mail “Ann” at John's Road\n";

test.each([
  [{ kind: 'replace', find: "John's Road", replace: 'x' }, 'St x, e\u2011mail “Ann” at x\n'],
  [{ kind: 'replace', find: 'john’s road', replace: 'x', preserveCase: true }, 'St x, e\u2011mail “Ann” at x\n'.replaceAll('x', 'X')],
  [{ kind: 'replace', find: "John's", replace: "John's" }, TEXT.replace('’', "'")],
  [{ kind: 'replace', find: '"(\\w+)"|e[+-]mail', replace: '<$0>', regex: true }, TEXT.replace(/e.mail|“Ann”/g, '<$&>')],
  [{ kind: 'replace', find: '"*"', replace: '[*]', wildcard: true }, TEXT.replace('“Ann”', '[Ann]')],
  [
    {
      kind: 'pairs',
      pairs: [
        ['e-mail', 'email'],
        ["John's", 'A'],
        ['John’s', 'B'],
      ],
    },
    'St B\u00a0Road, email “Ann” at A Road\n',
  ],
  [{ kind: 'list', items: ['"Ann"'], template: '($0)' }, TEXT.replace('“Ann”', '($&)')],
])('%j', async (fields, expected) => {
  const rule = { ...fields, target: 'contents', loose: true };
  expect(await edited([rule], TEXT)).toBe(expected);
  // The needles must not pass over a file that has only the typographic forms.
  const { needles } = (await stackOf([rule])).contents;
  expect(needles?.anyOf.some((needle) => TEXT.slice(0, 28).toLowerCase().includes(needle.toLowerCase())) ?? true).toBe(true);
});
