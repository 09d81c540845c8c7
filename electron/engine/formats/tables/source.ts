import { MAX_TABLE_BYTES } from '#shared/limits';
import type { TextSource } from '#shared/protocol/tables';
import { UserError } from '#shared/user-error';
import { withRegularFile } from '../metadata/regular-file';
import { asBuffer } from '../../system/io/bytes';
import { problemOf } from '../../system/errors';
import { fs } from '../../system/fs';
import { fullPath, native } from '../../system/paths/paths';

export const NO_SHEETS = 'It is no workbook, so it has no sheets.';

export function checkSize(size: number): void {
  if (size > MAX_TABLE_BYTES) throw new UserError(`It is larger than ${MAX_TABLE_BYTES / 2 ** 20} MiB, the most that Rebatch takes.`);
}

export async function bytesOf(source: Exclude<TextSource, { text: string }>): Promise<Buffer> {
  if ('bytes' in source) {
    checkSize(source.bytes.length);
    return asBuffer(source.bytes);
  }
  const bytes = await withRegularFile(fullPath(source.file), (file) => {
    checkSize(file.size);
    return Promise.resolve(Buffer.from(file.read(0, file.size)));
  });
  if (bytes) return bytes;
  // This throws the true cause for a file that is missing or out of reach.
  fs.statSync(native(fullPath(source.file)));
  throw new UserError('It is not a plain file.');
}

/** Puts the file's name before the cause of a failure. */
export async function naming<Result>(source: TextSource, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    const message = `${'file' in source ? `${source.file}: ` : ''}${problemOf(error).message}`;
    throw error instanceof UserError ? Object.assign(error, { message }) : new UserError(message);
  }
}
