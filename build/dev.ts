/** `npm run dev [-- PATH…]`: rebuilds on each change and starts the app again, which keeps its rules and its size. */
import { spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { sep } from 'node:path';
import { watch } from 'chokidar';
import { ROOT } from './paths';
import { prepareWindow } from './window';

/** An editor that saves several files causes one build. */
const SETTLE_MS = 150;

const startApp = await prepareWindow();
const changedLayers = new Set<string>();
let app: ChildProcess | null = null;
let timer: NodeJS.Timeout | undefined;
let queue = Promise.resolve();

async function restart(): Promise<void> {
  if (app) {
    app.removeAllListeners('exit').kill();
    await once(app, 'exit');
  }
  // Closing the window ends the session.
  app = startApp().on('exit', (status) => process.exit(status ?? 1));
}

async function rebuild(): Promise<void> {
  const bundles = [...changedLayers].every((layer) => layer === 'renderer') ? 'renderer' : '';
  changedLayers.clear();
  const { status } = spawnSync(`npm run --silent build -- ${bundles}`, { cwd: ROOT, shell: true, stdio: 'inherit' });
  console.error(status === 0 ? 'Rebuilt.' : 'The build failed; the app stays as it is.');
  if (status === 0) await restart();
}

watch(['electron', 'renderer', 'shared'], { cwd: ROOT, ignoreInitial: true }).on('all', (_event, path) => {
  changedLayers.add(path.split(sep)[0] ?? '');
  clearTimeout(timer);
  timer = setTimeout(() => void (queue = queue.then(rebuild)), SETTLE_MS);
});
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => app?.kill(signal));
await restart();
