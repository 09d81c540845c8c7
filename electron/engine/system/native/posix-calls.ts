/** The calls of Linux and macOS. */
import { constants } from 'node:os';
import { baseName } from '#shared/plan/names';
import type { Koffi } from './binaries';
import { callError, type Binding, type Bindings, type SystemCalls } from './call-types';
import { fs } from '../fs';
import { native } from '../paths/paths';
import { isMac } from '../platform';
import { macListings } from './mac-listing';
import { renameThrough, withRenameProof } from './rename-proof';

const AT_FDCWD = -100;
const RENAME_NOREPLACE = 1;
const RENAME_EXCL = 4;
const XATTR_NOFOLLOW = 1;
/** NFS, many FUSE volumes and old kernels answer so. */
const NO_SUCH_RENAME = ['EINVAL', 'ENOSYS', 'ENOTSUP', 'EOPNOTSUPP'];
/** The volume has no attributes or none so large, or only root may set this one. */
const NO_PLACE_FOR_ATTRIBUTE = ['ENOTSUP', 'EOPNOTSUPP', 'ENOSYS', 'EPERM', 'EACCES', 'EINVAL', 'E2BIG', 'ERANGE', 'ENODATA'];

type CString = string | Buffer;
type CFunction = (...args: (CString | number | null)[]) => number;

function cPath(path: string): CString {
  // C would take the part before it for the whole path.
  if (path.includes('\0')) throw callError('EILSEQ', 'A path');
  const bytes = native(path);
  return typeof bytes === 'string' ? bytes : Buffer.concat([bytes], bytes.length + 1);
}

const RENAMEAT2 = 'int renameat2(int, const char *, int, const char *, unsigned int)';

const codeOf = (errno: number): string => Object.entries(constants.errno).find(([, number]) => number === errno)?.[0] ?? 'EIO';

export function posixBindings(koffi: Koffi): Bindings {
  const libc = koffi.load(isMac ? '/usr/lib/libSystem.B.dylib' : null);
  const bind = (prototype: string): CFunction => libc.func(prototype) as CFunction;
  const lastCode = (): string => codeOf(koffi.errno());

  function renameExclusively(): Binding<SystemCalls['renameExclusively']> {
    const rename = libc.func(isMac ? 'int renamex_np(const char *, const char *, unsigned int)' : RENAMEAT2);
    const argumentsOf = (from: string, to: string): unknown[] =>
      isMac ? [cPath(from), cPath(to), RENAME_EXCL] : [AT_FDCWD, cPath(from), AT_FDCWD, cPath(to), RENAME_NOREPLACE];
    return withRenameProof(
      renameThrough(rename, argumentsOf, (result) => {
        if (result === 0) return true;
        const code = lastCode();
        if (NO_SUCH_RENAME.includes(code)) return false;
        throw callError(code, 'The rename');
      }),
    );
  }

  function renameInside(): Binding<SystemCalls['renameInside']> {
    const renameat2 = bind(RENAMEAT2);
    const call: SystemCalls['renameInside'] = (folder, from, to) =>
      renameat2(folder, cPath(from), folder, cPath(to), RENAME_NOREPLACE) === 0;
    const prove = (scratch: string): boolean => {
      const folder = fs.openSync(scratch, 'r');
      try {
        return withRenameProof((from, to) => {
          if (call(folder, baseName(from), baseName(to))) return true;
          throw callError(lastCode(), 'The rename');
        }).prove(scratch);
      } finally {
        fs.closeSync(folder);
      }
    };
    return { call, prove };
  }

  /** In Linux's form. macOS adds a position and options. */
  function attributeCalls(): Record<'list' | 'get' | 'set', CFunction> {
    const [path, named] = ['const char *, void *, size_t', 'const char *, const char *, void *, size_t'];
    if (!isMac) {
      const set = bind(`int lsetxattr(${named}, int)`);
      return { list: bind(`long llistxattr(${path})`), get: bind(`long lgetxattr(${named})`), set: (...args) => set(...args, 0) };
    }
    const list = bind(`long listxattr(${path}, int)`);
    const get = bind(`long getxattr(${named}, uint32_t, int)`);
    const set = bind(`int setxattr(${named}, uint32_t, int)`);
    return {
      list: (...args) => list(...args, XATTR_NOFOLLOW),
      get: (...args) => get(...args, 0, XATTR_NOFOLLOW),
      set: (...args) => set(...args, 0, XATTR_NOFOLLOW),
    };
  }

  function succeeded(result: number): boolean {
    if (result >= 0) return true;
    const code = lastCode();
    if (NO_PLACE_FOR_ATTRIBUTE.includes(code)) return false;
    throw callError(code, 'Copying its extended attributes');
  }

  /** Asks for the size first, as these calls want. */
  function fetch(read: CFunction, ...subject: CString[]): Buffer | null {
    const size = read(...subject, null, 0);
    if (!succeeded(size)) return null;
    const bytes = Buffer.alloc(size);
    const filled = size === 0 ? 0 : read(...subject, bytes, size);
    return succeeded(filled) ? bytes.subarray(0, filled) : null;
  }

  function copyExtendedAttributes(): Binding<SystemCalls['copyExtendedAttributes']> {
    const { list, get, set } = attributeCalls();
    const call = (from: string, to: string): void => {
      const names = fetch(list, cPath(from))?.toString('latin1').split('\0').slice(0, -1) ?? [];
      // An ACL may take away the right to set the others.
      names.sort((a, b) => Number(a.startsWith('system.')) - Number(b.startsWith('system.')));
      for (const name of names.map((text) => Buffer.from(`${text}\0`, 'latin1'))) {
        const value = fetch(get, cPath(from), name);
        if (value) succeeded(set(cPath(to), name, value, value.length));
      }
    };
    const prove = (scratch: string): boolean => {
      const [from, to, name, value] = [`${scratch}/from`, `${scratch}/to`, 'user.rebatch', Buffer.from('proof')];
      for (const path of [from, to]) fs.writeFileSync(path, '');
      // The scratch folder's volume may have no attributes, as tmpfs before Linux 6.6. To be told just that is proof enough.
      if (set(from, name, value, value.length) < 0) return ['ENOTSUP', 'EOPNOTSUPP'].includes(lastCode());
      call(from, to);
      return fetch(get, to, name)?.equals(value) ?? false;
    };
    return { call, prove };
  }

  function flushToDevice(): Binding<SystemCalls['flushToDevice']> {
    const fsync = libc.func('int fsync(int)');
    return {
      call: (fd) =>
        new Promise((resolve, reject) => {
          fsync.async(fd, (error: Error | null, result: number) =>
            error || result !== 0 ? reject(error ?? callError(lastCode(), 'fsync')) : resolve(),
          );
        }),
      prove(scratch) {
        const fd = fs.openSync(`${scratch}/file`, 'w');
        try {
          return fsync(fd) === 0 && fsync(-1) === -1 && lastCode() === 'EBADF';
        } finally {
          fs.closeSync(fd);
        }
      },
    };
  }

  return {
    renameExclusively,
    renameInside,
    copyExtendedAttributes,
    flushToDevice,
    ...(isMac && macListings(libc)),
  };
}
