import type { extractMethods, ExtractRequest } from '#shared/protocol/extract';
import type { Api } from '#shared/protocol/method';
import { compileFinder } from '#shared/rules/extract/finder';
import { looksAtLinesAlone } from '#shared/rules/extract/query';
import { UserError } from '#shared/user-error';
import { CSV_MARK } from '#shared/tables/csv-out';
import { pipeFolder } from '../pipe/filter';
import { partsOf } from '../pipe/parts';
import { newStackOptions } from '../../preview/session';
import { choosesByText } from '../../preview/scan/containing';
import type { Services } from '../services';
import { saveFile } from '../../system/io/save-file';
import { Extraction } from './extraction';
import { pathList, tableRows } from './found-files';
import { Listing } from './listing';
import { linesAround } from './place';
import type { FileId } from '../../preview/workers/extract/read-file';
import { resultBytes, type StreamOptions, type Tally } from './stream';

const MAX_COPY_BYTES = 32 * 1024 * 1024;

export interface ExtractOutput extends StreamOptions {
  /** Nothing more is read until it answers. A rejection ends the extraction. */
  write: (bytes: Uint8Array) => Promise<void>;
  /** Where `write` leads, if to a file. Searching that would give results twice. */
  file?: FileId;
  /** Is read in place of the request's paths. */
  input?: AsyncIterable<Buffer>;
}

/** Serves the newest extraction to the window, and whole ones to the command line. */
export class ExtractService {
  private current: Listing | null = null;
  private request: ExtractRequest | null = null;
  private streams = new AbortController();

  constructor(private readonly services: Services) {}

  readonly api: Api<typeof extractMethods> = {
    extract: async (request) => {
      this.current?.cancel();
      this.request = request;
      const announce = (listing: Listing): void => {
        if (listing === this.current) this.services.emit({ kind: 'extract', status: listing.status });
      };
      this.current = new Listing((this.current?.id ?? 0) + 1, Extraction.start(request, this.services), announce);
      return { extractId: this.current.id };
    },
    extractSettled: async () => {
      while (!this.listing.ended) await this.listing.finished;
      return this.listing.status;
    },
    extractRows: async ({ start, count }) => {
      const { id, rows } = this.listing;
      return { extractId: id, total: rows.length, rows: rows.slice(start, start + count) };
    },
    extractFiles: async ({ start, count }) => {
      const { id, files } = this.listing;
      return { extractId: id, total: files.length, files: files.slice(start, start + count) };
    },
    extractPlace: async ({ path, line }) => (this.request ? linesAround(this.request, path, line, this.services, this.streams.signal) : []),
    extractText: async ({ format }) => {
      const parts: Uint8Array[] = [];
      let size = 0;
      for await (const bytes of this.readAgain(format, { total: 0, problems: 0 })) {
        size += bytes.length;
        if (size > MAX_COPY_BYTES)
          throw new UserError(`The results exceed ${MAX_COPY_BYTES / 2 ** 20} MiB, too much to copy. Save them instead.`);
        parts.push(bytes);
      }
      return Buffer.concat(parts).toString();
    },
    saveExtract: async ({ format, file }) => {
      const tally = { total: 0, problems: 0 };
      const results = this.readAgain(format === 'paths' ? pathList('\n') : typeof format === 'string' ? format : tableRows(format), tally);
      async function* parts(): AsyncGenerator<Uint8Array> {
        if (format !== 'text' && format !== 'paths') yield Buffer.from(CSV_MARK);
        yield* results;
      }
      await saveFile(file, parts());
      return { total: tally.total };
    },
  };

  /** Throws a `RuleError` or a `UserError` before anything is written. */
  async stream(request: ExtractRequest, output: ExtractOutput): Promise<Tally> {
    const { signal } = this.streams;
    const tally = { total: 0, problems: 0 };
    const run = async (paths: string[]): Promise<void> => {
      const extraction = await Extraction.start({ ...request, paths }, this.services, output.file);
      for await (const bytes of resultBytes(extraction, output, tally, signal)) await output.write(bytes);
    };
    if (!output.input) await run(request.paths);
    else {
      const { query, filters } = request;
      await compileFinder(query, newStackOptions());
      const byLines = output.format === 'text' && looksAtLinesAlone(query) && !choosesByText(filters);
      for await (const path of partsOf(output.input, pipeFolder(this.services), byLines)) await run([path]);
    }
    return tally;
  }

  async cancel(): Promise<void> {
    this.streams.abort();
    this.streams = new AbortController();
    this.current?.cancel();
    await this.current?.finished;
  }

  private get listing(): Listing {
    if (!this.current) throw new UserError('Nothing has been extracted yet.');
    return this.current;
  }

  /** The listing holds only the first results, and cuts long ones short. */
  private readAgain(format: StreamOptions['format'], tally: Tally): AsyncGenerator<Uint8Array> {
    const { extraction } = this.listing;
    if (!extraction || extraction.scan.cancelled) throw new UserError('There are no results: the search has a mistake or was cancelled.');
    return resultBytes(extraction, { format }, tally, this.streams.signal);
  }
}
