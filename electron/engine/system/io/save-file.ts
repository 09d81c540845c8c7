import { randomBytes } from 'node:crypto';
import { joinPath, parentOf } from '#shared/plan/names';
import { parkingName } from '#shared/plan/waves';
import { UserError } from '#shared/user-error';
import { withRetries } from './busy';
import { writeAll } from './bytes';
import { realDisk } from './disk';
import { problemOf } from '../errors';
import { fs } from '../fs';
import { fullPath, native } from '../paths/paths';

/** Writes a file that the user asked for by name. One that has the name already is replaced only when the new one is whole. */
export async function saveFile(file: string, parts: Iterable<Uint8Array> | AsyncIterable<Uint8Array>): Promise<void> {
  const path = fullPath(file);
  const draft = joinPath(parentOf(path), parkingName(randomBytes(4).toString('hex'), 'saving'));
  try {
    if (realDisk.look(path)?.isFile() === false) throw new Error('Something that is not a plain file has that name.');
    const fd = realDisk.open(draft, 'create');
    try {
      let size = 0;
      for await (const part of parts) {
        writeAll(realDisk, fd, part, size);
        size += part.length;
      }
    } finally {
      realDisk.close(fd);
    }
    const disk = withRetries(realDisk);
    await disk.flush(draft, 'file');
    disk.replace(draft, path);
  } catch (error) {
    if (fs.existsSync(native(draft))) realDisk.remove(draft);
    throw error instanceof UserError ? error : new UserError(`${path} cannot be saved. ${problemOf(error).message}`);
  }
}
