/** `npm run build [-- NAME…]`: every bundle, or the named ones. */
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { licenceText } from './licences';
import { buildNodeBundle, NODE_ENTRIES, type NodeBundle } from './node-bundles';
import { joined, type Bundle } from './output';
import { DIST, ICONS } from './paths';

const DRAFT = '.draft';

/** A program that starts meanwhile sees the old file or the new one, never half of one. */
function replaceFile(path: string, contents: string | Uint8Array): void {
  const draft = `${path}.${process.pid}${DRAFT}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, contents, { mode: path === join(DIST, 'cli.js') ? 0o755 : 0o644 });
  renameSync(draft, path);
}

function removeAllBut(paths: string[]): void {
  for (const entry of readdirSync(DIST, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile() && !paths.includes(path) && !path.endsWith(DRAFT)) rmSync(path);
  }
}

async function buildBundle(name: string): Promise<Bundle> {
  if (name === 'guide') return (await import('./guide')).buildGuide();
  return name === 'renderer' ? (await import('./renderer')).buildRenderer() : buildNodeBundle(name as NodeBundle);
}

const known = [...Object.keys(NODE_ENTRIES), 'renderer', 'guide'];
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no bundle "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

const bundles = await Promise.all((chosen.length > 0 ? chosen : known).map(buildBundle)).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
});
const { files, sources } = joined(bundles);
files.push({ path: join(DIST, 'icon.png'), contents: readFileSync(join(ICONS, 'icon.png')) });
if (chosen.length === 0) files.push({ path: join(DIST, 'licences.txt'), contents: licenceText(sources) });
for (const { path, contents } of files) replaceFile(path, contents);
// All of dist/ is shipped, so a whole build leaves nothing of an earlier one.
if (chosen.length === 0) removeAllBut(files.map(({ path }) => path));
