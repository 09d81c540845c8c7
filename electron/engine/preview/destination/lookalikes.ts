import { addTo } from '#shared/lists';
import type { Steps } from '#shared/plan/steps';
import { arrivingSize, type FileKnowledge, type Original } from './originals';

/** Up to this many files are compared outright, which reads each only up to its first difference. */
const FEW = 2;
const FIRST_BYTES = 4096;
const GROWTH = 16;

/**
 * Finds among many files those that may have the bytes of a given one, without comparing it with each. Files are told apart by size, then
 * by the hash of their first 4 kB, and by ever longer starts for as long as several are alike.
 */
export class Lookalikes<File extends { path: string }> {
  private readonly bySize = new Map<number, File[]>();
  /** Those that are only in the cloud can be told apart by nothing but their size. */
  private readonly unreadBySize = new Map<number, File[]>();
  /** Each group that was too large, split by the hash of a longer start. */
  private readonly splits = new Map<readonly File[], Map<string, File[]>>();

  constructor(
    files: readonly File[],
    private readonly knowledge: FileKnowledge,
  ) {
    for (const file of files) addTo(knowledge.refusalAt(file.path) ? this.unreadBySize : this.bySize, knowledge.sizeOf(file.path), file);
  }

  /** In their given order, with those in the cloud last. The caller still compares each one that it uses. */
  *of(original: Original): Steps<readonly File[]> {
    const size = arrivingSize(original);
    let group = this.bySize.get(size) ?? [];
    const unread = this.unreadBySize.get(size) ?? [];
    if (this.knowledge.refusalAt(original.path)) return [...group, ...unread];
    for (let [hashed, length] = [0, FIRST_BYTES]; group.length > FEW && hashed < size; [hashed, length] = [length, length * GROWTH]) {
      const split = this.splits.get(group) ?? (yield* this.split(group, length));
      group = split.get(yield* this.knowledge.hashOfStart(original, length)) ?? [];
    }
    return unread.length > 0 ? [...group, ...unread] : group;
  }

  private *split(group: readonly File[], length: number): Steps<Map<string, File[]>> {
    const { knowledge } = this;
    const split = new Map<string, File[]>();
    for (const file of group)
      addTo(split, yield* knowledge.hashOfStart({ path: file.path, stats: knowledge.statsOf(file.path), edit: null }, length), file);
    this.splits.set(group, split);
    return split;
  }
}
