/** `npm run build [-- NAME…]`: every bundle, or the named ones. */
import { copyFileSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { NODE_ENTRIES, nodeBundleOptions, type NodeBundle } from './node-bundles';
import { DIST, ICONS } from './paths';

/** A program that starts meanwhile sees the old file or the new one, never half of one. */
function replaceFile(path: string, contents: Uint8Array): void {
  const draft = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, contents, { mode: path.endsWith('cli.js') ? 0o755 : 0o644 });
  renameSync(draft, path);
}

async function buildNodeBundle(name: NodeBundle): Promise<void> {
  const { outputFiles } = await build({ ...nodeBundleOptions(name), write: false });
  for (const file of outputFiles) replaceFile(file.path, file.contents);
}

async function buildRenderer(): Promise<void> {
  const [vite, { rendererConfig }] = await Promise.all([import('vite'), import('./renderer')]);
  await vite.build(rendererConfig());
}

const known = [...Object.keys(NODE_ENTRIES), 'renderer'];
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no bundle "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

mkdirSync(DIST, { recursive: true });
copyFileSync(join(ICONS, 'icon.png'), join(DIST, 'icon.png'));
const results = await Promise.allSettled(
  names.map((name) => (name === 'renderer' ? buildRenderer() : buildNodeBundle(name as NodeBundle))),
);
for (const result of results) {
  if (result.status === 'fulfilled') continue;
  console.error(result.reason instanceof Error ? result.reason.message : result.reason);
  process.exitCode = 1;
}
