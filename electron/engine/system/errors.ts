import type { Problem } from '#shared/plan/notes';
import { isMac, isWindows } from './platform';

export const errorCode = (error: unknown): string =>
  typeof error === 'object' && error !== null && 'code' in error && typeof error.code === 'string' ? error.code : '';

/** A virus scanner or an indexer holds a file for a moment. On Windows, and on its shares, that shows as any of these. On macOS, EPERM lasts. */
const BUSY_CODES = ['EBUSY', ...(isMac ? [] : ['EPERM']), ...(isWindows ? ['EACCES'] : [])];

const REFUSED_BY_MAC =
  'macOS does not permit it. If it is locked, unlock it under Get Info in the Finder. ' +
  'Otherwise allow Rebatch, or your terminal, under Privacy & Security in System Settings.';

export const isBusy = (error: unknown): boolean => BUSY_CODES.includes(errorCode(error));

export const HOW_TO_ALLOW_WRITING = isMac ? 'Unlock it and allow writing under Get Info in the Finder' : 'Allow writing to it';

const CAUSES: Record<string, string> = {
  ENOSPC: 'The disk is full.',
  EDQUOT: 'The disk quota is used up.',
  EFBIG: 'The file would be too large for its disk.',
  EACCES: 'Permission is denied.',
  EPERM: isMac ? REFUSED_BY_MAC : 'The system does not permit it.',
  EROFS: 'The disk is read-only.',
  ENOENT: 'It is not there.',
  ENOTDIR: 'Its folder is not there.',
  EEXIST: 'Something else has that name.',
  ENOTEMPTY: 'The folder is not empty.',
  EISDIR: 'It is a folder.',
  ELOOP: 'It is a symbolic link.',
  EBUSY: 'It is in use.',
  ETXTBSY: 'It is a program that is running.',
  EIO: 'The disk reported an input/output error.',
  ENAMETOOLONG: 'The path is too long.',
  EINVAL: 'The disk does not accept that name.',
  EILSEQ: 'The disk does not accept that name.',
  ENOSYS: 'The disk does not support that.',
  ENOTSUP: 'The disk does not support that.',
  EMFILE: 'Too many files are open.',
};

/** Whether a message, made here in whichever thread, names a busy file as its cause. */
export const tellsOfBusyFile = (message: string): boolean => BUSY_CODES.some((code) => message.includes(CAUSES[code] ?? code));

/** A failure that belongs to one file. */
export class FileFault extends Error {
  constructor(
    readonly path: string,
    readonly problem: Problem,
  ) {
    super(`${path}: ${problem.message}`);
  }
}

/** The cause of a failed system call, as a sentence. */
export function problemOf(error: unknown): Problem {
  if (error instanceof FileFault) return error.problem;
  const code = errorCode(error);
  const message = CAUSES[code] ?? (error instanceof Error ? error.message : String(error));
  return { code: code === 'ENOENT' ? 'missing' : code === 'ENOSPC' || code === 'EDQUOT' ? 'no-room' : 'disk', message };
}

export class Cancelled extends Error {
  constructor() {
    super('Cancelled.');
  }
}

/** Names the file for an error that does not yet name one. */
export const faultAt = (path: string, error: unknown): FileFault | Cancelled =>
  error instanceof FileFault || error instanceof Cancelled ? error : new FileFault(path, problemOf(error));
