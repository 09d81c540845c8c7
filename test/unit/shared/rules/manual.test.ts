import fs from 'node:fs';
import { expect, test } from 'vitest';
import { makeRecipe, parseRecipe } from '#shared/recipe';
import { filters } from '#shared/rules/template/filters';
import { edited, renamed } from '../../../support/rules';

const manual = fs.readFileSync(`${__dirname}/../../../../docs/rules.md`, 'utf8').replaceAll('\r\n', '\n');
const TAKEN = { clockMs: Date.UTC(2023, 6, 14, 9, 30) };
const FACTS = { taken: TAKEN, 'exif.date': TAKEN, mtime: { clockMs: Date.now() } };

const codeIn = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

/** The cells of the table whose header starts with this one. */
function table(header) {
  const [, , ...rows] = RegExp(`^\\| ${header} +\\|.*(\n\\|.*)+`, 'm').exec(manual)[0].split('\n');
  return rows.map((row) => row.split('|').slice(1, -1));
}

const examples = [...manual.matchAll(/^```text (\w+) ?(\w*)\n([^]*?)\n```/gm)].flatMap(([, target, dialect, lines]) =>
  lines.split('\n').map((line) => [line, target, dialect || 'modern']),
);

test.each(examples)('%s', async (line, target, dialect) => {
  const [rule, before, after] = line.replaceAll('⏎', '\n').split(/ {3,}| → /);
  const fields = rule.startsWith('{"') ? JSON.parse(rule) : { kind: 'script', script: rule, dialect };
  expect(await (target === 'names' ? renamed(fields, before, FACTS) : edited({ ...fields, target }, before))).toBe(after);
});

test('every filter is shown, and does what is shown', async () => {
  const rows = table('Filter').map((cells) => cells.map((cell) => codeIn(cell)[0] ?? ''));
  expect(rows.map(([filter]) => filter.split(':')[0]).sort()).toEqual(Object.keys(filters).sort());
  for (const [filter, before, after] of rows) {
    expect(await renamed({ kind: 'newName', part: 'name', template: `\${0|${filter}}` }, before)).toBe(after);
  }
});

test('the recipe runs, and every setting is listed', async () => {
  const { rules } = parseRecipe(/```json\n([^]*?)```/.exec(manual)[1]);
  expect(await renamed(rules, 'a.jpg', FACTS)).toBe('2023-07-14 001.jpg');
  for (const [name, fields] of table('Object')) expect(codeIn(fields).sort()).toEqual(Object.keys(makeRecipe()[codeIn(name)[0]]).sort());
});
