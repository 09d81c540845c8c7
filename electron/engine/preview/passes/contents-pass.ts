import { mediaInWords, namesOnlyMedia } from '#shared/file-kinds/media';
import type { Problem } from '#shared/plan/notes';
import type { Entry } from '../scan/entry';
import { LINK, NO_NEEDLE, notText, SPECIAL, UNCHANGED, type ContentResult } from '../workers/content-result';
import { packFiles } from '../workers/file-batch';
import type { RuleWorker } from '../workers/rule-worker';
import { Candidates } from './candidates';
import type { ContentCache } from '../state/content-cache';
import { Feed } from '../state/feed';
import { isOnlyCompanion, type Order } from '../order/order';
import { largestBatch, runPastRunaways, withRules, type PassContext } from '../state/pass';
import type { RuleTally } from '../state/rule-tally';

const LARGEST_BATCH = 256;
/** A document takes far longer than a text file, and large batches would leave them all to one worker. */
const LARGEST_BATCH_OF_DOCUMENTS = 16;
const NOT_OPENED = { folder: UNCHANGED, missing: UNCHANGED, link: LINK, special: SPECIAL };

/** Runs the content rules on all workers, or on one where a counter needs the files in order. */
export class ContentsPass {
  readonly feed: Feed;
  edits = 0;
  editedFiles = 0;
  private candidates: Candidates | null = null;

  constructor(
    private readonly context: PassContext,
    private readonly order: Order,
    private readonly cache: ContentCache,
    private readonly tally: RuleTally,
  ) {
    this.feed = new Feed(
      order.entries,
      context.scan,
      largestBatch(context.stack, context.recipe.options.documents ? LARGEST_BATCH_OF_DOCUMENTS : LARGEST_BATCH),
    );
  }

  async run(): Promise<void> {
    const { context, cache } = this;
    const { counts, needs } = context.stack;
    const blame = (entry: Entry, problem: Problem): void => cache.set(entry.id, { kind: 'problem', problem });
    this.candidates = Candidates.start(context, this.order.entries, cache.results);
    const lane = (): Promise<void> =>
      withRules(context, (worker) =>
        this.feed.drain(needs.length > 0 ? 1 : 3, async (batch) => {
          await this.candidates?.searchedUpTo(this.feed.position);
          await runPastRunaways(context, this.toRead(batch), { counts: counts.contents, blame, run: (rest) => this.read(rest, worker) });
          for (const { id } of batch) {
            const result = cache.results[id];
            if (result?.kind !== 'edited' || result.onlyFound) continue;
            this.edits += result.changeCount;
            this.editedFiles++;
          }
        }),
      );
    const first = lane();
    // A second thread costs more than it saves on a single file.
    const others = async (): Promise<unknown> => {
      while (this.order.entries.length < 2 && !context.scan.done) await context.scan.grown();
      return Promise.all(Array.from({ length: counts.contents || this.order.entries.length < 2 ? 0 : context.pool.size - 1 }, lane));
    };
    await Promise.all([first, others()]);
  }

  private toRead(batch: Entry[]): Entry[] {
    const { stack, choices } = this.context;
    return batch.filter((entry) => {
      if (entry.kind !== 'file') this.cache.set(entry.id, NOT_OPENED[entry.kind]);
      else if (isOnlyCompanion(entry, this.order.dropped) || (stack.counts.contents && !choices.isTicked(entry)))
        this.cache.set(entry.id, UNCHANGED);
      else if (this.cache.results[entry.id] === undefined && this.candidates?.lacksNeedle(entry)) this.cache.set(entry.id, NO_NEEDLE);
      return this.cache.results[entry.id] === undefined;
    });
  }

  private async read(batch: Entry[], worker: RuleWorker): Promise<void> {
    const { scan, stack, facts, choices, recipe, signal } = this.context;
    if (stack.needs.length > 0) await facts.load(batch, stack.needs, worker);
    const forcedEncodings = new Map<number, string>();
    const unopened = new Map<number, ContentResult>();
    batch.forEach((entry, index) => {
      const note = scan.door.refusalOf(entry);
      // Nobody is offered a download of photos that a search would only call binary.
      if (note) unopened.set(index, namesOnlyMedia(entry.name) ? notText(mediaInWords(entry.name)) : { kind: 'skipped', note });
      const encoding = choices.encodingOf(entry);
      if (encoding) forcedEncodings.set(index, encoding);
    });
    const { results, byRule } = await worker.run('readContents', {
      files: packFiles(batch, stack.needs.length > 0 ? batch.map((entry) => facts.of(entry)) : null),
      encoding: recipe.options.encoding,
      documents: recipe.options.documents,
      linkTargets: recipe.options.linkTargets,
      forcedEncodings,
      unopened,
      spoolFolder: this.cache.spoolFolder,
      keepBytes: this.cache.keepBytes,
    });
    // The next preview may share the cache, with another encoding for one of these files.
    if (signal.aborted) return;
    batch.forEach((entry, index) => this.cache.set(entry.id, results.get(index) ?? NO_NEEDLE));
    this.cache.tally.add(byRule, batch);
    this.tally.add(byRule, batch);
  }
}
