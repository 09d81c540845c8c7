/** What the files and folders say of a disk that its id does not vouch for. */
import { pathsAfter } from '#shared/plan/invert';
import type { Move } from '#shared/plan/move';
import { parentOf } from '#shared/plan/names';
import type { Plan } from '#shared/plan/plan';
import { wavesOf } from '#shared/plan/waves';
import type { Mounts } from '../../system/native/mounts';
import type { OpenRun } from '../history/formats';
import type { Journal } from '../history/journal';
import type { Run } from '../history/run-file';
import { areCopies } from '../steps/moves';
import type { Work } from '../steps/work';

/** How far a folder's time can lie from the clock's: FAT keeps two seconds, and other volumes go by the system's last tick. */
const SLACK_MS = { coarse: 2500, fine: 50 };
/** A run that was cut off went on for a moment after its last note. */
const LAST_STEP_MS = 3000;

export interface Area {
  /** A folder of the batch, or a mount in one. */
  top: string;
  /** `likely` has the right id, which another card may share. `fixed` is no disk of its own, at least not now. */
  standing: 'sure' | 'likely' | 'unknown' | 'fixed';
}

export const isRemovable = ({ standing }: Area): boolean => standing === 'likely' || standing === 'unknown';

export type Doubt = 'absent' | 'doubt';

interface Layout extends Pick<Mounts, 'pointOf' | 'timesFolders'> {
  /** The area that a folder lies in. */
  topOf(folder: string): string;
}

/** The marks that a journal's last run, or its open one, must have left on the right disk. */
export class Traces {
  private readonly plan: Plan;
  private readonly open: OpenRun | null;
  private readonly appliedMs: number;
  private readonly time: { start: number; end: number };

  constructor(
    private readonly work: Work,
    journal: Journal,
    private readonly run: Run,
    private readonly layout: Layout,
  ) {
    this.plan = run.plan;
    this.open = journal.state.open;
    this.appliedMs = Date.parse(journal.summary.time);
    const { start, end } = journal.timeOfLastRun();
    this.time = { start, end: end + (this.open ? LAST_STEP_MS : 0) };
  }

  async doubtAbout(area: Area): Promise<Doubt | null> {
    const { top, standing } = area;
    if (this.open && this.isEmptiedOfAll(top)) return 'absent';
    if (this.open && (await this.contradictsOpenWave(area, this.open))) return 'doubt';
    if (standing === 'sure' || this.plan.moves.some((move) => move.isFolder)) return null;
    if (standing === 'fixed') return this.lacksMount(top) ? 'absent' : null;

    // Where both ends are on one volume, the files that are found there vouch for it.
    const crosses = (move: Move): boolean => this.crossesVolumes(move);
    const [sources, targets] = [this.foldersIn(top, 'fromFolder', crosses), this.foldersIn(top, 'toFolder', crosses)];
    if (this.open && sources.length > 0 && this.holdsAnyFile(top)) return null;
    if (this.open && sources.length === 0 && !this.hasSentAnyTo(top)) {
      // The first file may lie there half copied. If this is an undo, the batch itself has changed these folders too.
      const isUntouched = (folder: string): boolean => this.timeOf(this.nearest(folder), this.appliedMs) === 'before';
      return this.open.copying !== null && this.layout.timesFolders && targets.length > 0 && targets.every(isUntouched) ? 'doubt' : null;
    }
    const times = [...sources, ...targets].map((folder) => this.timeOf(this.nearest(folder)));
    if (times.length === 0) return null;
    if (standing === 'unknown' && targets.length === 0) return times.includes('during') ? null : 'doubt';
    return this.layout.timesFolders && times.every((time) => time === 'before') ? 'doubt' : null;
  }

  private crosses({ fromFolder, toFolder }: Move): boolean {
    return fromFolder !== toFolder && this.layout.topOf(fromFolder) !== this.layout.topOf(toFolder);
  }

  private crossesVolumes(move: Move): boolean {
    return this.crosses(move) && this.layout.pointOf(move.fromFolder) !== this.layout.pointOf(move.toFolder);
  }

  private foldersIn(top: string, end: 'fromFolder' | 'toFolder', counts: (move: Move) => boolean): string[] {
    return [...new Set(this.plan.moves.filter(counts).map((move) => move[end]))].filter((folder) => this.layout.topOf(folder) === top);
  }

  private nearest(folder: string): string {
    return this.work.disk.look(folder) || parentOf(folder) === folder ? folder : this.nearest(parentOf(folder));
  }

  /** When a file last came to the folder or left it, against the time of the run. The top of a FAT volume keeps no time. */
  private timeOf(folder: string, start = this.time.start): 'before' | 'during' | 'after' | 'none' {
    const ms = this.work.disk.look(folder)?.mtimeMs ?? 0;
    if (ms <= 0) return 'none';
    return ms < start - SLACK_MS[ms % 10 === 0 ? 'coarse' : 'fine'] ? 'before' : ms <= this.time.end ? 'during' : 'after';
  }

  /** Whether a disk seems not to be mounted: a folder that the run changed is empty or missing, and its time is from before the run. */
  private lacksMount(top: string): boolean {
    const isBare = (folder: string, since: number): boolean => {
      const nearest = this.nearest(folder);
      return this.timeOf(nearest, since) === 'before' && (nearest !== folder || this.work.disk.list(folder).names.length === 0);
    };
    const sources = this.foldersIn(top, 'fromFolder', (move) => move.fromFolder !== move.toFolder);
    if (sources.some((folder) => isBare(folder, this.time.start))) return true;
    // A move copies only between volumes, so with both its ends on one, the other is away.
    if (typeof this.open?.copying !== 'number' || this.plan.moves.some((move) => this.crossesVolumes(move))) return false;
    const targets = this.foldersIn(top, 'toFolder', (move) => this.crosses(move));
    return targets.length > 0 && targets.every((folder) => isBare(folder, this.appliedMs));
  }

  /** The paths at which each file that the run renames or edits can be. */
  private ways(): string[][] {
    const { edits, relinks, retimes, moves } = this.plan;
    const after = pathsAfter(moves);
    const paths = [
      ...[...edits.filter((edit) => !edit.isNew), ...relinks, ...retimes].map(({ path }) => path),
      ...moves.map(({ from }) => from),
    ];
    return paths.map((path) => [path, after(path)]);
  }

  private holdsAnyFile(top: string): boolean {
    return this.ways().some((way) => way.some((path) => this.layout.topOf(parentOf(path)) === top && this.work.disk.look(path)));
  }

  private hasSentAnyTo(top: string): boolean {
    return this.plan.moves.some(
      (move) => this.crosses(move) && this.layout.topOf(move.toFolder) === top && !this.work.disk.look(move.from),
    );
  }

  /** A folder whose files have all moved to a destination is empty too, but then each is found at the other end. */
  private isEmptiedOfAll(top: string): boolean {
    const { disk } = this.work;
    if (this.plan.moves.some(({ from }) => `${top}/`.startsWith(`${from}/`))) return false;
    if (disk.look(top) && disk.list(top).names.length > 0) return false;
    return this.ways().some((way) => way.some((path) => this.layout.topOf(parentOf(path)) === top) && !way.some((path) => disk.look(path)));
  }

  /** Each file of the open wave is at just one end of its step. Another disk has none of them, or has their names for other files. */
  private async contradictsOpenWave(area: Area, open: OpenRun): Promise<boolean> {
    const { top } = area;
    const { disk } = this.work;
    const wave = wavesOf(this.plan, this.run.token)[open.wave];
    let isAnyLost = false;
    if (wave?.kind === 'write' && isRemovable(area)) {
      const edits = this.plan.edits.filter(({ isNew, path }) => !isNew && this.layout.topOf(parentOf(path)) === top);
      isAnyLost = edits.some(({ path }) => !disk.look(path));
    }
    for (const [index, move] of wave?.kind === 'move' ? wave.steps.entries() : []) {
      const crosses = this.crosses(move);
      const isSource = this.layout.topOf(move.fromFolder) === top;
      if (isRemovable(area) ? !isSource && this.layout.topOf(move.toFolder) !== top : !isSource || !crosses) continue;
      const ends = [move.from, move.to].filter((path) => disk.look(path)).length;
      if (ends === 2 && crosses && !(index === open.copying && (await areCopies(this.work, move.from, move.to)))) return true;
      isAnyLost ||= ends === 0;
    }
    return isAnyLost && !this.holdsAnyFile(top);
  }
}
