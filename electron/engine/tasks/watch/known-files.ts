import type { Stats } from 'node:fs';
import { isUnfinished } from '#shared/file-kinds/unfinished';
import { pathUnder } from '#shared/plan/names';
import { lookQuietly } from '../../system/io/disk';

export interface KnownList {
  /** The way to each file from the watched folder. */
  paths: string[];
  stamps: string[];
}

/** A rename keeps all three. */
const identityOf = ({ ino, size, mtimeMs }: Stats): string => `${ino} ${size} ${Math.floor(mtimeMs)}`;

/**
 * The files that a watch has no more to do with. After a restart, a file is an arrival only if neither its path nor its stamp
 * is among them, so that one which was edited or renamed meanwhile is not taken again.
 */
export class KnownFiles {
  hasChanged = true;
  private readonly stampByPath = new Map<string, string>();
  /** A disk that is unplugged looks like an emptied folder, and its files must not all arrive when it is back. */
  private departed = new Set<string>();
  private earlier: { paths: Set<string>; stamps: Set<string> } | null;

  constructor(
    private readonly folder: string,
    earlier: KnownList | null,
  ) {
    this.earlier = earlier && { paths: new Set(earlier.paths), stamps: new Set(earlier.stamps) };
  }

  get list(): KnownList {
    return { paths: [...this.stampByPath.keys()], stamps: [...new Set([...this.stampByPath.values(), ...this.departed])] };
  }

  /** For a file that was there when the watch began. */
  cameMeanwhile(path: string, stats = lookQuietly(path)): boolean {
    const { earlier } = this;
    return !!earlier && !!stats && !earlier.paths.has(pathUnder(this.folder, path) ?? '') && !earlier.stamps.has(identityOf(stats));
  }

  /** Every file that was there at the start has been seen. */
  endStart(): void {
    if (this.earlier && this.stampByPath.size === 0) this.departed = this.earlier.stamps;
    this.earlier = null;
  }

  add(path: string, stats = lookQuietly(path)): void {
    const way = pathUnder(this.folder, path);
    // A finished download keeps the stamp that it had under its passing name.
    if (way === null || !stats || isUnfinished(path)) return;
    this.stampByPath.set(way, identityOf(stats));
    this.hasChanged = true;
  }

  refresh(path: string): void {
    if (this.stampByPath.has(pathUnder(this.folder, path) ?? '')) this.add(path);
  }

  remove(path: string): void {
    const way = pathUnder(this.folder, path) ?? '';
    const stamp = this.stampByPath.get(way);
    if (stamp === undefined) return;
    this.stampByPath.delete(way);
    this.departed.add(stamp);
    this.hasChanged = true;
  }
}
