import { isUtf8 } from 'node:buffer';
import type * as z from 'zod';
import { parentOf } from '#shared/plan/names';
import { UserError } from '#shared/user-error';
import { withRetries } from '../../system/io/busy';
import { realDisk } from '../../system/io/disk';
import { errorCode, problemOf } from '../../system/errors';
import { fs } from '../../system/fs';
import { native } from '../../system/paths/paths';
import { removeOwn } from '../../system/remove-own';

export type Stored<Value> = { kind: 'read'; value: Value } | { kind: 'absent' } | { kind: 'unreadable'; reason: string };

/** Editors on Windows add a byte-order mark, and its shells write UTF-16. */
function decodeJson(bytes: Buffer): string {
  if (bytes[0] === 0xfe && bytes[1] === 0xff && bytes.length % 2 === 0) bytes.swap16();
  const isWide = bytes[0] === 0xff && bytes[1] === 0xfe;
  if (!isWide && !isUtf8(bytes)) throw new UserError('It is not UTF-8. Save it as UTF-8.');
  return bytes.toString(isWide ? 'utf16le' : 'utf8').replace(/^\ufeff/, '');
}

export function readStored<Value>(file: string, parse: (text: string) => Value): Stored<Value> {
  try {
    if (!fs.statSync(native(file)).isFile()) return { kind: 'unreadable', reason: 'It is not a file.' };
    return { kind: 'read', value: parse(decodeJson(fs.readFileSync(native(file)))) };
  } catch (error) {
    return errorCode(error) === 'ENOENT' ? { kind: 'absent' } : { kind: 'unreadable', reason: problemOf(error).message };
  }
}

/** A parser for JSON that states its `version`. */
export const versionedJson =
  <Schema extends z.ZodType>(schema: Schema, newest = 1) =>
  (text: string): z.output<Schema> => {
    let data: unknown;
    try {
      data = JSON.parse(text);
    } catch {
      throw new UserError('It is damaged.');
    }
    const version = typeof data === 'object' && data !== null && 'version' in data ? data.version : null;
    if (typeof version === 'number' && version > newest) throw new UserError('It is from a newer version of Rebatch.');
    const result = schema.safeParse(data);
    if (typeof version !== 'number' || version < 1 || !result.success) throw new UserError('It is damaged.');
    return result.data;
  };

/** A crash leaves the old file or the new one, never half of one. */
export function writeJson(file: string, value: unknown, access: 'private' | 'shared' = 'private'): void {
  const draftPath = `${file}.${process.pid}.draft`;
  const draft = native(draftPath);
  try {
    if (access === 'private') fs.mkdirSync(native(parentOf(file)), { recursive: true, mode: 0o700 });
    const fd = fs.openSync(draft, 'w', access === 'private' ? 0o600 : 0o666);
    try {
      fs.writeFileSync(fd, `${JSON.stringify(value, null, 2)}\n`);
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
    withRetries(realDisk).replace(draftPath, file);
  } catch (error) {
    if (fs.existsSync(draft)) removeOwn(draft);
    throw new UserError(`Could not save ${file}. ${problemOf(error).message}`);
  }
}
