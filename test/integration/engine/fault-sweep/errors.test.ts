import { describe, expect, test } from 'vitest';
import { busyDisk, faultyDisk } from '../../../support/faulty-disk';
import { ACTIONS } from './batches';
import { prepare, sweep } from './trial';

describe.each(ACTIONS)('%s: %s', (_, action, batch) => {
  test('an error at any disk call leaves all or nothing, and says which', async () => {
    const trial = await prepare(batch, action);
    const calls = await sweep(async (at) => {
      trial.reset();
      const { disk, state } = faultyDisk('error', at);
      const outcome = await trial.act(disk);
      expect(['done', 'rolled-back', 'blocked'], `call ${at}`).toContain(outcome.kind);
      expect(trial.tree(), `call ${at}: ${JSON.stringify(outcome)}`).toEqual(outcome.kind === 'done' ? trial.end : trial.start);
      if (outcome.kind !== 'done') expect(JSON.stringify(outcome), `call ${at}`).toMatch(/input\/output error/);
      expect(await trial.expectWhole(`call ${at}`)).toBe(outcome.kind === 'done');
      return state;
    });
    expect(calls).toBeGreaterThan(50);
  });

  test('a passing EBUSY or EPERM at every disk call does not stop it', async () => {
    const trial = await prepare(batch, action);
    // On macOS, EPERM means a lock or a privacy setting, and does not pass.
    for (const code of process.platform === 'darwin' ? ['EBUSY'] : ['EBUSY', 'EPERM']) {
      trial.reset();
      const { disk, state } = busyDisk(code);
      expect(await trial.act(disk), code).toMatchObject({ kind: 'done' });
      expect(trial.tree(), code).toEqual(trial.end);
      expect(state.refused).toBeGreaterThan(40);
    }
  });
});
