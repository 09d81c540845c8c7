/** Calls that were recorded from earlier releases: their exit status, their output, and the files that they left. */
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../support/cli';
import { SAMPLES } from '../../support/samples';
import { layTree, readTree } from '../../support/tree';

/** Wording may improve, and the rest differs from run to run. */
const FREE = { message: String, time: String, bytes: Number, rules: Array };

/** A later release may add fields and starters, but not lose or change one. */
function promised(value, key = '') {
  if (Array.isArray(value) && key === 'recipes') return expect.arrayContaining(value.map((recipe) => promisedRecipe(recipe)));
  if (FREE[key]) return expect.any(FREE[key]);
  if (Array.isArray(value)) return value.map((item) => promised(item));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, held]) => [name, promised(held, name)]));
}

/** A saved recipe is printed just as it was. A starter keeps its name, but may learn more. */
const promisedRecipe = (recipe) =>
  ['Swap sides', 'Import'].includes(recipe.name) ? recipe : expect.objectContaining({ name: recipe.name });

const recorded = ['0.1.0', '3448b3c'].flatMap((release) =>
  JSON.parse(fs.readFileSync(`${SAMPLES}/release-${release}/calls.json`, 'utf8')).map((job) => ({ ...job, release })),
);

test.for(recorded)('$release: $name', ({ files, home, calls }, { skip }) => {
  skip(process.platform === 'win32' && home !== undefined, 'its journals hold paths that Windows cannot have');
  const here = workspace({}, files);
  if (home) {
    layTree(here.home, readTree(`${SAMPLES}/${home}`));
    // Recovering this one would reach for the sample's own folder.
    fs.rmSync(`${here.home}/history/5`, { recursive: true });
  }
  for (const { write = {}, args, status, json, stdout, tree } of calls) {
    layTree(here.folder, write);
    const result = here.run(...args);
    const printed = result.stdout.replaceAll(here.folder, '$FOLDER');
    const call = args.join(' ');
    expect(result.status, `${call}: ${result.stderr}`).toBe(status);
    if (json) expect(JSON.parse(printed), call).toMatchObject(promised(json));
    else expect(printed, call).toBe(stdout);
    expect(readTree(here.folder), call).toEqual(tree);
  }
});
