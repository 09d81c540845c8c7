import fc from 'fast-check';
import { expect, test } from 'vitest';
import { needleSearch, rulesOut } from '../../../../../electron/engine/formats/text/needles';
import { encodeUtf8 } from '../../../../../electron/engine/system/utf8';
import { searchFor } from '#shared/rules/pattern/needles';
import { compilePattern } from '#shared/rules/pattern/pattern';
import { contentRule, foldingLetters, foldingPattern, joined, nestedPattern, pick, textOf } from '../../../../support/random-rules';
import { edited, linesOf, runPieces, runs, stackOf } from '../../../../support/rules';

const inBytes = (needles, text) => needleSearch(needles)?.(encodeUtf8(text)) ?? true;
const inText = (needles, text) => !needles || searchFor(needles)(text, 0) >= 0;

test('a pattern replaces what JavaScript’s own search finds, line by line', () =>
  fc.assert(
    fc.asyncProperty(foldingPattern, textOf([...foldingLetters, '\udce9']), fc.boolean(), async (find, text, ignoreCase) => {
      const regex = new RegExp(find, ignoreCase ? 'giu' : 'gu');
      const replaceIn = (line) => {
        let lastEnd = -1;
        return line.replace(regex, (found, ...rest) => {
          const end = rest.find((value) => typeof value === 'number') + found.length;
          return lastEnd === (lastEnd = end) || /^[\ud800-\udbff][\udc00-\udfff]$/.test(line.slice(end - 1, end + 1)) ? '' : `<${found}>`;
        });
      };
      const wanted = linesOf(text)
        .map((line) => line.replace(/^.*/, replaceIn))
        .join('');
      const rule = { kind: 'replace', target: 'contents', regex: true, find, replace: '<$0>', ignoreCase };
      expect(await edited(rule, text)).toBe(wanted);
      if (wanted !== text) expect(inBytes((await stackOf(rule)).contents.needles, text)).toBe(true);
    }),
    runs(1200),
  ));

test('a stack changes no text that lacks its needles, and needs no line that does', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(contentRule, { minLength: 1, maxLength: 2 }),
      textOf([...'abcAÉxxxx '], ['\n', '\r\n', '\r']),
      async (rules, text) => {
        const { contents } = await stackOf(rules);
        const { output } = runPieces(contents, linesOf(text));
        const mayChange = (text) => inBytes(contents.needles, text) && inText(contents.needles, text);
        if (!mayChange(text)) expect(output).toBe(text);
        if (!contents.lineByLine) return;
        expect(
          linesOf(text)
            .map((line) => (mayChange(line) ? runPieces(contents, [line]).output : line))
            .join(''),
        ).toBe(output);
      },
    ),
    runs(800),
  ));

test('every letter that a table or a pattern takes for another is found by the other’s needles', async () => {
  const missed = [];
  for (let code = 0x41; code < 0x1f000; code++) {
    const letter = String.fromCodePoint(code);
    const others = new Set([letter.toLowerCase(), letter.toUpperCase()].filter((other) => other !== letter && [...other].length === 1));
    if (others.size === 0) continue;
    const text = [letter, ...others].join('\n');
    const { contents } = await stackOf({ kind: 'list', items: [letter], template: '-', target: 'contents', ignoreCase: true });
    const byPattern = text.replace(new RegExp(letter, 'giu'), '-');
    if (runPieces(contents, [text]).output !== byPattern) missed.push(letter);
    for (const other of others) {
      const needles = { anyOf: [other], ignoreCase: true };
      if (new RegExp(other, 'iu').test(letter) && !inBytes(needles, letter)) missed.push(letter);
    }
  }
  expect(missed).toEqual([]);
});

test('bytes are searched for a long needle from its rarest part', () =>
  fc.assert(
    fc.property(joined(pick(...'eeeQé'), 12, 1), joined(pick(...'eeeQé'), 40), (needle, text) => {
      expect(inBytes({ anyOf: [needle], ignoreCase: false }, text)).toBe(text.includes(needle));
    }),
    runs(500),
  ));

test('what a shorter search ruled out, a longer one cannot find', () => {
  const needles = fc.record({ anyOf: fc.array(joined(pick(...'aAb'), 2, 1), { maxLength: 2 }), ignoreCase: fc.boolean() });
  fc.assert(
    fc.property(
      needles,
      needles,
      joined(pick(...'aAb'), 4),
      (known, wanted, text) => !rulesOut(known, wanted) || inText(known, text) || !inText(wanted, text),
    ),
    runs(1000),
  );
});

test('sed’s dialects take the leftmost match, and there the longest', () =>
  fc.assert(
    fc.property(nestedPattern, joined(pick(...'aaabbc😀'), 6), (find, text) => {
      const { length } = [...text];
      const stretches = Array.from({ length: length + 1 }, (_, before) =>
        Array.from({ length: length - before + 1 }, (_, after) => [before, after]),
      ).flat();
      const found = compilePattern(find, { dialect: 'extended' }).exec(text, 0);
      const best = stretches.find(([before, after]) => new RegExp(`^.{${before}}(?:${find}).{${after}}$`, 'u').test(text));
      expect(found && [[...text.slice(0, found.index)].length, [...text.slice(found.index + found[0].length)].length]).toEqual(
        best ?? null,
      );
    }),
    runs(200),
  ));

test.each([
  ['hello', ['hello']],
  ['(.*?) \\|.*?SENDING REQUEST.*?TID=(.*?),', ['SENDING REQUEST']],
  ['colou?r', ['colo']],
  ['\\b(cat|dog)s?', ['cat', 'dog']],
  ['(?<=id=)\\d+', ['id=']],
  ['(?!not)\\w', undefined],
  ['a|\\d', undefined],
])('%s needs %j', (find, anyOf) => expect(compilePattern(find, { dialect: 'modern' }).needles?.anyOf).toEqual(anyOf));
