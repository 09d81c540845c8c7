import { expect, test } from 'vitest';
import { companionGroups, tagsOf } from '#shared/file-kinds/companions';
import { pathOfTarget } from '#shared/plan/move';
import { resolve } from '#shared/plan/resolve';

const RULES = { ignoresCase: false, ignoresComposition: false, likeWindows: false, lengthIn: 'bytes' };

/** The new names that a folder's files get, with null for those that stay. */
function settle(wanted, others, policy) {
  const names = [...Object.keys(wanted), ...others];
  const view = () => ({ names, kinds: names.map(() => 'file'), rules: RULES, writable: true });
  const groups = companionGroups(Object.keys(wanted), true);
  const membershipOf = (name) => {
    const group = groups.find(({ names }) => names.includes(name));
    return { family: names.indexOf(group?.names[0] ?? name), tags: group ? tagsOf(name, group.stem) : '' };
  };
  const requests = Object.entries(wanted).map(([name, to]) => ({
    folder: '/p',
    name,
    isFolder: false,
    base: '/p',
    to,
    membership: membershipOf(name),
  }));
  const steps = resolve({ edits: [], requests, spareFolders: [] }, view, policy);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value.targets.map((target) => target && pathOfTarget(target).slice('/p/'.length));
  }
}

test.each([
  [
    'one name is taken',
    { 'a.cr2': 'x.cr2', 'a.jpg': 'x.jpg', 'a.cr2.xmp': 'x.cr2.xmp' },
    ['x.jpg', 'x (2).cr2'],
    ['x (3).cr2', 'x (3).jpg', 'x (3).cr2.xmp'],
  ],
  [
    'only the second shot has a sidecar',
    { 'a.cr2': '1.2.cr2', 'b.cr2': '1.2.cr2', 'b.xmp': '1.2.xmp' },
    [],
    ['1.2.cr2', '1.2 (2).cr2', '1.2 (2).xmp'],
  ],
  ['two shots differ in extension', { 'a.cr2': 'x.cr2', 'b.jpg': 'x.jpg' }, [], ['x.cr2', 'x (2).jpg']],
  ['two of a family want one name', { 'a.jpeg': 'x.jpg', 'a.jpg': 'x.jpg' }, [], ['x.jpg', 'x (2).jpg']],
])('sidecars are numbered together where %s', (_, wanted, others, names) => {
  expect(settle(wanted, others, 'number')).toEqual(names);
});

test('sidecars are skipped together, and so are those that wanted their names', () => {
  const wanted = { 'a.cr2': 'x.cr2', 'a.xmp': 'x.xmp', 'b.jpg': 'a.jpg', 'b.xmp': 'a.xmp', 'c.jpg': 'y.jpg' };
  expect(settle(wanted, ['x.cr2'], 'skip')).toEqual([null, null, null, null, 'y.jpg']);
});
