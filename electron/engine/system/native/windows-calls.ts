/** The calls of Windows. */
import { toNamespacedPath } from 'node:path';
import { joinPath } from '#shared/plan/names';
import type { Koffi } from './binaries';
import { callError, type Binding, type Bindings, type SystemCalls } from './call-types';
import { errorCode } from '../errors';
import { fs } from '../fs';
import { renameThrough, withRenameProof } from './rename-proof';

const HIDDEN_OR_SYSTEM = 0x2 | 0x4;
const OFFLINE = 0x1000;
const RECALL_ON_OPEN = 0x40000;
const RECALL_ON_DATA_ACCESS = 0x400000;
const INVALID_ATTRIBUTES = 0xffffffff;
const INVALID_HANDLE = -1;
const PROCESS_QUERY_LIMITED_INFORMATION = 0x1000;
const FIND_INFO_BASIC = 1;
const FIND_LARGE_FETCH = 2;
/** The sizes of WIN32_FIND_DATAW and WIN32_FIND_STREAM_DATA, and where their fields start. */
const FOUND_FILE = { bytes: 592, sizeAt: 28, nameAt: 44 };
const FOUND_STREAM = { bytes: 600, nameAt: 8 };

/** Node's code for each of Windows' errors that a rename can meet. */
const CODES: Record<number, string> = {
  2: 'ENOENT',
  3: 'ENOENT',
  5: 'EPERM',
  17: 'EXDEV',
  19: 'EROFS',
  32: 'EBUSY',
  33: 'EBUSY',
  80: 'EEXIST',
  112: 'ENOSPC',
  183: 'EEXIST',
};

type Handle = number | bigint;
type WinFunction<Result = number> = (...args: (string | Buffer | Handle | null)[]) => Result;

function nameIn(found: Buffer, start: number): string {
  const text = found.toString('utf16le', start);
  return text.slice(0, text.indexOf('\0'));
}

/** The `\\?\` form, which has no limit of 260 characters. */
function wide(path: string): string {
  if (path.includes('\0')) throw callError('EILSEQ', 'A path');
  return toNamespacedPath(path);
}

export function windowsBindings(koffi: Koffi): Bindings {
  const kernel = koffi.load('kernel32.dll');
  const bind = <Result = number>(result: string, call: string): WinFunction<Result> =>
    kernel.func(`${result} __stdcall ${call}`) as WinFunction<Result>;
  const lastError = bind('uint32_t', 'GetLastError()');
  const getAttributes = bind('uint32_t', 'GetFileAttributesW(str16)');
  const setAttributes = bind('int', 'SetFileAttributesW(str16, uint32_t)');
  const findClose = bind('int', 'FindClose(intptr_t)');

  /** Calls `take` for each thing that a search finds. One that cannot start finds nothing. */
  function search(handle: Handle, next: WinFunction, found: Buffer, take: () => void): void {
    if (Number(handle) === INVALID_HANDLE) return;
    try {
      do take();
      while (next(handle, found) !== 0);
    } finally {
      findClose(handle);
    }
  }

  /** Gives the sizes of a folder's entries with any of some attributes. It is one listing, where asking of each file is a trip to the server. */
  function bindListing(): (attributes: number, folder: string) => Map<string, number> {
    const first = bind<Handle>('intptr_t', 'FindFirstFileExW(str16, int, void *, int, void *, uint32_t)');
    const next = bind('int', 'FindNextFileW(intptr_t, void *)');
    const found = Buffer.alloc(FOUND_FILE.bytes);
    return (attributes, folder) => {
      const sizes = new Map<string, number>();
      search(first(wide(joinPath(folder, '*')), FIND_INFO_BASIC, found, 0, null, FIND_LARGE_FETCH), next, found, () => {
        if ((found.readUInt32LE(0) & attributes) === 0) return;
        const size = found.readUInt32LE(FOUND_FILE.sizeAt) * 2 ** 32 + found.readUInt32LE(FOUND_FILE.sizeAt + 4);
        sizes.set(nameIn(found, FOUND_FILE.nameAt), size);
      });
      for (const name of ['.', '..']) sizes.delete(name);
      return sizes;
    };
  }

  /** Only a cloud's own driver can set the recall attributes, so every listing is tried with the hidden one. */
  function listing<Result>(attributes: number, shape: (sizes: Map<string, number>) => Result): Binding<(folder: string) => Result> {
    const entriesWith = bindListing();
    const prove = (scratch: string): boolean => {
      for (const name of ['plain', 'marked']) fs.writeFileSync(`${scratch}/${name}`, name);
      setAttributes(wide(`${scratch}/marked`), HIDDEN_OR_SYSTEM);
      return [...entriesWith(HIDDEN_OR_SYSTEM, scratch)].join() === 'marked,6';
    };
    return { call: (folder) => shape(entriesWith(attributes, folder)), prove };
  }

  /** Windows keeps a file's tags, and where it was downloaded from, in streams beside its contents. */
  function copyExtendedAttributes(): Binding<SystemCalls['copyExtendedAttributes']> {
    const first = bind<Handle>('intptr_t', 'FindFirstStreamW(str16, int, void *, uint32_t)');
    const next = bind('int', 'FindNextStreamW(intptr_t, void *)');
    const found = Buffer.alloc(FOUND_STREAM.bytes);
    const call = (from: string, to: string): void => {
      const streams: string[] = [];
      search(first(wide(from), 0, found, 0), next, found, () => streams.push(nameIn(found, FOUND_STREAM.nameAt)));
      for (const stream of streams.filter((name) => name !== '::$DATA')) {
        try {
          fs.writeFileSync(to + stream, fs.readFileSync(from + stream));
        } catch (error) {
          // FAT and exFAT have no streams, and refuse the name.
          if (!['ENOENT', 'EINVAL', 'ENOTSUP'].includes(errorCode(error))) throw error;
        }
      }
      const [marks, own] = [getAttributes(wide(from)), getAttributes(wide(to))];
      if (marks !== INVALID_ATTRIBUTES && own !== INVALID_ATTRIBUTES && marks & HIDDEN_OR_SYSTEM)
        setAttributes(wide(to), own | (marks & HIDDEN_OR_SYSTEM));
    };
    const prove = (scratch: string): boolean => {
      const [from, to] = [`${scratch}/from`, `${scratch}/to`];
      for (const path of [from, to]) fs.writeFileSync(path, path);
      setAttributes(wide(from), HIDDEN_OR_SYSTEM);
      call(from, to);
      return (getAttributes(wide(to)) & HIDDEN_OR_SYSTEM) === HIDDEN_OR_SYSTEM && fs.readFileSync(to, 'utf8') === to;
    };
    return { call, prove };
  }

  function startOfProcess(): Binding<SystemCalls['startOfProcess']> {
    const open = bind<Handle>('intptr_t', 'OpenProcess(uint32_t, int, uint32_t)');
    const getTimes = bind('int', 'GetProcessTimes(intptr_t, void *, void *, void *, void *)');
    const close = bind('int', 'CloseHandle(intptr_t)');
    const call = (pid: number): string | null => {
      const handle = open(PROCESS_QUERY_LIMITED_INFORMATION, 0, pid);
      if (Number(handle) === 0) return null;
      const [start, unused] = [Buffer.alloc(8), Buffer.alloc(8)];
      const isKnown = getTimes(handle, start, unused, unused, unused) !== 0;
      close(handle);
      return isKnown ? start.readBigUInt64LE().toString(36) : null;
    };
    return { call, prove: () => ![null, '0'].includes(call(process.pid)) && call(process.pid) === call(process.pid) };
  }

  return {
    renameExclusively() {
      const move = kernel.func('int __stdcall MoveFileExW(str16, str16, uint32_t)');
      const interpret = (result: unknown): boolean => {
        if (result !== 0) return true;
        const code = CODES[lastError()];
        // Node's own rename then meets the same error, and names it.
        if (code === undefined) return false;
        throw callError(code, 'The rename');
      };
      return withRenameProof(renameThrough(move, (from, to) => [wide(from), wide(to), 0], interpret));
    },
    hiddenNames: () => listing(HIDDEN_OR_SYSTEM, (sizes) => [...sizes.keys()]),
    cloudFiles: () => listing(OFFLINE | RECALL_ON_OPEN | RECALL_ON_DATA_ACCESS, (sizes) => sizes),
    startOfProcess,
    copyExtendedAttributes,
  };
}
