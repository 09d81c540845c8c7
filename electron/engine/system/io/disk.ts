import type { Dirent, Stats, StatsFs } from 'node:fs';
import type { EntryKind } from '#shared/plan/folder-view';
import { joinPath } from '#shared/plan/names';
import { callError, type SystemCalls } from '../native/call-types';
import { systemCall, type FindCall } from '../native/calls';
import { readMounts, type Mounts } from '../native/mounts';
import { errorCode } from '../errors';
import { fs } from '../fs';
import { native } from '../paths/paths';
import { isWindows } from '../platform';
import { decodeUtf8 } from '../utf8';

export interface Listing {
  names: string[];
  kinds: EntryKind[];
}

/** Every disk call of apply, undo and recovery, so that tests can fail each in turn. */
export interface Disk {
  /** Never follows a link, and never waits on a pipe. `create` fails if the name is taken. */
  open(path: string, mode: 'read' | 'update' | 'create', permissions?: number): number;
  read(fd: number, into: Uint8Array, position: number): number;
  write(fd: number, bytes: Uint8Array, position: number): number;
  truncate(fd: number, size: number): void;
  stat(fd: number): Stats;
  setAttributes(fd: number, attributes: Attributes): void;
  close(fd: number): void;
  /** Undefined where nothing has that name. */
  look(path: string): Stats | undefined;
  list(path: string): Listing;
  mayWrite(path: string): boolean;
  volume(path: string): { type: number; freeBytes: number };
  mounts(): Mounts;
  /** Fails with EEXIST if the name is taken. */
  rename(from: string, to: string): void;
  /** A rename that overwrites. Never for a file of a batch. */
  replace(from: string, to: string): void;
  /** As far as the system and the target's volume allow. */
  copyExtendedAttributes(from: string, to: string): void;
  makeFolder(path: string, permissions?: number): void;
  removeFolder(path: string): void;
  remove(path: string): void;
  readLink(path: string): Buffer;
  /** On Windows a link is for a file or for a folder. Where its target is not there yet, `leadsLike` is a path that tells which. */
  makeLink(path: string, target: Buffer, leadsLike: string): void;
  /** One of many may stop at its device's cache, and then gives that device's number. Any full flush on the device finishes them all. */
  flush(path: string, kind: 'file' | 'folder', isOneOfMany?: boolean): Promise<number | undefined>;
}

/** Each is set where the user may; only a file's owner or root may. */
interface Attributes {
  owner?: { uid: number; gid: number };
  mode?: number;
  modifiedMs?: number;
}

const { O_RDONLY, O_RDWR, O_CREAT, O_EXCL, O_NOFOLLOW = 0, O_NONBLOCK = 0, W_OK } = fs.constants;
export const OPEN_FLAGS = {
  read: O_RDONLY | O_NOFOLLOW | O_NONBLOCK,
  update: O_RDWR | O_NOFOLLOW | O_NONBLOCK,
  create: O_RDWR | O_CREAT | O_EXCL,
};
const NOTHING_IF_ABSENT = { throwIfNoEntry: false };

export const kindOf = (entry: Dirent<string | Buffer> | Stats): EntryKind =>
  entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : entry.isSymbolicLink() ? 'link' : 'special';

export const isUnsupported = (error: unknown): boolean => ['EPERM', 'EINVAL', 'ENOTSUP', 'ENOSYS'].includes(errorCode(error));

function unlessUnsupported(call: () => void): void {
  try {
    call();
  } catch (error) {
    if (!isUnsupported(error)) throw error;
  }
}

/** A string, since Node takes a negative number for "now". Older Nodes round down to microseconds, which would turn .123 into .122999. */
export const asSeconds = (ms: number): string => String(ms / 1000 + (ms % 125 === 0 ? 0 : 3e-7));

/** A listing on Windows calls every reparse point a link, OneDrive's files and folders too. `lstat` knows better. */
function kindIn(folder: string, name: string, entry: Dirent<string | Buffer>): EntryKind {
  try {
    return kindOf(entry.isSymbolicLink() ? fs.lstatSync(native(joinPath(folder, name))) : entry);
  } catch {
    return 'link';
  }
}

export function listingOf(path: string, entries: Dirent[]): Listing {
  const listing = (names: string[], from: Dirent<string | Buffer>[]): Listing => ({
    names,
    kinds: from.map((entry, index) => kindIn(path, names[index] ?? '', entry)),
  });
  const names = entries.map((entry) => entry.name);
  if (!names.some((name) => name.includes('\ufffd'))) return listing(names, entries);
  // Node has replaced bytes that are not UTF-8, and those names would lead nowhere.
  const raw = fs.readdirSync(native(path), { withFileTypes: true, encoding: 'buffer' });
  return listing(
    raw.map((entry) => decodeUtf8(entry.name)),
    raw,
  );
}

function look(path: string): Stats | undefined {
  try {
    return fs.lstatSync(native(path), NOTHING_IF_ABSENT);
  } catch (error) {
    if (errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** Undefined where nothing can be seen under that name, for whatever reason. */
export function lookQuietly(path: string): Stats | undefined {
  try {
    return look(path);
  } catch {
    return undefined;
  }
}

/**
 * Windows marks a folder as read-only when it has a desktop.ini, and Node 20 cannot remove such a folder.
 * Takes the mark off for a second try, or throws the error of the first.
 */
export function unmarkFolder(path: string, error: unknown): void {
  const stats = isWindows && errorCode(error) === 'EPERM' ? look(path) : undefined;
  if (!stats?.isDirectory() || stats.mode & fs.constants.S_IWUSR) throw error;
  fs.chmodSync(path, stats.mode | fs.constants.S_IWUSR);
}

/** Undefined leaves it to Node, which looks at the target. */
const linkType = (leadsLike: string): 'dir' | undefined =>
  isWindows && fs.existsSync(leadsLike) && fs.statSync(leadsLike).isDirectory() ? 'dir' : undefined;

const replace = (from: string, to: string): void => fs.renameSync(native(from), native(to));

const flushFully = (fd: number): Promise<void> =>
  new Promise((resolve, reject) => fs.fsync(fd, (error) => (error ? reject(error) : resolve())));

/** How to open a path for a flush. Null where there is no way: Windows flushes only what is open for writing, which a folder cannot be. */
export const flushFlags = (kind: 'file' | 'folder'): number | null =>
  !isWindows ? O_RDONLY | O_NONBLOCK : kind === 'file' ? O_RDWR : null;

export async function flushOpenFile(fd: number, toDevice: SystemCalls['flushToDevice'] | null): Promise<number | undefined> {
  try {
    await (toDevice ?? flushFully)(fd);
    return toDevice ? fs.fstatSync(fd).dev : undefined;
  } catch (error) {
    if (isUnsupported(error)) return undefined;
    throw error;
  }
}

/** Some network and user-space volumes report no size at all. */
export const volumeOf = ({ type, bavail, bsize, blocks }: StatsFs): ReturnType<Disk['volume']> => ({
  type,
  freeBytes: blocks === 0 ? Infinity : bavail * bsize,
});

export const createDisk = (findCall: FindCall): Disk => ({
  open: (path, mode, permissions) => fs.openSync(native(path), OPEN_FLAGS[mode], permissions),
  read: (fd, into, position) => fs.readSync(fd, into, 0, into.length, position),
  write: (fd, bytes, position) => fs.writeSync(fd, bytes, 0, bytes.length, position),
  truncate: (fd, size) => fs.ftruncateSync(fd, size),
  stat: (fd) => fs.fstatSync(fd),
  setAttributes(fd, { owner, mode, modifiedMs }) {
    if (owner) unlessUnsupported(() => fs.fchownSync(fd, owner.uid, owner.gid));
    if (mode !== undefined) unlessUnsupported(() => fs.fchmodSync(fd, mode & 0o7777));
    if (modifiedMs !== undefined) unlessUnsupported(() => fs.futimesSync(fd, new Date(), asSeconds(modifiedMs)));
  },
  close: (fd) => fs.closeSync(fd),
  look,
  list: (path) => listingOf(path, fs.readdirSync(native(path), { withFileTypes: true })),
  mayWrite(path) {
    try {
      fs.accessSync(native(path), W_OK);
      return true;
    } catch {
      return false;
    }
  },
  volume: (path) => volumeOf(fs.statfsSync(native(path))),
  mounts: readMounts,
  rename(from, to) {
    if (findCall('renameExclusively')?.(from, to)) return;
    // Node's rename overwrites without a word, so the target is looked at first.
    if (look(to)) throw callError('EEXIST', 'The rename');
    replace(from, to);
  },
  replace,
  copyExtendedAttributes: (from, to) => findCall('copyExtendedAttributes')?.(from, to),
  makeFolder: (path, permissions) => fs.mkdirSync(native(path), permissions),
  removeFolder(path) {
    try {
      fs.rmdirSync(native(path));
    } catch (error) {
      unmarkFolder(path, error);
      fs.rmdirSync(native(path));
    }
  },
  remove: (path) => fs.unlinkSync(native(path)),
  readLink: (path) => fs.readlinkSync(native(path), 'buffer'),
  makeLink: (path, target, leadsLike) => fs.symlinkSync(target, native(path), linkType(leadsLike)),
  async flush(path, kind, isOneOfMany) {
    const flags = flushFlags(kind);
    if (flags === null) return undefined;
    const fd = fs.openSync(native(path), flags);
    return flushOpenFile(fd, isOneOfMany ? findCall('flushToDevice') : null).finally(() => fs.closeSync(fd));
  },
});

export const realDisk = createDisk(systemCall);
