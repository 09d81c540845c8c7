import { win32 } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { subscriptionsFor } from '../../../../electron/engine/system/volumes/folder-events';
import { isRemoteInMountTable } from '../../../../electron/engine/system/volumes/volumes';
import { fullWindowsPath, windowsGlobs } from '../../../../electron/engine/system/paths/windows-paths';
import { FolderTree } from '#shared/plan/folder-tree';
import { invert, redraft } from '#shared/plan/invert';
import { Move } from '#shared/plan/move';
import { baseName, commonFolder, joinPath, parentOf, pathUnder } from '#shared/plan/names';
import { emptyPlan } from '#shared/plan/plan';
import { compileGlobs } from '#shared/rules/text/globs';

/** Each root, and the other ways to write it. */
const ROOTS = {
  'C:\\': ['c:/', '\\\\?\\C:\\', '\\\\.\\c:\\'],
  '\\\\nas\\share\\': ['//nas/share/', '\\\\?\\UNC\\nas\\share\\', '\\\\?\\unc\\nas\\share\\'],
  '\\\\10.0.0.1\\c$\\': [],
  '\\\\wsl.localhost\\My Disk\\': [],
};
const name = fc.constantFrom('a', 'UNC', 'x y', 'é.txt', 'dot.', '$RECYCLE.BIN', 'long'.repeat(60));
const place = fc
  .tuple(fc.constantFrom(...Object.keys(ROOTS)), fc.nat(), fc.array(name, { maxLength: 5 }), fc.constantFrom('\\', '/'), fc.boolean())
  .map(([root, spelling, names, separator, hasEnd]) => {
    const typed = [root, ...ROOTS[root]][spelling % (ROOTS[root].length + 1)] + names.join(separator);
    return { root, names, plain: root + names.join('\\'), typed: hasEnd && names.length > 0 ? `${typed}${separator}.${separator}` : typed };
  });
const forEachPlace = (check) => fc.assert(fc.property(place, check), { seed: 13, numRuns: 500 });
const asWindows = (path) => path.replaceAll('/', '\\');

test('every spelling of a place gives one path, which Windows reads as that place', () => {
  forEachPlace(({ typed, plain }) => {
    const path = fullWindowsPath(typed);
    expect(asWindows(path)).toBe(win32.resolve(plain));
    expect(fullWindowsPath(win32.toNamespacedPath(path))).toBe(path);
  });
});

test('paths are taken apart and put together as path.win32 does it', () => {
  forEachPlace(({ typed, plain, root, names }) => {
    const path = fullWindowsPath(typed);
    const parsed = win32.parse(plain);
    expect([asWindows(parentOf(path)), baseName(path)]).toEqual([parsed.dir, parsed.base]);
    expect(asWindows(joinPath(path, 'new'))).toBe(win32.join(plain, 'new'));
    expect(asWindows(pathUnder(fullWindowsPath(root), path) ?? '')).toBe(win32.relative(root, plain));
    expect(asWindows(commonFolder([path, fullWindowsPath(`${root}other`)]))).toBe(root);
    expect(new FolderTree(() => null).at(path).finalPath, names.join()).toBe(path);
  });
});

test('a move between any two places, on one drive or two, is planned again and undone to the very same paths', () => {
  const check = (source, target) => {
    const move = new Move(fullWindowsPath(source.typed), 'old', fullWindowsPath(target.typed), 'new', false);
    const plan = { ...emptyPlan(), moves: [move] };
    const targets = [redraft(plan), invert(plan)].map(({ requests: [{ base, to }] }) => joinPath(base, to));
    expect(targets).toEqual([move.to, move.from]);
  };
  fc.assert(fc.property(place, place, check), { seed: 13, numRuns: 200 });
});

test.each([
  ['\\\\nas\\share', '//nas/share/'],
  ['\\\\?\\UNC\\nas\\share', '//nas/share/'],
  ['\\\\nas\\share\\..\\..', '//nas/share/'],
  ['\\\\?\\C:', 'C:/'],
  ['\\\\?\\Volume{1b3b1146}\\', '//?/Volume{1b3b1146}/'],
])('%s is the root %s', (typed, root) => {
  expect([fullWindowsPath(typed), parentOf(root), parentOf(`${root}a`)]).toEqual([root, root, root]);
});

test.each([
  ['raw\\*.jpg', 'raw/a.jpg', true],
  ['.\\raw\\**\\*.jpg', 'raw/2024/a.jpg', true],
  ['build\\', 'src/build', true],
  ['docs\\d*', 'docs1', false],
  ['raw\\(old)\\*', 'raw/(old)/a', true],
  ['\\[1\\]*', '[1] a', true],
])('on Windows the glob %s and the path %s: %s', (glob, path, matches) => {
  expect(compileGlobs(windowsGlobs([glob]))(path)).toBe(matches);
});

test('where a tree can be watched at once, only its top is', () => {
  expect(subscriptionsFor(['C:/a/b/c', 'C:/a', 'C:/a b', '//nas/share/', '//nas/share/x'], true)).toEqual([
    { folder: 'C:/a', isRecursive: true },
    { folder: 'C:/a b', isRecursive: false },
    { folder: '//nas/share/', isRecursive: true },
  ]);
});

test('a mount table in the form of macOS tells shares from disks', () => {
  const table = [
    '/dev/disk3s1s1 on / (apfs, sealed, local, read-only, journaled)',
    '//me@nas._smb._tcp.local/Photos on /Volumes/Photos (2024) (smbfs, nodev, nosuid, mounted by me)',
    '/dev/disk5s1 on /Volumes/Photos (exfat, local, nodev, nosuid, noowners)',
  ].join('\n');
  const folders = ['/Users/me', '/Volumes/Photos/a', '/Volumes/Photos (2024)', '/Volumes/Photos (2024)/a'];
  expect(folders.map((folder) => isRemoteInMountTable(table, folder))).toEqual([false, false, true, true]);
});
