import type { FileNote, Problem } from '#shared/plan/notes';
import type { Copy, Draft } from '#shared/plan/plan';
import type { Journal } from '../history/journal';
import type { HistoryStore } from '../history/store';
import { timelineOf, type Turn } from '../history/timeline';
import { sameBytes, Versions } from '../history/versions';
import { Unreadable } from '../history/formats';
import { withFile } from '../../system/io/bytes';
import type { Work } from '../steps/work';
import { lasting, touchedSince, type Trail } from './later-turns';

/** Setting a time rounds it to microseconds. */
const ROUNDING_MS = 0.01;

type Journals = ReadonlySet<Journal>;

const WHAT_MOVED = {
  moved: 'has renamed it since',
  contents: 'has renamed it since',
  original: 'has renamed its original since',
  place: 'has renamed the folder that it would go to',
};
const WHAT_CHANGED = { moved: 'has removed it since', contents: 'edited it', original: 'edited its original', place: 'put that there' };

const CODE_OF_CHANGE = { moved: 'missing', contents: 'changed', original: 'changed', place: 'target-exists' } as const;

function problemFrom({ journal, action }: Turn, what: string, code: Problem['code'] = 'changed'): Problem {
  if (action !== 'undo') return { code, message: `Batch ${journal.id} ${what}.` };
  return { code, message: `Batch ${journal.id} has been undone since, and this relies on it. Redo that one first.` };
}

/** What other batches have done to the files of an undo or a redo. The disk alone cannot tell that a name is now another file's. */
export class OtherBatches {
  private constructor(
    private readonly work: Work,
    private readonly journal: Journal,
    private readonly trails: Trail[],
  ) {}

  static async of(work: Work, store: HistoryStore, journal: Journal, action: 'undo' | 'redo', draft: Draft): Promise<OtherBatches> {
    return new OtherBatches(work, journal, await touchedSince(store.journals, journal, action, draft, work.pace));
  }

  /** By path: the files that must stay, whatever the disk shows. The batches in `undone` count as taken back. */
  movedFiles(undone: Journals): Map<string, Problem> {
    const problems = new Map<string, Problem>();
    for (const trail of this.trails) {
      const [turn] = this.moversOf(trail, undone);
      const what = trail.wasReplaced && trail.role !== 'original' ? 'has put another file in its place' : WHAT_MOVED[trail.role];
      if (turn && !problems.has(trail.subject)) problems.set(trail.subject, problemFrom(turn, what));
    }
    return problems;
  }

  /** The same problems, with the batch named where one is the cause of what the disk shows. */
  explain(problems: FileNote[], undone: Journals): FileNote[] {
    const moved = this.movedFiles(undone);
    const causes = new Map<string, Problem>();
    for (const trail of this.trails) {
      const turn = moved.has(trail.subject) ? undefined : this.changersOf(trail, undone).at(-1);
      if (turn) causes.set(trail.subject, problemFrom(turn, WHAT_CHANGED[trail.role], CODE_OF_CHANGE[trail.role]));
      // An earlier batch that was undone and redone can stand in the way of a later one, and so join the chain.
      const earlier = trail.moves.find(({ journal }) => undone.has(journal));
      if (earlier?.action === 'undo' && !turn) {
        const message = `Batch ${earlier.journal.id} would have to be undone first, and this relies on it.`;
        causes.set(trail.subject, { code: 'missing', message });
      }
    }
    return problems.map((note) => {
      const cause = causes.get(note.path);
      if (cause?.code !== note.code) return note;
      return { ...note, message: note.code === 'missing' ? cause.message : `${note.message} ${cause.message}` };
    });
  }

  /** The batches that are to be undone before this one, for the sake of these files or of all. */
  inTheWay(undone: Journals, subjects?: ReadonlySet<string>): Set<Journal> {
    const trails = subjects ? this.trails.filter(({ subject }) => subjects.has(subject)) : this.trails;
    const turns = trails.flatMap((trail) => [...this.moversOf(trail, undone), ...this.changersOf(trail, undone)]);
    return new Set(turns.filter(({ action }) => action !== 'undo').map(({ journal }) => journal));
  }

  /** A copy knows its original by the modified time. This takes the new time of one that only undo and redo have written to. */
  withPresentTimes(draft: Draft): Draft {
    const originals = new Map(this.trails.filter(({ role }) => role === 'original').map((trail) => [trail.subject, trail]));
    const update = (copy: Copy): Copy => {
      const trail = originals.get(copy.path);
      const stats = trail && this.work.disk.look(copy.original);
      if (!trail || !stats?.isFile()) return copy;
      const isSame = Math.abs(stats.mtimeMs - copy.modifiedMs) < ROUNDING_MS || this.holdsLastEdit(trail, stats.size);
      return isSame ? { ...copy, modifiedMs: stats.mtimeMs } : copy;
    };
    return originals.size === 0 ? draft : { ...draft, copies: draft.copies.map(update) };
  }

  private holdsLastEdit({ start, changes }: Trail, size: number): boolean {
    const { turn, edit } = changes.at(-1) ?? {};
    if (!edit || lasting(changes, (change) => change.turn).length > 0) return false;
    try {
      const versions = new Versions(edit, this.work.stored);
      const expected = turn?.action === 'undo' ? versions.before() : versions.after();
      return expected !== null && withFile(this.work.disk, start, 'read', (fd) => sameBytes(this.work.fileSource(fd, size), expected));
    } catch {
      // The check of the copy then says that its original has changed.
      return false;
    }
  }

  private moversOf({ moves, start, path, wasReplaced, isRefilled }: Trail, undone: Journals): Turn[] {
    const turns = lasting(moves, (turn) => turn);
    const isBack = path === start && !wasReplaced && !turns.some(({ journal }) => undone.has(journal));
    if (isBack || turns.length === 0) return [];
    // Between two parts of a redo, a batch may have cleared the name for the second.
    const lastRun = this.journal.state.committed?.order ?? 0;
    if (turns.every(({ order }) => order < lastRun) && !isRefilled && this.work.disk.look(start)) return [];
    return turns.filter(({ journal }) => !undone.has(journal));
  }

  private changersOf({ role, path, changes }: Trail, undone: Journals): Turn[] {
    const all = lasting(changes, ({ turn }) => turn);
    const staying = all.filter(({ turn }) => !undone.has(turn.journal));
    if (role === 'moved' && this.work.disk.look(path)) return [];
    if (role !== 'place') return staying.map(({ turn }) => turn);
    const last = staying.at(-1);
    // The file that took the place may have been deleted since.
    return last?.fills && (last !== all.at(-1) || this.work.disk.look(path)) ? [last.turn] : [];
  }
}

/** The batches that must be undone before `journal` can be, with those in their way in turn. The last to be applied is first. */
export async function chainBefore(work: Work, store: HistoryStore, journal: Journal, first: OtherBatches): Promise<Journal[]> {
  const known = new Map([[journal, first]]);
  const chain = new Set<Journal>();
  for (let size = -1; size < chain.size;) {
    size = chain.size;
    for (const others of [...known.values()]) for (const other of others.inTheWay(chain)) if (other !== journal) chain.add(other);
    for (const other of chain) {
      try {
        if (!known.has(other)) known.set(other, await OtherBatches.of(work, store, other, 'undo', other.drafts().undo));
      } catch (error) {
        // Its own undo reports that.
        if (!(error instanceof Unreadable)) throw error;
      }
    }
  }
  const applied = timelineOf(store.journals).filter(({ action }) => action !== 'undo');
  return [...new Set(applied.reverse().map((turn) => turn.journal))].filter((other) => chain.has(other));
}
