import fc from 'fast-check';
import iconv from 'iconv-lite';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { newRule } from '#shared/rules/kinds/index';
import { startEngine } from '../../support/engine';
import { joined, pick } from '../../support/random-rules';
import { edited, runs } from '../../support/rules';

// In Shift JIS the second bytes of ソ, ア and 婆 are those of \, A and k.
const ENCODINGS = [
  ['utf-8', '', 'aksKſ\u212aéÉ😀'],
  ['utf-8', '\ufeff', 'aksKſ\u212aéÉ😀'],
  ['utf-16le', '\ufeff', 'aksKſ\u212aéÉ😀'],
  ['utf-16be', '\ufeff', 'aksKſ\u212aéÉ😀'],
  ['utf-16le', '', 'aksKéÉ'],
  ['utf-16be', '', 'aksKéÉ'],
  ['windows-1252', '', 'aksKéÉ€'],
  ['koi8-r', '', 'aksKжЖ'],
  ['shift_jis', '', 'aksKA\\ソア婆'],
];

test.each(ENCODINGS)('the search for needles in bytes hides no match in %s, with the mark %j', async (encoding, mark, letters) => {
  const letter = pick(...letters);
  const isLegacy = !encoding.startsWith('utf');
  // The last letter makes a legacy file invalid as UTF-8.
  const file = joined(letter, 5).map((text) => `one\n${text}\n${isLegacy ? letters.at(-1) : ''} two\n`);
  const texts = fc.sample(file, { ...runs(1), numRuns: 12 });
  const encode = (text) => iconv.encode(mark + text, encoding);
  const fields = fc.record({ find: joined(letter, 2, 1), ignoreCase: fc.boolean(), word: pick(false, false, true) });
  const { root, preview, applyLatest } = startEngine();
  for (const rule of fc.sample(fields, runs(6)).map((fields) => newRule('replace', { ...fields, replace: '-', target: 'contents' }))) {
    const folder = fs.mkdtempSync(`${root}/`);
    texts.forEach((text, index) => fs.writeFileSync(`${folder}/${index}`, encode(text)));
    const wanted = await Promise.all(texts.map((text) => edited(rule, text)));
    await preview(rule, { paths: [folder], options: { encoding: isLegacy ? encoding : null } });
    if (wanted.join() !== texts.join()) await applyLatest();
    expect(
      texts.map((_, index) => fs.readFileSync(`${folder}/${index}`)),
      JSON.stringify(rule),
    ).toEqual(wanted.map(encode));
  }
});
