import { describe, expect, test } from 'vitest';
import { faultyDisk, observedDisk } from '../../../support/faulty-disk';
import { powerCutDisk } from '../../../support/power-cut';
import { seededRandom } from '../../../support/random';
import { ACTIONS } from './batches';
import { callsThatWrite, prepare, sweep } from './trial';

describe.each(ACTIONS.filter(([, action]) => action !== 'redo'))(
  '%s: recovery of an %s that died just before its commit',
  (_, action, batch) => {
    test.each(['error', 'crash', 'power cut'])('survives its own %s at any disk call', async (kind) => {
      const trial = await prepare(batch, action);
      let [calls, commitCall] = [0, 0];
      await trial.act(
        observedDisk((name, _fd, bytes) => {
          if (name === 'write' && !commitCall && Buffer.from(bytes).includes('"open":null')) commitCall = calls;
          calls++;
        }),
      );
      const die = async () => {
        await trial.act(faultyDisk('crash', commitCall - 1).disk);
        expect(trial.tree()).toEqual(trial.end);
      };
      const attempt = async (at) => {
        trial.reset();
        await die();
        const power = kind === 'power cut' ? powerCutDisk(trial.base) : null;
        const { disk, state } = faultyDisk(kind === 'error' ? kind : 'crash', at, power?.disk);
        await trial.recover(disk).catch((error) => expect(error.message).toMatch(/input\/output error/));
        const random = seededRandom(at);
        power?.cut(() => random() < 0.5);
        expect(await trial.expectWhole(`call ${at}`)).toBe(false);
        return state;
      };
      if (kind !== 'crash') return expect(await sweep(attempt)).toBeGreaterThan(30);
      const writes = await callsThatWrite(trial, (disk) => die().then(() => trial.recover(disk)));
      for (const at of writes) await attempt(at);
      expect(writes.at(-1)).toBeGreaterThan(30);
    });
  },
);
