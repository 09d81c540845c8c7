import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { micromark } from 'micromark';
import { expect, test } from 'vitest';
import { onNames, startEngine } from '../../support/engine';

const EVERYTHING = { options: { updateLinks: true }, filters: { kinds: 'both' } };

/** For each page, the files that its links reach once it is rendered. A file is known by its inode, which a rename keeps. */
function reached(root) {
  const pages = fs.readdirSync(root, { recursive: true }).filter((name) => name.endsWith('.md'));
  const inode = (file) => fs.statSync(file, { bigint: true, throwIfNoEntry: false })?.ino ?? 'broken';
  const linksOf = (page) =>
    [
      ...micromark(fs.readFileSync(`${root}/${page}`), { allowDangerousHtml: true }).matchAll(/<(?:a href|img src)="(?!\w+:)([^"#?]+)/g),
    ].map(([, address]) =>
      inode(path.join(root, address.startsWith('/') ? '' : path.dirname(page), decodeURIComponent(address.replaceAll('&amp;', '&')))),
    );
  return Object.fromEntries(pages.map((page) => [inode(`${root}/${page}`), linksOf(page)]));
}

test('every link of a real manual is intact after all its files and folders are renamed', async () => {
  const { root, run } = startEngine();
  fs.cpSync('node_modules/undici/docs', `${root}/docs`, { recursive: true });
  const before = reached(root);
  expect(
    Object.values(before)
      .flat()
      .filter((file) => file !== 'broken').length,
  ).toBeGreaterThan(50);
  await run(onNames('s/^/(new) #1 & 100% /'), EVERYTHING);
  expect(reached(root)).toEqual(before);
}, 60_000);

test('tsc passes on a copy of shared/ whose files and folders are all renamed', async () => {
  const { root, run } = startEngine({ 'package.json': '{}' });
  fs.cpSync('shared', `${root}/shared`, { recursive: true });
  fs.cpSync('tsconfig.base.json', `${root}/tsconfig.base.json`);
  fs.symlinkSync(path.resolve('node_modules'), `${root}/node_modules`, 'junction');
  const recipe = { ...EVERYTHING, paths: [`${root}/shared`], filters: { kinds: 'both', exclude: ['tsconfig.json'] } };
  const { totals } = await run(onNames("s/^/it's /"), recipe);
  expect(totals.edits).toBeGreaterThan(300);
  const tsc = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', `${root}/shared`], { encoding: 'utf8' });
  expect([tsc.stdout, tsc.status]).toEqual(['', 0]);
}, 180_000);
