import type { Move } from '#shared/plan/move';
import type { EngineEvent } from '#shared/protocol/index';
import { countMoves } from '#shared/plan/count-moves';
import type { PreviewStatus } from '#shared/protocol/preview';
import { choosesByText } from './scan/containing';
import type { Scan } from './scan/scan';
import { SourceWatcher, type SourceChange } from './scan/source-watcher';
import { followMoves } from './scan/sources';
import type { Preview } from './preview';
import { Session, type SessionSetup } from './session';

/** At most one status in this time, but for a preview's first and last. */
const STATUS_MS = 80;
/** Outside changes come in bursts, so a new scan waits this long after the first. */
const SETTLE_MS = 300;

/** A session that reports its status and follows changes on the disk. */
export class LiveSession {
  readonly session: Session;
  private watched: { scan: Scan; watcher: SourceWatcher } | null = null;
  private paused = false;
  private held: { rescanIsDue: boolean } | null = null;
  private reportedId = 0;
  private statusTimer: NodeJS.Timeout | undefined;
  private rescanTimer: NodeJS.Timeout | undefined;
  private rescanning: Scan | null = null;

  constructor(
    setup: Omit<SessionSetup, 'onChange'>,
    private readonly emit: (event: EngineEvent) => void,
    readonly watches: boolean,
  ) {
    this.session = new Session({ ...setup, onChange: (preview) => this.changed(preview) });
  }

  statusOf(preview: Preview): PreviewStatus {
    const moves = preview.planned ? countMoves(preview.planned.plan) : 0;
    return {
      ...preview.status(),
      ...(moves > 0 && { moves }),
      watchNotice: this.watched?.scan === preview.input.scan ? this.watched.watcher.notice : null,
    };
  }

  /** A log that grows would otherwise outdate a preview faster than anyone can confirm it. */
  hold(held: boolean): void {
    const wasDue = this.held?.rescanIsDue ?? false;
    this.held = held ? { rescanIsDue: wasDue } : null;
    if (!held && wasDue && this.watched) this.rescanSoon();
  }

  /** A batch must not set off the watcher, and Windows cannot move a folder that is watched. */
  pause(): void {
    this.paused = true;
    this.unwatch();
  }

  /** Reads the folders again after a batch with these moves, unless nobody is there to look. */
  resume(runs: readonly (readonly Move[])[]): void {
    this.paused = false;
    this.held = null;
    if (!this.watches || !this.session.current) return;
    const { request } = this.session;
    const paths = runs.reduce((followed, moves) => followMoves(followed, moves), [...request.paths]);
    if (paths.some((path, index) => path !== request.paths[index])) this.emit({ kind: 'sources', paths });
    this.session.refresh({ ...request, paths });
  }

  close(): void {
    this.pause();
    this.session.close();
    clearTimeout(this.statusTimer);
  }

  private changed(preview: Preview): void {
    const { scan } = preview.input;
    if (this.watched && this.watched.scan !== scan) this.unwatch();
    if (this.watches && !this.paused && !this.watched && preview.ended && scan.done && !scan.cancelled) {
      this.watched = { scan, watcher: new SourceWatcher(scan, (change) => this.noticed(change)) };
    }
    const send = (): void => {
      clearTimeout(this.statusTimer);
      this.statusTimer = undefined;
      this.reportedId = preview.id;
      this.emit({ kind: 'preview', status: this.statusOf(preview) });
    };
    if (preview.ended || preview.id !== this.reportedId) send();
    else this.statusTimer ??= setTimeout(send, STATUS_MS).unref();
  }

  private noticed({ path, inPlace }: SourceChange): void {
    const { session } = this;
    session.facts.forget(path);
    // A log that grows must not keep a preview of names from being applied.
    const mayChoose = path.endsWith('/.gitignore') || choosesByText(session.request.recipe.filters);
    if (inPlace && !mayChoose && !(session.preview.progress.looksInside && session.preview.input.scan.find(path))) {
      session.forgetContents(path);
      return;
    }
    this.rescanSoon();
  }

  private rescanSoon(): void {
    this.rescanTimer ??= setTimeout(() => void this.rescan(), SETTLE_MS);
  }

  /** The old rows stay on screen until the new scan is whole. */
  private async rescan(): Promise<void> {
    const { session } = this;
    const stale = session.preview.input.scan;
    const scan = (this.rescanning = session.newScan(session.request));
    await scan.finished.catch(() => undefined);
    if (this.rescanning !== scan) return;
    this.rescanning = null;
    if (this.held) [this.held.rescanIsDue, this.rescanTimer] = [true, undefined];
    else if (session.preview.input.scan === stale) session.start(session.request, scan);
  }

  private unwatch(): void {
    const { watched } = this;
    clearTimeout(this.rescanTimer);
    this.rescanning?.cancel();
    [this.watched, this.rescanTimer, this.rescanning] = [null, undefined, null];
    watched?.watcher.close();
  }
}
