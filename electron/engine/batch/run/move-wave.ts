import type { Move } from '#shared/plan/move';
import { errorCode, faultAt } from '../../system/errors';
import { renameRange } from '../../system/io/rename-range';
import { moveAfterFailure, renameSafely } from '../steps/moves';
import { splitIndexOf, MIN_SHARED_MOVES, MIN_SHARED_REST, type SecondMover } from '../steps/second-mover';
import type { Work } from '../steps/work';
import { BEGUN, TAKEN } from './rollback';
import { bytesAcrossVolumes } from './room';

/**
 * Takes one wave of moves. Plain renames may overlap, but never into the same folder: where a volume has no rename that refuses
 * to overwrite, another move could come between the look at a target and the move to it.
 * Any other move is taken alone and in the wave's order, since the journal can note only one copy between volumes.
 */
export class MoveWave {
  /** All moves before this one are taken. */
  private next = 0;
  private isCopying = false;

  constructor(
    private readonly work: Work,
    private readonly moves: readonly Move[],
    /** Gets how far each move has got. */
    private readonly states: Uint8Array,
    private readonly token: string,
    /** Notes in the journal that this move's file may come to exist twice. */
    private readonly markCopying: (index: number) => Promise<void>,
  ) {}

  async run(): Promise<void> {
    const { work, moves } = this;
    if (work.isSlow) await this.renameInLanes();
    else if (work.mover && moves.length >= MIN_SHARED_MOVES && !moves[0]?.isFolder) await this.shareWith(work.mover);
    await this.moveInTurn(moves.length);
  }

  /** Stops at the first move that needs more than a rename. */
  private async renameInLanes(): Promise<void> {
    let isStopped = false;
    const rename = async ({ from, to }: Move, { io }: Work, index: number): Promise<void> => {
      if (isStopped) return;
      try {
        await io.rename(from, to);
        this.note(index);
      } catch (error) {
        if (!['EXDEV', 'EEXIST'].includes(errorCode(error))) throw faultAt(from, error);
        isStopped = true;
      }
    };
    await this.work.forEach(this.moves, rename, (move) => move.toFolder);
  }

  /** Whatever the second thread has not reached when this one is done is shared anew. */
  private async shareWith(mover: SecondMover): Promise<void> {
    const { moves } = this;
    while (moves.length - this.next >= MIN_SHARED_REST) {
      const offset = splitIndexOf(moves.slice(this.next));
      if (offset === null) break;
      const cut = this.next + offset;
      let end: number;
      mover.begin(moves.slice(cut));
      try {
        await this.renameUntilFault(cut, () => mover.taken);
        await this.moveInTurn(cut);
      } finally {
        end = cut + (await mover.stop());
        this.states.fill(TAKEN, cut, end);
      }
      this.work.progress.done = this.next = end;
    }
    await this.renameUntilFault(moves.length, () => 0);
  }

  private async renameUntilFault(end: number, takenElsewhere: () => number): Promise<void> {
    const { work } = this;
    const onMoved = (): boolean => {
      this.states[this.next++] = TAKEN;
      return !work.pace.due;
    };
    while (this.next < end) {
      try {
        renameRange(this.moves, this.next, end, onMoved);
      } catch {
        // `moveInTurn` tries that move again, and deals with its fault.
        return;
      }
      work.progress.done = this.next + takenElsewhere();
      await work.pace.rest();
    }
  }

  private async moveInTurn(end: number): Promise<void> {
    const { disk, pace } = this.work;
    for (; this.next < end; this.next++) {
      const index = this.next;
      if (this.states[index] === TAKEN) continue;
      const move = this.moves[index] as Move;
      try {
        renameSafely(disk, move.from, move.to);
      } catch (error) {
        await moveAfterFailure(this.work, move, error, this.token, () => this.beforeCopy(index)).catch((last: unknown) =>
          Promise.reject(faultAt(move.from, last)),
        );
      }
      this.note(index);
      if (pace.due) await pace.rest();
    }
  }

  private async beforeCopy(index: number): Promise<void> {
    const { work, moves } = this;
    if (!this.isCopying) {
      const { done } = work.progress;
      work.enter('copying', moves.length, bytesAcrossVolumes(work.disk, moves.slice(index)));
      work.progress.done = done;
    }
    this.isCopying = true;
    await this.markCopying(index);
    this.states[index] = BEGUN;
  }

  private note(index: number): void {
    this.states[index] = TAKEN;
    this.work.progress.done++;
  }
}
