import { describe, expect, test } from 'vitest';
import { checkName, windowsObjection } from '#shared/plan/name-checks';
import { parentOf, splitName } from '#shared/plan/names';
import { sortNaturally } from '#shared/plan/natural-order';
import { pathOfTarget } from '#shared/plan/move';
import { resolve } from '#shared/plan/resolve';
import { moveRequestFor } from '#shared/plan/move-request';

const LINUX = { ignoresCase: false, ignoresComposition: false, likeWindows: false, lengthIn: 'bytes' };
const WINDOWS = { ignoresCase: true, ignoresComposition: false, likeWindows: true, lengthIn: 'units' };
const MAC = { ignoresCase: true, ignoresComposition: true, likeWindows: false, lengthIn: 'units' };

test.each([
  ['a.b.jpg', 'a.b', 'jpg'],
  ['site.TAR.gz', 'site', 'TAR.gz'],
  ['.bashrc', '.bashrc', ''],
  ['.tar.gz', '.tar', 'gz'],
  ['v1.2 notes', 'v1.2 notes', ''],
  ['dot.', 'dot.', ''],
])('%s has the stem %s and the extension %s', (name, stem, ext) => expect(splitName(name, false)).toEqual({ stem, ext }));

test('a root is its own parent', () => expect(['/a', '/', 'C:/a', 'C:/', 'a'].map(parentOf)).toEqual(['/', '/', 'C:/', 'C:/', '']));

test('natural order', () => {
  const sorted = ['a.jpg', 'a 2.jpg', 'a01', 'a1', 'A2', 'a10', 'a99999999999999999998', 'a99999999999999999999', 'Éb', 'ec', 'f'];
  expect(sortNaturally([...sorted].reverse(), (name) => name)).toEqual(sorted);
});

describe('Windows', () => {
  test.each(['a:b', 'a?', 'a\\b', '"a"', 'a|b', 'a*', '<a>', 'a\tb', 'a.', 'a ', 'CON', 'nul.txt', 'Com1.tar.gz', 'aux .c', 'LPT²'])(
    'forbids %j',
    (name) => {
      expect(checkName(name, WINDOWS)).toMatchObject({ code: 'illegal-name' });
      expect(checkName(name, LINUX)).toBeNull();
    },
  );
  test.each(['console', 'com10', '.a', ' a', 'a;b', 'é😀'])('allows %j', (name) => expect(windowsObjection(name)).toBeNull());
});

test('a name is too long by the measure of its volume', () => {
  const codes = (name) => [LINUX, WINDOWS].map((rules) => checkName(name, rules)?.code);
  expect(codes('語'.repeat(85))).toEqual([undefined, undefined]);
  expect(codes('語'.repeat(86))).toEqual(['name-too-long', undefined]);
  expect(codes('a'.repeat(256))).toEqual(['name-too-long', 'name-too-long']);
});

describe('clashes depend on the volume', () => {
  function outcome(rules, names, renames, policy = 'stop') {
    const view = { names, kinds: names.map(() => 'file'), rules, writable: true };
    const requests = Object.entries(renames).map(([name, to]) => moveRequestFor({ folder: '/t', prefix: '', name, isFolder: false }, to));
    const steps = resolve({ edits: [], requests, spareFolders: [] }, () => view, policy);
    let step = steps.next();
    while (!step.done) step = steps.next();
    const { problems, targets, parked } = step.value;
    return { results: targets.map((target, index) => problems.get(index)?.code ?? (target && pathOfTarget(target))), parked };
  }

  test.each([
    [LINUX, ['a', 'B'], { a: 'b' }, ['/t/b']],
    [WINDOWS, ['a', 'B'], { a: 'b' }, ['target-exists']],
    [WINDOWS, ['a', 'b'], { a: 'É', b: 'é' }, ['same-target', 'same-target']],
    [WINDOWS, ['a', 'b'], { a: 'ß', b: 'ss' }, ['/t/ß', '/t/ss']],
    [WINDOWS, ['a', 'e\u0301'], { a: 'é' }, ['/t/é']],
    [MAC, ['a', 'e\u0301'], { a: 'É' }, ['target-exists']],
    [WINDOWS, ['a', 'b'], { a: 'New/x', b: 'new/y' }, ['/t/New/x', '/t/New/y']],
    [LINUX, ['a', 'b'], { a: 'b/x' }, ['illegal-name']],
  ])('case %#', (rules, names, renames, results) => expect(outcome(rules, names, renames).results).toEqual(results));

  test('a change of case alone steps aside first only where case is ignored', () => {
    expect([LINUX, WINDOWS].map((rules) => outcome(rules, ['a'], { a: 'A' }).parked)).toEqual([[], ['/t/a']]);
  });

  test('a number never takes a name that another file asks for', () => {
    const { results } = outcome(LINUX, ['a', 'b', 'c'], { a: 'x.jpg', b: 'x.jpg', c: 'x (2).jpg' }, 'number');
    expect(results).toEqual(['/t/x.jpg', '/t/x (3).jpg', '/t/x (2).jpg']);
  });

  test('a skipped move blocks the whole chain behind it', () => {
    const names = Array.from({ length: 5001 }, (_, index) => `n${index}`);
    const renames = Object.fromEntries(names.slice(0, -1).map((name, index) => [name, names[index + 1]]));
    expect(new Set(outcome(LINUX, names, renames, 'skip').results)).toEqual(new Set(['target-exists']));
  });
});

test.each(['../../b', '/b', 'd/../../../b'])('%s leaves the given folder', (path) => {
  expect(moveRequestFor({ folder: '/t/d', prefix: 'd/', name: 'a', isFolder: false }, path)).toMatchObject({ code: 'outside-folder' });
});
