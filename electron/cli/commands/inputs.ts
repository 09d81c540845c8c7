/** What a call reads besides its flags: paths, scripts, tables and standard input. */
import { buffer } from 'node:stream/consumers';
import { formatBytes } from '../../../shared/format';
import { MAX_SCRIPT_CHARS, MAX_TABLE_BYTES } from '../../../shared/limits';
import type { TextSource } from '../../../shared/protocol/jobs';
import { UserError } from '../../../shared/protocol/method';
import { problemOf } from '../../engine/system/errors';
import { fs } from '../../engine/system/fs';
import { fullPath, native } from '../../engine/system/paths';
import { decodeUtf8 } from '../../engine/system/utf8';
import type { Flags } from '../call/flags';
import { refuseFlags, takeOperand, type Call } from '../call/parse';
import { stopIfInterrupted, type Session } from '../session';

let inputIsTaken = false;

function streamOf(name: string): NodeJS.ReadableStream {
  if (name !== '-') return fs.createReadStream(native(name));
  if (inputIsTaken) throw new UserError('Standard input can stand in for one file only.');
  inputIsTaken = true;
  return process.stdin;
}

async function* atMost(maxBytes: number, stream: NodeJS.ReadableStream): AsyncGenerator<string | Buffer> {
  let bytes = 0;
  for await (const chunk of stream) {
    if ((bytes += chunk.length) > maxBytes) throw new UserError(`It is larger than ${formatBytes(maxBytes)}.`);
    yield chunk;
  }
}

/** Reads a file, a pipe such as `<(…)`, or standard input for `-`. */
export async function readInput(session: Session, name: string, maxBytes = MAX_TABLE_BYTES): Promise<Buffer> {
  const interrupted = new Promise<Buffer>((resolve) => session.interrupt.addEventListener('abort', () => resolve(Buffer.of())));
  const bytes = await Promise.race([buffer(atMost(maxBytes, streamOf(name))), interrupted]).catch((error: unknown) => {
    const reason = error instanceof UserError ? error.message : problemOf(error).message;
    throw new UserError(`${name === '-' ? 'Standard input' : name} cannot be read. ${reason}`);
  });
  stopIfInterrupted(session);
  return bytes;
}

/** The engine opens plain files only, and names them in its messages. */
export async function sourceOf(session: Session, name: string): Promise<TextSource> {
  const isStream = name === '-' || (fs.existsSync(native(name)) && fs.statSync(native(name)).isFIFO());
  return isStream ? { bytes: new Uint8Array(await readInput(session, name)) } : { file: fullPath(name) };
}

/** Without the mark and the line endings that a Windows editor adds. */
export function textOf(bytes: Buffer): string {
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return (isUtf16 ? bytes.toString('utf16le') : decodeUtf8(bytes)).replace(/^\ufeff/, '').replaceAll('\r\n', '\n');
}

export function dialectOf(flags: Flags): NonNullable<Flags['dialect']> {
  if (!flags['regexp-extended']) return flags.dialect ?? 'modern';
  if (flags.dialect !== 'extended') refuseFlags(flags, ['dialect'], 'does not go with -E, which is --dialect extended');
  return 'extended';
}

/** From `-e` and `-f`, or else the first operand. */
export async function readScript(session: Session, call: Call): Promise<string> {
  if (call.scriptParts.length === 0) return takeOperand(call, 'SCRIPT');
  const parts: string[] = [];
  for (const { from, value } of call.scriptParts) {
    parts.push(from === 'expression' ? value : textOf(await readInput(session, value, 4 * MAX_SCRIPT_CHARS)).replace(/\n$/, ''));
  }
  return parts.join('\n');
}

/** A typed path must exist. One from a list that does not is a problem on its row. */
export function existingPath(path: string): string {
  try {
    fs.lstatSync(native(path));
  } catch (error) {
    throw new UserError(`${path || 'An empty path'}: ${problemOf(error).message}`);
  }
  return fullPath(path);
}

/** The operands that are left, and those of `--files-from`. */
export async function readPaths(session: Session, call: Call): Promise<string[]> {
  const { 'files-from': list, column } = call.flags;
  const typed = call.operands.map(existingPath);
  if (list !== undefined) {
    const { paths } = await session.engine.readPathList({
      source: await sourceOf(session, list),
      column: column ?? null,
      base: fullPath('.'),
    });
    return typed.concat(paths);
  }
  refuseFlags(call.flags, ['column'], 'needs --files-from');
  if (typed.length === 0) throw new UserError(`PATH is missing; "." is the current folder. See "rebatch ${call.command} --help".`);
  return typed;
}
