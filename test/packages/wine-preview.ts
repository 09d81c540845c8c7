/** Runs under Wine: keeps a preview of a folder open, as the window does, and prints its names whenever they change. */
import { createEngine } from '../../electron/engine';
import { viewSchema } from '#shared/protocol/preview';
import { makeRecipe } from '#shared/recipe';

const [folder, home, workerFile] = process.argv.slice(2);

async function emit({ kind, status }) {
  if (kind !== 'preview' || status.phase !== 'ready') return;
  const { rows } = await engine.rows({ view: viewSchema.parse({}), start: 0, count: 100 });
  console.log(rows.map((row) => row.relativePath).join(' '));
}

const engine = createEngine({ home, workerFile, watchSources: true, emit });
void engine.preview({ paths: [folder], recipe: makeRecipe({}) });
setInterval(() => console.error(process.getActiveResourcesInfo().filter((kind) => kind === 'FSEventWrap').length), 100);
