import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import type { Edit } from '#shared/plan/plan';
import type { Steps } from '#shared/plan/steps';
import { patchedSource } from '../../formats/patch/reader';
import type { Scan } from '../scan/scan';
import type { Door, Refusal } from '../../system/contents/door';
import { BLOCK_BYTES, blocksOf, fileSource, HASH, StoredReader, withFile, type ByteSource } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';

/** A file as it would arrive at the destination. */
export interface Original {
  path: string;
  stats: Pick<Stats, 'size' | 'mtimeMs'>;
  edit: Edit | null;
}

export const arrivingSize = ({ stats, edit }: Original): number => edit?.patchedSize ?? stats.size;

const knowledgeCache = (): { files?: FileKnowledge } => ({});

/** What was read of files for one scan. It outlasts a change of rules, since comparing a card's files can take minutes. */
export class FileKnowledge {
  private readonly stats = new Map<string, Original['stats']>();
  private readonly compared = new Map<string, boolean>();
  private readonly hashes = new Map<string, string>();
  private readonly buffers = [Buffer.allocUnsafeSlow(BLOCK_BYTES), Buffer.allocUnsafeSlow(BLOCK_BYTES)];

  private constructor(private readonly door: Door) {}

  static of(scan: Scan): FileKnowledge {
    return (scan.cache.get(knowledgeCache).files ??= new FileKnowledge(scan.door));
  }

  /** Why the file must not be opened, or null. Only its size and time are then known. */
  refusalAt(path: string): Refusal | null {
    return this.door.refusalAt(path);
  }

  /** It opens the file, so that one that cannot be read fails here and not in the middle of a batch. */
  statsOf(path: string): Original['stats'] {
    let known = this.stats.get(path);
    if (!known) {
      const unopened = this.refusalAt(path) && realDisk.look(path);
      const { size, mtimeMs } = unopened ?? withFile(realDisk, path, 'read', (fd) => realDisk.stat(fd));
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

  /** Like `holds`, but the same size is enough where one of the two is only in the cloud. */
  *mayHold(path: string, original: Original): Steps<boolean> {
    const isUnread = this.refusalAt(path) ?? this.refusalAt(original.path);
    return isUnread ? this.sizeOf(path) === arrivingSize(original) : yield* this.holds(path, original);
  }

  /** The hash of the first `length` bytes that `file` would bring. Empty for a file that cannot be read. */
  *hashOfStart(file: Original, length: number): Steps<string> {
    const key = `${length} ${file.path}`;
    const known = file.edit ? undefined : this.hashes.get(key);
    if (known !== undefined) return known;
    const found = yield* this.withBytes(file, 0, '', function* (bytes) {
      const hash = createHash(HASH);
      for (const block of blocksOf(bytes, 0, Math.min(length, bytes.size))) {
        hash.update(block);
        yield;
      }
      return hash.digest('base64');
    });
    if (!file.edit) this.hashes.set(key, found);
    return found;
  }

  private compare(path: string, original: Original): Steps<boolean> {
    return this.withBytes({ path, stats: this.statsOf(path), edit: null }, 0, false, (found) =>
      this.withBytes(original, 1, false, function* (expected) {
        for (let at = 0; at < found.size; at += BLOCK_BYTES) {
          if (!found.read(at, BLOCK_BYTES).equals(expected.read(at, BLOCK_BYTES))) return false;
          yield;
        }
        return true;
      }),
    );
  }

  /** Gives `ifUnreadable` where the file cannot be opened or read. Two files that are open at once need different buffers. */
  private *withBytes<Result>(
    file: Original,
    buffer: 0 | 1,
    ifUnreadable: Result,
    use: (bytes: ByteSource) => Steps<Result>,
  ): Steps<Result> {
    const { path, stats, edit } = file;
    if (this.refusalAt(path)) return ifUnreadable;
    const stored = new StoredReader(realDisk);
    let fd: number | undefined;
    try {
      fd = realDisk.open(path, 'read');
      // A patched source keeps what it has read between steps, when a newer preview may use the shared buffer.
      const plain = fileSource(realDisk, fd, stats.size, 0, edit ? undefined : this.buffers[buffer]);
      return yield* use(edit ? patchedSource(plain, stored.source(edit.patch), edit.patchedSize) : plain);
    } catch {
      return ifUnreadable;
    } finally {
      stored.close();
      if (fd !== undefined) realDisk.close(fd);
    }
  }
}
