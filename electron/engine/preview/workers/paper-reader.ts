/** Has the workers read papers, and remembers them: OCR takes seconds a page, and each keystroke in a label asks again. */
import { deserialize, serialize } from 'node:v8';
import { isFault, type PaperFault, type PaperResult, type PaperSource } from '../../formats/papers/paper';
import { Cancelled } from '../../system/errors';
import { lookQuietly } from '../../system/io/disk';
import type { WorkerPool } from './pool';
import { Runaway } from './rule-worker';

const MAX_KEPT_BYTES = 96 * 1024 * 1024;
/** Starting a worker and its library costs about as much as reading this many. */
const FILES_FOR_A_WORKER = 16;

const ENDLESS: PaperFault = { code: 'too-large', message: 'One of its pages takes too long to read.' };

interface Kept {
  /** The file's size and times when it was read. */
  stamp: string;
  /** It answers a request for up to this many pages. A fault answers one for at least so many. */
  pages: number;
  isFault: boolean;
  /** The setting that it was read under, where that made a difference. */
  ocr: boolean | null;
  bytes: Buffer;
}

/** From the one used longest ago. */
const kept = new Map<string, Kept>();
let keptBytes = 0;

function keep(path: string, paper: Kept): void {
  keptBytes += paper.bytes.length - (kept.get(path)?.bytes.length ?? 0);
  kept.delete(path);
  kept.set(path, paper);
  for (const [oldest, { bytes }] of kept) {
    if (keptBytes <= MAX_KEPT_BYTES) break;
    kept.delete(oldest);
    keptBytes -= bytes.length;
  }
}

export class PaperReader implements PaperSource {
  constructor(
    private readonly pool: WorkerPool,
    private readonly ocr: boolean,
    private readonly signal = new AbortController().signal,
  ) {}

  /** At least so many pages. Ask the door first. A worker is borrowed for one file, so that a PDF that hangs it loses nobody else's work. */
  async read(path: string, pages: number): Promise<PaperResult> {
    const { ocr, signal } = this;
    if (signal.aborted) throw new Cancelled();
    const stats = lookQuietly(path);
    // A link's own times say nothing of what it leads to.
    const stamp = stats?.isFile() ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
    const known = kept.get(path);
    if (stamp && known?.stamp === stamp && (known.ocr ?? ocr) === ocr && (known.isFault ? known.pages <= pages : known.pages >= pages))
      return deserialize(known.bytes) as PaperResult;
    const result = await this.pool.forPapers
      .borrow(signal, (worker) => worker.run('readPaperAt', { path, pages, ocr }))
      .catch((error: unknown) => (error instanceof Runaway ? ENDLESS : Promise.reject(error as Error)));
    const bytes = serialize(result);
    // A disk's error may pass, so of the faults only those are kept that take long to find.
    if (isFault(result) && result.code === 'too-large') keep(path, { stamp, pages, isFault: true, ocr, bytes });
    else if (result && !isFault(result))
      keep(path, { stamp, pages: result.pagesRead, isFault: false, ocr: result.hasScan || result.byOcr ? ocr : null, bytes });
    return result;
  }

  /** Runs `use` on as many items at once as there are workers worth starting. */
  async forEach<Item>(items: readonly Item[], use: (item: Item) => Promise<void>): Promise<void> {
    const queue = items.values();
    const lanes = Math.min(this.pool.size, Math.ceil(items.length / (this.ocr ? 1 : FILES_FOR_A_WORKER)));
    const lane = async (): Promise<void> => {
      for (const item of queue) await use(item);
    };
    await Promise.all(Array.from({ length: lanes }, lane));
  }
}
