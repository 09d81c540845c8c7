import { randomUUID } from 'node:crypto';
import { localClock } from '#shared/media/taken';
import { sameJson } from '#shared/same-json';
import { UserError } from '#shared/user-error';
import { baseName } from '#shared/plan/names';
import type { RowPage, View } from '#shared/protocol/preview';
import type { Recipe } from '#shared/recipe';
import type { Stack, StackOptions } from '#shared/rules/core/types';
import { choosesByText, type TextReading } from './scan/containing';
import { rootOf, type Entry } from './scan/entry';
import { Scan } from './scan/scan';
import { withSystemGlobs } from '../system/paths/globs';
import type { RipgrepSetup } from '../formats/text/ripgrep';
import { PaperReader } from './workers/paper-reader';
import type { WorkerPool } from './workers/pool';
import { recordChoice, type RowAdjustment } from './adjust';
import { Choices } from './state/choices';
import { ContentCache } from './state/content-cache';
import { FactsCache } from './state/facts-cache';
import type { PassContext } from './state/pass';
import { LinkIndex } from './passes/link-index';
import { Preview } from './preview';
import { entriesOf } from './views';

/** How long a page waits for rows that are about to be known, so that they do not flicker. */
const ROW_WAIT_MS = 40;
/** A larger page is a listing, and a single row is a look-up; neither is a screen. */
const MAX_VISIBLE_ROWS = 500;
/** Previews that overtake each other within this time come from typing. */
const TYPING_MS = 400;

export interface SessionSetup {
  home: string;
  scratchFolder: string;
  pool: WorkerPool;
  ripgrep: RipgrepSetup;
  changedJustNow: PassContext['changedJustNow'];
  /** The newest preview has begun, got further or ended. */
  onChange?: (preview: Preview) => void;
}

export interface PreviewRequest {
  paths: readonly string[];
  recipe: Recipe;
  /** Of the files under the paths, only these. */
  only?: ReadonlySet<string>;
  offersMentions?: boolean;
}

const readingOf = ({ filters, options }: Recipe): TextReading | undefined =>
  choosesByText(filters) ? { encoding: options.encoding, documents: options.documents, ocr: options.ocr } : undefined;

export function newStackOptions(): StackOptions {
  return { now: localClock(Date.now()), seed: randomUUID() };
}

/** One person's run of previews. Each takes over from the last whatever still holds. */
export class Session {
  current: { preview: Preview; request: PreviewRequest } | null = null;
  facts = new FactsCache();
  private choices = new Choices();
  private appliedChoices = new Choices();
  private contents: ContentCache | null = null;
  private rulesKey = '';
  private stackOptions = newStackOptions();
  private visible: Entry[] = [];
  private lastId = 0;
  private waiting: (() => void)[] = [];

  constructor(private readonly setup: SessionSetup) {}

  get preview(): Preview {
    if (!this.current) throw new UserError('There is no preview yet.');
    return this.current.preview;
  }

  /** `scan` stands in for the last one, whose results are then dropped. */
  start(request: PreviewRequest, scan = this.usableScan(request) ?? this.newScan(request)): Preview {
    const last = this.current;
    const { recipe } = request;
    const isTyping = last !== null && !last.preview.ended && performance.now() - last.preview.progress.beganMs < TYPING_MS;
    last?.preview.cancel();
    if (last && last.preview.input.scan !== scan) {
      last.preview.input.scan.cancel();
      this.visible = [];
    }
    if (last?.request.recipe.options.sort !== recipe.options.sort || last.request.recipe.options.reverse !== recipe.options.reverse) {
      this.choices.order = null;
    }
    const rulesKey = last?.request.recipe === recipe ? this.rulesKey : JSON.stringify(recipe.rules);
    if (rulesKey !== this.rulesKey) [this.rulesKey, this.stackOptions] = [rulesKey, newStackOptions()];
    this.setup.pool.warmUp();
    this.facts.door = scan.door;

    const { choices, facts, stackOptions, visible } = this;
    const contentsFor = (stack: Stack): ContentCache => {
      const query = { scan, rulesKey: stack.counts.contents ? null : rulesKey, needles: stack.contents?.needles ?? null };
      return (this.contents = ContentCache.after(
        this.contents,
        { ...query, encoding: recipe.options.encoding, documents: recipe.options.documents, linkTargets: recipe.options.linkTargets },
        this.setup.scratchFolder,
      ));
    };
    const onProgress = (): void => {
      if (preview === this.current?.preview) this.announce(preview);
    };
    const preview: Preview = new Preview(++this.lastId, {
      scan,
      recipe: withSystemGlobs(recipe),
      choices,
      facts,
      stackOptions,
      visible,
      isTyping,
      offersMentions: request.offersMentions,
      contentsFor,
      onProgress,
      pool: this.setup.pool,
      ripgrep: this.setup.ripgrep,
      changedJustNow: this.setup.changedJustNow,
    });
    this.current = { preview, request };
    this.announce(preview);
    return preview;
  }

  /** A session for trials, whose previews nobody sees. */
  aside(): Session {
    return new Session({ ...this.setup, onChange: undefined });
  }

  newScan({ paths, recipe, only }: PreviewRequest): Scan {
    const { pool, home } = this.setup;
    const papers = (signal: AbortSignal): PaperReader => new PaperReader(pool, recipe.options.ocr, signal);
    return new Scan({ paths, filters: recipe.filters, reading: readingOf(recipe), out: recipe.options.out, home, papers, only });
  }

  /** Forgets all that was read from the disk. */
  refresh(request = this.request): Preview {
    this.facts = new FactsCache();
    this.stackOptions = newStackOptions();
    return this.start(request, this.newScan(request));
  }

  forgetChoices(): void {
    this.choices = new Choices();
  }

  /** The choices end with their batch, but are kept for the case that it is undone. */
  setChoicesAside(): void {
    this.appliedChoices = this.choices;
    this.forgetChoices();
  }

  restoreChoices(): void {
    this.choices = this.appliedChoices;
  }

  forgetContents(path: string): void {
    const entry = this.preview.input.scan.find(path);
    if (entry) this.contents?.forget(entry.id);
    LinkIndex.forget(this.preview.input.scan, path);
  }

  adjust(adjustment: RowAdjustment): Preview {
    const { preview } = this;
    recordChoice(preview, adjustment);
    if (adjustment.kind === 'encoding') this.forgetContents(adjustment.path);
    return this.start(this.request);
  }

  /** The newest preview, once it has ended. */
  async settled(): Promise<Preview> {
    while (!this.preview.ended) await this.preview.finished;
    return this.preview;
  }

  async rows(view: View, start: number, count: number): Promise<RowPage> {
    const deadline = performance.now() + ROW_WAIT_MS;
    for (;;) {
      const { preview } = this;
      const entries = entriesOf(preview, view);
      const page = entries.slice(start, start + count);
      const isFull = page.length === count || (view.show === 'all' && view.search === '' && preview.input.scan.done);
      const isKnown = preview.progress.started && isFull && !page.some((entry) => preview.findings.isPending(entry));
      if (isKnown || preview.ended || performance.now() >= deadline) {
        if (count > 1 && count <= MAX_VISIBLE_ROWS) this.visible = page.filter((entry) => entry.id >= 0);
        const hasSeveral = preview.input.scan.roots.size > 1;
        const rows = page.map((entry) => {
          const row = preview.findings.rowOf(entry);
          return hasSeveral ? { ...row, givenFolder: baseName(rootOf(entry)) } : row;
        });
        return { previewId: preview.id, total: entries.length, rows };
      }
      await this.nextChange(deadline - performance.now());
    }
  }

  cancel(): void {
    const preview = this.current?.preview;
    if (!preview || preview.ended) return;
    preview.cancel();
    if (!preview.input.scan.done) preview.input.scan.cancel();
  }

  close(): void {
    this.cancel();
    // A search for links may outlast its preview.
    this.current?.preview.cancel();
    this.contents?.discard();
  }

  get request(): PreviewRequest {
    if (!this.current) throw new UserError('There is no preview yet.');
    return this.current.request;
  }

  private usableScan({ paths, recipe }: PreviewRequest): Scan | undefined {
    const scan = this.current?.preview.input.scan;
    const isAlike = ({ request }: Scan): boolean =>
      sameJson(request.paths, paths) && sameJson(request.filters, recipe.filters) && sameJson(request.reading, readingOf(recipe));
    if (scan && !scan.cancelled && scan.request.out === recipe.options.out && isAlike(scan)) return scan;
    // Nothing watched the files that the last scan left out.
    this.facts = new FactsCache();
    if (paths.length === 0) this.forgetChoices();
    return undefined;
  }

  private announce(preview: Preview): void {
    for (const wake of this.waiting.splice(0)) wake();
    this.setup.onChange?.(preview);
  }

  private nextChange(timeoutMs: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, timeoutMs);
      this.waiting.push(() => {
        clearTimeout(timer);
        resolve();
      });
    });
  }
}
