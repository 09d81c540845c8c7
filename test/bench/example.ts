import fs from 'node:fs';
import { makeRecipe } from '#shared/recipe';
import { createEngine } from '../../electron/engine';
import { words } from './inputs';
import { figure, HOME, mustEqual, percentile, ROOT, WORK } from './measure';

const NAMES = 10_000;

/** From the example to the checked rules, in an engine that has inferred none yet. */
async function inferOnce(folder, example) {
  const engine = createEngine({ home: HOME, workerFile: `${ROOT}/dist/worker.js`, watchSources: false, emit: () => {} });
  try {
    await engine.preview({ paths: [folder], recipe: makeRecipe({}) });
    await engine.settled({});
    const start = performance.now();
    const { changed } = await engine.inferRules({ examples: [example], base: null });
    const ms = performance.now() - start;
    mustEqual('The count of names that the rule fits', changed, NAMES);
    return ms;
  } finally {
    await engine.close();
  }
}

export async function example() {
  const folder = `${WORK}/invoices`;
  const pairs = words(NAMES, 3).map((client, number) => {
    const [year, month, day] = new Date(Date.UTC(2031, 2, 14 + number)).toISOString().split(/[-T]/);
    return { from: `invoice_${client}_${day}.${month}.${year}.pdf`, to: `${year}-${month}-${day} ${client}.pdf` };
  });
  fs.mkdirSync(folder);
  for (const { from } of pairs) fs.writeFileSync(`${folder}/${from}`, '');
  const times = [];
  for (let round = 0; round < 5; round++) times.push(await inferOnce(folder, pairs[0]));
  return [figure('Rename by example, 10,000 names', 'from the example to the rule', percentile(times, 0.5), 'ms', 500)];
}
