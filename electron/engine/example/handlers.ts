import type { exampleMethods } from '#shared/protocol/example';
import type { Api } from '#shared/protocol/method';
import type { WorkerPool } from '../workers/pool';
import { Runaway } from '../workers/rule-worker';

export const exampleHandlers = (pool: WorkerPool): Api<typeof exampleMethods> => ({
  async inferRule({ examples }) {
    try {
      return await pool.borrow(new AbortController().signal, (worker) => worker.run('inferFromExamples', examples));
    } catch (error) {
      if (!(error instanceof Runaway)) throw error;
      return { kind: 'none', message: 'No rule was found in time. Try examples with shorter names.' };
    }
  },
});
