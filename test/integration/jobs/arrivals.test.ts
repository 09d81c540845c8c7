import { expect, onTestFinished, test, vi } from 'vitest';
import { Arrivals } from '../../../electron/engine/tasks/watch/arrivals';
import { layTree, tempFolder } from '../../support/tree';

test('files that come within a second go together, and a steady stream holds nobody back', () => {
  const clock = vi.spyOn(performance, 'now');
  onTestFinished(() => clock.mockRestore());
  const root = tempFolder();
  const arrivals = new Arrivals({ companions: false, sidecars: false });
  const batches = [];
  for (let tick = 1; tick <= 24; tick++) {
    clock.mockReturnValue(tick * 250);
    if (tick % 2 === 1) arrivals.add(`${layTree(root, { [tick]: 'x' })}/${tick}`);
    const settled = arrivals.settled();
    arrivals.drop((path) => settled.includes(path));
    if (settled.length > 0) batches.push(settled.map((path) => path.slice(root.length + 1)).join(' '));
  }
  expect(batches).toEqual(['1 3 5', '7 9 11']);
});
