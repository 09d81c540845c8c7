/** macOS marks what is hidden, locked or only in the cloud with flags, which Node's `stat` leaves out. */
import type { Koffi } from './binaries';
import { callError, type Binding, type Bindings } from './call-types';
import { fs } from '../fs';
import { native } from '../paths/paths';

const SF_DATALESS = 0x40000000;
const UF_HIDDEN = 0x8000;
/** Immutable or append-only, as set by the owner or by the system. Each forbids a rename. */
const LOCKED = 0x2 | 0x4 | 0x20000 | 0x40000;
const ATTR_BIT_MAP_COUNT = 5;
const ATTR_CMN_NAME = 0x1;
const ATTR_CMN_FLAGS = 0x40000;
const ATTR_CMN_RETURNED_ATTRS = 0x80000000;
const ATTR_FILE_DATALENGTH = 0x200;
/** Where each part lies in an entry, which begins with its length and with five masks that say which attributes follow. */
const ENTRY = { commonMask: 4, fileMask: 16, name: 24, flags: 32, size: 36 };
const ANSWER_BYTES = 128 * 1024;

type Library = ReturnType<Koffi['load']>;
/** A folder has no size. */
type FlaggedEntry = [name: string, size: number | null];

/** A `struct attrlist` that asks for each entry's name, flags and size. */
function attributeList(): Buffer {
  const list = Buffer.alloc(24);
  list.writeUInt16LE(ATTR_BIT_MAP_COUNT, 0);
  list.writeUInt32LE(ATTR_CMN_RETURNED_ATTRS + ATTR_CMN_NAME + ATTR_CMN_FLAGS, 4);
  list.writeUInt32LE(ATTR_FILE_DATALENGTH, 16);
  return list;
}

/** The name's place is counted from the field that gives it, and its length includes a NUL. */
function nameOf(answer: Buffer, entry: number): string {
  const start = entry + ENTRY.name + answer.readInt32LE(entry + ENTRY.name);
  return answer.toString('utf8', start, start + answer.readUInt32LE(entry + ENTRY.name + 4) - 1);
}

/** One call gives hundreds of entries, where `lstat` would give one. */
function flaggedEntries(libc: Library, flags: number): Binding<(folder: string) => FlaggedEntry[]> {
  const listMore = libc.func('int getattrlistbulk(int, void *, void *, size_t, uint64_t)') as (...args: (number | Buffer)[]) => number;
  const setFlags = libc.func('int chflags(const char *, unsigned int)') as (path: string, flags: number) => number;
  const [wanted, answer] = [attributeList(), Buffer.alloc(ANSWER_BYTES)];

  function entriesWith(flag: number, folder: string): FlaggedEntry[] {
    const found: FlaggedEntry[] = [];
    const fd = fs.openSync(native(folder), 'r');
    try {
      for (;;) {
        let count = listMore(fd, wanted, answer, answer.length, 0);
        if (count < 0) throw callError('EIO', 'The listing');
        if (count === 0) return found;
        for (let entry = 0; count-- > 0; entry += answer.readUInt32LE(entry)) {
          const hasFlags = answer.readUInt32LE(entry + ENTRY.commonMask) & ATTR_CMN_FLAGS;
          const isFile = answer.readUInt32LE(entry + ENTRY.fileMask) & ATTR_FILE_DATALENGTH;
          if (hasFlags && answer.readUInt32LE(entry + ENTRY.flags) & flag)
            found.push([nameOf(answer, entry), isFile ? Number(answer.readBigInt64LE(entry + ENTRY.size)) : null]);
        }
      }
    } finally {
      fs.closeSync(fd);
    }
  }

  return {
    call: (folder) => entriesWith(flags, folder),
    // The trial is with a flag that anyone may set, and that lets the file be removed.
    prove(scratch) {
      for (const name of ['plain', 'marked']) fs.writeFileSync(`${scratch}/${name}`, name);
      setFlags(`${scratch}/marked`, UF_HIDDEN);
      return entriesWith(UF_HIDDEN, scratch).join() === 'marked,6';
    },
  };
}

export function macListings(libc: Library): Pick<Bindings, 'hiddenNames' | 'lockedNames' | 'cloudFiles'> {
  function listing<Result>(flags: number, shape: (entries: FlaggedEntry[]) => Result): Binding<(folder: string) => Result> {
    const { call, prove } = flaggedEntries(libc, flags);
    return { call: (folder) => shape(call(folder)), prove };
  }
  const names = (entries: FlaggedEntry[]): string[] => entries.map(([name]) => name);
  return {
    hiddenNames: () => listing(UF_HIDDEN, names),
    lockedNames: () => listing(LOCKED, names),
    cloudFiles: () => listing(SF_DATALESS, (entries) => new Map(entries.filter((entry): entry is [string, number] => entry[1] !== null))),
  };
}
