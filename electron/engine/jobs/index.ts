import type { ExtractRequest, jobMethods } from '../../../shared/protocol/jobs';
import type { Api } from '../../../shared/protocol/method';
import type { Services } from '../services';
import { Runaway } from '../workers/rule-worker';
import { ExtractDesk, type ExtractOutput } from './extract/desk';
import type { Tally } from './extract/stream';
import { readColumns, readPathList, readTable } from './tables';
import { WatchDesk } from './watch/desk';

export type JobsApi = Api<typeof jobMethods> & {
  /** For a client in the engine's own process: every result, no faster than it is taken. */
  streamExtract: (request: ExtractRequest, output: ExtractOutput) => Promise<Tally>;
};

export interface Jobs {
  api: JobsApi;
  /** Ends extractions; watches go on. */
  cancel: () => Promise<void>;
  close: () => Promise<void>;
}

export function createJobs(services: Services): Jobs {
  const extracts = new ExtractDesk(services);
  const watches = new WatchDesk(services);
  return {
    api: {
      readTable: ({ kind, source, encoding }) => readTable(kind, source, encoding),
      readPathList: async ({ source, column, base }) => ({ paths: await readPathList(source, column, base) }),
      readColumns: async ({ source }) => ({ columns: await readColumns(source) }),
      async inferRule({ examples }) {
        try {
          return await services.pool.borrow(new AbortController().signal, (worker) => worker.run('inferFromExamples', examples));
        } catch (error) {
          if (!(error instanceof Runaway)) throw error;
          return { kind: 'none', message: 'No rule was found in time. Try examples with shorter names.' };
        }
      },
      ...extracts.api,
      streamExtract: (request, output) => extracts.stream(request, output),
      ...watches.api,
    },
    cancel: () => extracts.cancel(),
    close: async () => void (await Promise.all([extracts.cancel(), watches.close()])),
  };
}
