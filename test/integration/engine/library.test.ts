import fs from 'node:fs';
import { expect, test } from 'vitest';
import { makeRecipe } from '#shared/recipe';
import { startEngine } from '../../support/engine';
import { layTree, readTree, tempFolder } from '../../support/tree';

const RECIPE = JSON.stringify({ version: 1, rules: [{ kind: 'replace', find: 'café' }] });

test('a recipe is imported from UTF-16, and refused where its accents would be lost', async () => {
  const { engine, root } = startEngine({ wide: Buffer.from(`\ufeff${RECIPE}`, 'utf16le'), legacy: Buffer.from(RECIPE, 'latin1') });
  expect(await engine.importRecipe({ file: `${root}/wide` })).toMatchObject({ name: 'wide', rules: [{ find: 'café' }] });
  await expect(engine.importRecipe({ file: `${root}/legacy` })).rejects.toThrow(/legacy\. It is not UTF-8/);
});

test.each(['{"version": 99}', '{"vers'])('settings and a recipe that hold %s are reported, and never saved over', async (text) => {
  const home = layTree(tempFolder(), { 'settings.json': text });
  const { engine } = startEngine({}, { home });
  const recipe = makeRecipe({ name: 'Mine' });
  await engine.saveRecipe({ recipe });
  const [file] = fs.readdirSync(`${home}/recipes`);
  layTree(home, { [`recipes/${file}`]: text });

  const { settings, unreadable } = await engine.settings({});
  expect([unreadable.file, (await engine.recipes({})).unreadable.length]).toEqual([`${home}/settings.json`, 1]);
  await engine.saveSettings(settings);
  await expect(engine.saveRecipe({ recipe })).rejects.toThrow(/in the way/);
  expect(readTree(home)).toEqual({ 'settings.json': text, [`recipes/${file}`]: text });
});
