import { describe, expect, test } from 'vitest';
import { faultyDisk } from '../../../support/faulty-disk';
import { powerCutDisk } from '../../../support/power-cut';
import { seededRandom } from '../../../support/random';
import { ACTIONS, BATCHES } from './batches';
import { callsThatWrite, prepare, sweep } from './trial';

describe.each(ACTIONS)('%s: %s', (_, action, batch) => {
  test('a crash at any disk call is recovered', async () => {
    const trial = await prepare(batch, action);
    const results = new Set();
    for (const at of await callsThatWrite(trial)) {
      trial.reset();
      const { disk } = faultyDisk('crash', at);
      const outcome = await trial.act(disk);
      const isDone = await trial.expectWhole(`call ${at}`);
      if (outcome.kind === 'done') expect(isDone).toBe(true);
      results.add(`${outcome.kind} ${isDone}`);
    }
    expect([...results]).toEqual(expect.arrayContaining(['rolled-back false', 'stuck false', 'done true']));
  });

  test('a power cut at any disk call is recovered, whatever it drops', async () => {
    const trial = await prepare(batch, action);
    const writes = await callsThatWrite(trial);
    await sweep(async (at) => {
      let last;
      // Where nothing unflushed is kept, a cut at a read leaves just what one at the next write does.
      for (const chance of writes.includes(at) ? [0, 0.5] : [0.5]) {
        trial.reset();
        const power = powerCutDisk(trial.base);
        last = faultyDisk('crash', at, power.disk);
        const outcome = await trial.act(last.disk);
        const random = seededRandom(at);
        power.cut(() => random() < chance);
        const isDone = await trial.expectWhole(`call ${at}, keeping ${chance}`);
        if (outcome.kind === 'done') expect(isDone).toBe(true);
      }
      return last.state;
    });
  });
});

test('the power cut does catch a batch that flushes nothing', async () => {
  const trial = await prepare(Object.values(BATCHES)[0], 'apply');
  const power = powerCutDisk(trial.base);
  await trial.act({ ...power.disk, flush: async () => undefined });
  const random = seededRandom(1);
  power.cut(() => random() < 0.5);
  await expect(trial.expectWhole('without flushes')).rejects.toThrow();
});
