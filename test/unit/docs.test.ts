import fs from 'node:fs';
import path from 'node:path';
import { micromark } from 'micromark';
import { expect, test } from 'vitest';
import { anchorOf } from '../../build/guide';
import { referencePages } from '../../build/reference-tables';
import { isFlagName } from '../../electron/cli/call/flags';

const ROOT = path.resolve(__dirname, '../..');
const MANUAL = fs.readdirSync(`${ROOT}/docs`).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));
const PAGES = ['README.md', 'CONTRIBUTING.md', ...MANUAL];

const textOf = (page) => fs.readFileSync(path.resolve(ROOT, page), 'utf8');
const linksOf = (page) => [...micromark(textOf(page)).matchAll(/<(?:a href|img src)="(?!https:)([^"]*)"/g)].map(([, link]) => link);
const anchorsOf = (page) =>
  [
    ...textOf(page)
      .replace(/^```[^]*?^```/gm, '')
      .matchAll(/^#+ (.+)/gm),
  ].map(([, heading]) => anchorOf(heading));

test.each(PAGES)('every link, anchor and named source file of %s is there', (page) => {
  const isBroken = (link) => {
    const [file, anchor] = link.split('#');
    const target = file === '' ? path.join(ROOT, page) : path.join(ROOT, path.dirname(page), file);
    return !fs.existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  };
  expect(linksOf(page).filter(isBroken)).toEqual([]);

  const sources = textOf(page).match(/(?<=`)(?:shared|electron|renderer|build|test)\/[\w./-]*(?:\/|\.\w+)(?=`)/g) ?? [];
  expect(sources.filter((source) => !/name(?:Form)?\./i.test(source) && !fs.existsSync(`${ROOT}/${source}`))).toEqual([]);
});

test('the generated tables are current: `npm run reference` rewrites them', async () => {
  for (const { found, wanted } of await referencePages()) expect(found).toBe(wanted);
});

test.each(PAGES)('%s names no flag that does not exist', (page) => {
  const named = textOf(page).match(/(?<=[\s`]--)[a-z][a-z-]*/g) ?? [];
  expect(named.filter((name) => !isFlagName(name))).toEqual([]);
});

test('the README lists every page', () => {
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(MANUAL));
});

test.each(['shared', 'electron/engine', 'electron/cli', 'renderer'])('the architecture names every folder of %s', (parent) => {
  const folders = fs.readdirSync(`${ROOT}/${parent}`, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map(({ name }) => name).filter((name) => !textOf('docs/architecture.md').includes(`\`${name}/\``))).toEqual([]);
});
