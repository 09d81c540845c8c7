/** The disk's calls on libuv's threads, so that many can wait for a slow volume at once. */
import { promisify } from 'node:util';
import { parentOf } from '#shared/plan/names';
import { callError } from '../native/call-types';
import { systemCall } from '../native/calls';
import { errorCode } from '../errors';
import { fs } from '../fs';
import { native } from '../paths/paths';
import { isWindows } from '../platform';
import { asSeconds, flushFlags, flushOpenFile, isUnsupported, listingOf, OPEN_FLAGS, unmarkFolder, volumeOf, type Disk } from './disk';

type FileCall = 'open' | 'read' | 'write' | 'truncate' | 'stat' | 'setAttributes' | 'close' | 'flush';
type PathCall = 'look' | 'list' | 'mayWrite' | 'volume' | 'rename' | 'makeFolder' | 'removeFolder' | 'remove';

/** Each call means what it does in `Disk`, and may answer later. So a step that awaits its calls runs on either. */
export type AsyncDisk = {
  [Name in FileCall | PathCall]: (...args: Parameters<Disk[Name]>) => ReturnType<Disk[Name]> | Promise<Awaited<ReturnType<Disk[Name]>>>;
};

const open = promisify(fs.open);
const close = promisify(fs.close);

const unlessUnsupported = (call: Promise<void>): Promise<void> =>
  call.catch((error: unknown) => {
    if (!isUnsupported(error)) throw error;
  });

const look: AsyncDisk['look'] = (path) =>
  fs.promises.lstat(native(path)).catch((error: unknown) => {
    if (!['ENOENT', 'ENOTDIR'].includes(errorCode(error))) throw error;
    return undefined;
  });

/** For one batch, since it remembers which folders have no rename that refuses to overwrite. Each try at one costs a call. */
export function createAsyncDisk(): AsyncDisk {
  const withoutExclusiveRename = new Set<string>();
  return {
    open: (path, mode, permissions) => open(native(path), OPEN_FLAGS[mode], permissions),
    read: async (fd, into, position) => (await promisify(fs.read)(fd, into, 0, into.length, position)).bytesRead,
    write: async (fd, bytes, position) => (await promisify(fs.write)(fd, bytes, 0, bytes.length, position)).bytesWritten,
    truncate: (fd, size) => promisify(fs.ftruncate)(fd, size),
    stat: (fd) => promisify(fs.fstat)(fd),
    async setAttributes(fd, { owner, mode, modifiedMs }) {
      if (owner) await unlessUnsupported(promisify(fs.fchown)(fd, owner.uid, owner.gid));
      if (mode !== undefined) await unlessUnsupported(promisify(fs.fchmod)(fd, mode & 0o7777));
      if (modifiedMs !== undefined) await unlessUnsupported(promisify(fs.futimes)(fd, new Date(), asSeconds(modifiedMs)));
    },
    close,
    look,
    list: async (path) => listingOf(path, await fs.promises.readdir(native(path), { withFileTypes: true })),
    mayWrite: (path) =>
      fs.promises.access(native(path), fs.constants.W_OK).then(
        () => true,
        () => false,
      ),
    volume: async (path) => volumeOf(await fs.promises.statfs(native(path))),
    async rename(from, to) {
      const folder = parentOf(to);
      const exclusive = withoutExclusiveRename.has(folder) ? undefined : systemCall('renameExclusively')?.async;
      if (await exclusive?.(from, to)) return;
      if (await look(to)) throw callError('EEXIST', 'The rename');
      await fs.promises.rename(native(from), native(to));
      // Windows has that rename on every volume, so there a passing error has led here.
      if (!isWindows) withoutExclusiveRename.add(folder);
    },
    makeFolder: (path, permissions) => fs.promises.mkdir(native(path), permissions).then(() => undefined),
    removeFolder: (path) =>
      fs.promises.rmdir(native(path)).catch((error: unknown) => {
        unmarkFolder(path, error);
        return fs.promises.rmdir(native(path));
      }),
    remove: (path) => fs.promises.unlink(native(path)),
    async flush(path, kind, isOneOfMany) {
      const flags = flushFlags(kind);
      if (flags === null) return undefined;
      const fd = await open(native(path), flags);
      return flushOpenFile(fd, isOneOfMany ? systemCall('flushToDevice') : null).finally(() => close(fd));
    },
  };
}
