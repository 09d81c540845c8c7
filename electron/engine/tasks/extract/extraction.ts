import { availableParallelism } from 'node:os';
import type { ExtractRequest } from '#shared/protocol/extract';
import { compileFinder, type Finder } from '#shared/rules/extract/finder';
import { Feed } from '../../preview/state/feed';
import { newStackOptions } from '../../preview/session';
import { pathOf, relativePathOf, type Entry } from '../../preview/scan/entry';
import { Scan } from '../../preview/scan/scan';
import type { Services } from '../services';
import { Cancelled } from '../../system/errors';
import { codecFor } from '../../formats/text/codec';
import { PaperReader } from '../../preview/workers/paper-reader';
import { Runaway, RuleWorker } from '../../preview/workers/rule-worker';
import type { Page, PageFormat, SourceFile } from '../../preview/workers/extract/page';
import type { ExtractFile, FileId } from '../../preview/workers/extract/read-file';
import type { ExtractSetup } from '../../preview/workers/extract/task';

const MAX_BATCH_FILES = 256;
const MAX_WORKERS = 4;

const sourceFileOf = (entry: Entry): SourceFile => ({ path: pathOf(entry), relativePath: relativePathOf(entry) });

/** Starts on a batch at once, and gives its pages when they are asked for. */
function readAhead(worker: RuleWorker, batch: ExtractFile[], format: () => PageFormat, signal: AbortSignal): AsyncGenerator<Page> {
  const ask = (files?: ExtractFile[]): Promise<Page> => {
    if (signal.aborted) throw new Cancelled();
    const page = worker.run('extractPage', { files, format: format() });
    // Its turn to be awaited may never come.
    page.catch(() => undefined);
    return page;
  };
  let next = ask(batch);
  return (async function* (): AsyncGenerator<Page> {
    for (let files = batch, ended = 0; ended < files.length;) {
      try {
        const page = await next;
        ended += page.ended.length;
        if (ended < files.length) next = ask();
        yield page;
      } catch (error) {
        if (!(error instanceof Runaway)) throw error;
        files = files.map((file, index) => (index === error.file ? { ...file, failure: error.problem } : file)).slice(ended);
        ended = 0;
        next = ask(files);
      }
    }
  })();
}

/** One query over one scan. It can be read more than once: for the window, and again to save it. */
export class Extraction {
  private constructor(
    readonly scan: Scan,
    readonly finder: Finder,
    private readonly setup: ExtractSetup,
    private readonly workerFile: string,
  ) {}

  /** Throws a `RuleError` or a `UserError`. */
  static async start(
    { paths, filters, encoding, query }: ExtractRequest,
    { home, pool }: Services,
    outputFile?: FileId,
  ): Promise<Extraction> {
    const options = newStackOptions();
    const finder = await compileFinder(query, options);
    if (encoding) await codecFor(encoding);
    const scan = new Scan({
      paths,
      filters: { ...filters, kinds: 'files' },
      reading: { encoding, binary: query.binary, documents: query.documents },
      papers: (signal) => new PaperReader(pool, query.ocr, signal),
      home,
    });
    return new Extraction(scan, finder, { query, encoding, options, fullPaths: paths.length > 1, outputFile }, pool.workerFile);
  }

  /** In file order. It has workers of its own, since it holds them for as long as its reader takes. */
  async *pages(format: () => PageFormat, signal: AbortSignal): AsyncGenerator<Page> {
    const { scan } = this;
    const feed = new Feed(scan.entries, scan, MAX_BATCH_FILES);
    const workers: RuleWorker[] = [];
    const underWay: { worker: RuleWorker; pages: AsyncGenerator<Page> }[] = [];
    const stop = async (): Promise<void> => {
      if (!scan.done) scan.cancel();
      await Promise.all(workers.map((worker) => worker.close()));
    };
    const onAbort = (): void => void stop();
    const begin = async (idle?: RuleWorker): Promise<void> => {
      const entries = await feed.take();
      if (signal.aborted) throw new Cancelled();
      if (!entries) return;
      const worker = idle ?? this.newWorker(workers);
      const files = entries.map((entry) => ({
        ...sourceFileOf(entry),
        kind: entry.kind,
        refusal: scan.door.refusalOf(entry) ?? undefined,
      }));
      underWay.push({ worker, pages: readAhead(worker, files, format, signal) });
    };
    signal.addEventListener('abort', onAbort);
    try {
      const lanes = this.finder.counts ? 1 : Math.min(MAX_WORKERS, availableParallelism());
      for (let lane = 0; lane < lanes && !this.finder.isEmpty; lane++) await begin();
      for (let turn = underWay.shift(); turn; turn = underWay.shift()) {
        yield* turn.pages;
        await begin(turn.worker);
      }
      await scan.finished;
      const ended = scan.leftOut.map((entry) => ({ ...sourceFileOf(entry), status: 'skipped' as const, note: entry.note, count: 0 }));
      yield { bytes: new Uint8Array(), rows: [], count: 0, ended };
    } finally {
      signal.removeEventListener('abort', onAbort);
      await stop();
    }
  }

  private newWorker(workers: RuleWorker[]): RuleWorker {
    const worker = new RuleWorker(this.workerFile);
    worker.prepare('useQuery', this.setup);
    workers.push(worker);
    return worker;
  }
}
