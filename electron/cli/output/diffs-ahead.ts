import type { PreviewStatus, Row } from '#shared/protocol/preview';
import { Pace } from '../../engine/system/pace';
import type { Session } from '../session';
import { wholeDiffText, type Diffs } from './rows';

/** Each look at the rows goes through all files, so it waits for this many new ones. */
const FILES_PER_LOOK = 300;
/** The workers finish their files a little out of order. A diff that is missed is made when it is printed. */
const FILES_LOOKED_BACK = 100;
const MAX_KEPT_CHARS = 16_000_000;

/** Lays out diffs while the preview still runs, on a thread that would otherwise wait. Nothing is printed before the preview ends. */
export class DiffsAhead {
  /** By path. */
  readonly texts = new Map<string, string>();
  private keptChars = 0;
  private reached = 0;
  private isBusy = false;
  private hasEnded = false;

  constructor(
    private readonly session: Session,
    private readonly diffs: Diffs,
  ) {}

  hear({ phase, totals }: PreviewStatus): void {
    this.hasEnded = phase !== 'scanning' && phase !== 'working';
    if (!this.hasRoom || this.isBusy || totals.editedFiles < this.reached + FILES_PER_LOOK) return;
    this.isBusy = true;
    // Whatever fails here fails again when it is printed, and is told then.
    this.layOut(totals.editedFiles).then(
      () => (this.isBusy = false),
      () => undefined,
    );
  }

  private get hasRoom(): boolean {
    return !this.hasEnded && this.keptChars < MAX_KEPT_CHARS;
  }

  private async layOut(end: number): Promise<void> {
    const start = Math.max(0, this.reached - FILES_LOOKED_BACK);
    const view = { show: 'matches', search: '', sortBy: 'order', descending: false } as const;
    const { rows } = await this.session.engine.rows({ view, start, count: Math.min(end - start, 5000) });
    this.reached = start + rows.length;
    const pace = new Pace(this.session.interrupt);
    for (const row of rows) {
      if (!this.hasRoom) return;
      if (!this.texts.has(row.path)) await this.keep(row);
      if (pace.due) await pace.rest();
    }
  }

  private async keep(row: Row): Promise<void> {
    const text = await wholeDiffText(row, this.diffs);
    if (text === null) return;
    this.texts.set(row.path, text);
    this.keptChars += text.length;
  }
}
