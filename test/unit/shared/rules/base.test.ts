import { expect, test } from 'vitest';
import { restyled, splitBase } from '#shared/file-kinds/inner-extensions';

test.each([
  ['UserCard.test.tsx', 'UserCard'],
  ['env.d.ts', 'env'],
  ['app.min.js.map', 'app'],
  ['Site Backup.tar.gz', 'Site Backup'],
  ['My.Film.en.forced.srt', 'My.Film'],
  ['IMG_1.CR2.xmp', 'IMG_1'],
  ['.eslintrc.json', '.eslintrc'],
  ['My Notes v1.2.txt', 'My Notes v1.2'],
  ['my.summer.trip.jpg', 'my.summer.trip'],
])('the base of %s is %s', (name, stem) => expect(splitBase(name, false)).toEqual({ stem, ext: name.slice(stem.length + 1) }));

test.each([
  ['+page', '+page.svelte', '+page'],
  ['[userId]', '[userId]/a.tsx', '[userId]'],
  ['__init__', '__init__.py', '__init__'],
  ['_myColors', '_myColors.scss', '_MYCOLORS'],
  ['(shop)', '(shop)/page.tsx', '(SHOP)'],
  ['_dsc', '_dsc.jpg', 'DSC'],
])('in another style, %s of %s is %s', (piece, path, result) =>
  expect(restyled(piece, path, false, (text) => text.replace(/[\W_]/g, '').toUpperCase())).toBe(result),
);
