import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nestedPattern, pick, scriptOf, textOf, toBasic } from '../../support/random-rules';
import { runs } from '../../support/rules';
import { differences, whyNoSed } from './gnu-sed';
import { scripts, texts } from './sed-scripts';

/** After an empty match GNU sed steps one byte on, and so finds another inside a character. */
function withoutCutCharacters(test) {
  if (!/[ax]\*\/.*\/M?[2g]/.test(test.script)) return test;
  return { ...test, script: test.script.replaceAll('é', 'e'), text: test.text.replaceAll('é', 'e') };
}

const agrees = (title, makeCases) =>
  test(`as GNU sed: ${title}`, async ({ skip }) => {
    skip(whyNoSed !== '', whyNoSed);
    expect((await differences(makeCases())).slice(0, 12)).toEqual([]);
  });

agrees('everyday scripts, and mistakes', () => scripts.flatMap((script) => texts.map((text) => ({ ...script, text }))));

for (const dialect of ['basic', 'extended']) {
  agrees(`random ${dialect} scripts`, () => {
    const fields = { script: scriptOf(dialect), dialect: pick(dialect), quiet: pick(false, false, true), text: textOf([...'aabbcAé ']) };
    return fc.sample(fc.record(fields).map(withoutCutCharacters), runs(200));
  });

  agrees(`random ${dialect} patterns`, () =>
    fc.sample(fc.tuple(nestedPattern, textOf([...'aaabbc😀'])), runs(60)).map(([pattern, text]) => ({
      script: `s/${dialect === 'basic' ? toBasic(pattern) : pattern}/<&>/g`,
      dialect,
      text,
    })),
  );
}
