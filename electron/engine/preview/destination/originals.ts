import type { Stats } from 'node:fs';
import type { Edit } from '#shared/plan/plan';
import type { Steps } from '#shared/plan/steps';
import { patchedSource } from '../../formats/patch/reader';
import type { Scan } from '../scan/scan';
import { BLOCK_BYTES, fileSource, StoredReader, withFile } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';

/** A file as it would arrive at the destination. */
export interface Original {
  path: string;
  stats: Pick<Stats, 'size' | 'mtimeMs'>;
  edit: Edit | null;
}

export const arrivingSize = ({ stats, edit }: Original): number => edit?.patchedSize ?? stats.size;

const knowledgeCache = (): FileKnowledge => new FileKnowledge();

/** What was read of files for one scan. It outlasts a change of rules, since comparing a card's files can take minutes. */
export class FileKnowledge {
  private readonly stats = new Map<string, Original['stats']>();
  private readonly compared = new Map<string, boolean>();
  private readonly buffers = [Buffer.allocUnsafeSlow(BLOCK_BYTES), Buffer.allocUnsafeSlow(BLOCK_BYTES)];

  static of(scan: Scan): FileKnowledge {
    return scan.cache.get(knowledgeCache);
  }

  /** It opens the file, so that one that cannot be read fails here and not in the middle of a batch. */
  statsOf(path: string): Original['stats'] {
    let known = this.stats.get(path);
    if (!known) {
      const { size, mtimeMs } = withFile(realDisk, path, 'read', (fd) => realDisk.stat(fd));
      this.stats.set(path, (known = { size, mtimeMs }));
    }
    return known;
  }

  /** -1 for a file that cannot be read, which is then like no other. */
  sizeOf(path: string): number {
    try {
      return this.statsOf(path).size;
    } catch {
      return -1;
    }
  }

  /** Whether the file at `path` has just the bytes that `original` would bring. */
  *holds(path: string, original: Original): Steps<boolean> {
    if (this.sizeOf(path) !== arrivingSize(original)) return false;
    if (original.edit) return yield* this.compare(path, original);
    const key = `${path}\0${original.path}`;
    const isSame = path === original.path || (this.compared.get(key) ?? (yield* this.compare(path, original)));
    this.compared.set(key, isSame);
    return isSame;
  }

  private *compare(path: string, original: Original): Steps<boolean> {
    const files = new StoredReader(realDisk);
    const open: number[] = [];
    const [size, { edit }] = [arrivingSize(original), original];
    try {
      for (const file of [path, original.path]) open.push(realDisk.open(file, 'read'));
      const [there = -1, here = -1] = open;
      const found = fileSource(realDisk, there, size, 0, this.buffers[0]);
      // A patched source keeps what it has read between steps, when a newer preview may use the shared buffer.
      const plain = fileSource(realDisk, here, original.stats.size, 0, edit ? undefined : this.buffers[1]);
      const expected = edit ? patchedSource(plain, files.source(edit.patch), size) : plain;
      for (let at = 0; at < size; at += BLOCK_BYTES) {
        if (!found.read(at, BLOCK_BYTES).equals(expected.read(at, BLOCK_BYTES))) return false;
        yield;
      }
      return true;
    } catch {
      return false;
    } finally {
      files.close();
      for (const fd of open) realDisk.close(fd);
    }
  }
}
