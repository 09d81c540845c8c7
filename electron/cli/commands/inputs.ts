/** What a call reads besides its flags: paths, scripts, tables and standard input. */
import { buffer } from 'node:stream/consumers';
import { formatBytes } from '#shared/format';
import { MAX_SCRIPT_CHARS, MAX_TABLE_BYTES } from '#shared/limits';
import type { PathList, TextSource } from '#shared/protocol/tables';
import { describeSheet, type SheetTaken } from '#shared/tables/table';
import { UserError } from '#shared/user-error';
import { decodeInput } from '../../engine/formats/tables/decode-input';
import { problemOf } from '../../engine/system/errors';
import { fs } from '../../engine/system/fs';
import { fullPath, native } from '../../engine/system/paths/paths';
import type { Flags } from '../call/flags';
import { refuseFlags, takeOperand, type Call } from '../call/parse';
import { say } from '../output/terminal';
import { visible } from '../output/text';
import { stopIfInterrupted, type Session } from '../session';
import { expandWildcards } from '../system/wildcards';

let inputIsTaken = false;

const labelOf = (name: string): string => (name === '-' ? 'Standard input' : name);

export function takeStandardInput(): NodeJS.ReadStream {
  if (inputIsTaken) throw new UserError('Standard input can stand in for one file only.');
  inputIsTaken = true;
  return process.stdin;
}

const streamOf = (name: string): NodeJS.ReadableStream => (name === '-' ? takeStandardInput() : fs.createReadStream(native(name)));

async function* atMost(maxBytes: number, stream: NodeJS.ReadableStream): AsyncGenerator<string | Buffer> {
  let bytes = 0;
  for await (const chunk of stream) {
    if ((bytes += chunk.length) > maxBytes) throw new UserError(`It is larger than ${formatBytes(maxBytes)}.`);
    yield chunk;
  }
}

/** Reads a file, a pipe such as `<(…)`, or standard input for `-`. */
async function readInput(session: Session, name: string, maxBytes = MAX_TABLE_BYTES): Promise<Buffer> {
  const interrupted = new Promise<Buffer>((resolve) => session.interrupt.addEventListener('abort', () => resolve(Buffer.of())));
  const bytes = await Promise.race([buffer(atMost(maxBytes, streamOf(name))), interrupted]).catch((error: unknown) => {
    const reason = error instanceof UserError ? error.message : problemOf(error).message;
    throw new UserError(`${labelOf(name)} cannot be read. ${reason}`);
  });
  stopIfInterrupted(session);
  return bytes;
}

/** The engine opens plain files only, and names them in its messages. */
export async function sourceOf(session: Session, name: string): Promise<TextSource> {
  const isStream = name === '-' || (fs.existsSync(native(name)) && fs.statSync(native(name)).isFIFO());
  return isStream ? { bytes: new Uint8Array(await readInput(session, name)) } : { file: fullPath(name) };
}

/** A script or recipe, decoded as a table is, with line feeds for the endings that its editor gave it. */
export async function readText(session: Session, name: string, encoding: string | undefined, maxBytes?: number): Promise<string> {
  const bytes = await readInput(session, name, maxBytes);
  const text = await decodeInput(bytes, encoding ?? null).catch((error: unknown) => {
    throw new UserError(`${labelOf(name)}: ${problemOf(error).message}`);
  });
  // Among line feeds, a lone carriage return is part of a pattern.
  return text.replaceAll(text.includes('\n') || !text.endsWith('\r') ? '\r\n' : '\r', '\n');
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
  for (const [index, { from, value }] of call.scriptParts.entries()) {
    // After a backslash at the very end, the line feed is an empty line of text for `a`, `i` or `c`.
    const ending = index === call.scriptParts.length - 1 ? /(?<!\\)\n$/ : /\n$/;
    parts.push(
      from === 'expression' ? value : (await readText(session, value, call.flags.encoding, 4 * MAX_SCRIPT_CHARS)).replace(ending, ''),
    );
  }
  return parts.join('\n');
}

function hintFor(path: string): string {
  if (path === '-') return ' As their only PATH, edit, replace and extract read standard input; for a list of paths, use --files-from -.';
  if (/^[sy]([/|#,]).*\1.*\1\w*$|^\/.+\/[dp]$/s.test(path)) return ' If it is a script, put -e before it.';
  return /[*?]/.test(path) ? ' To choose files by a pattern, name their folder and add --include with the pattern.' : '';
}

/** A typed path must exist. One from a list that does not is a problem on its row. */
export function existingPath(path: string): string {
  try {
    fs.lstatSync(native(path));
  } catch (error) {
    throw new UserError(`${path || 'An empty path'}: ${problemOf(error).message}${hintFor(path)}`);
  }
  return fullPath(path);
}

const hasTable = ({ pairs, map, list, names }: Flags): boolean => (pairs ?? map ?? list ?? names) !== undefined;

export const sheetNote = (sheet: SheetTaken): string => `${describeSheet(sheet)} --sheet NAME takes another.`;

/** The operands that are left, and those of `--files-from`. */
export async function readPaths(session: Session, call: Call): Promise<PathList> {
  const { 'files-from': list, column } = call.flags;
  const typed = expandWildcards(call.operands, call.flags.hidden).map(existingPath);
  if (!hasTable(call.flags)) refuseFlags(call.flags, ['columns'], 'needs a table or a list; for --files-from it is --column');
  if (list !== undefined) {
    const { paths, table, sheet } = await session.engine.readPathList({
      source: await sourceOf(session, list),
      column: column ?? null,
      base: fullPath('.'),
      encoding: call.flags.encoding ?? null,
      header: call.flags.header === 'yes' && !hasTable(call.flags),
      sheet: hasTable(call.flags) ? undefined : call.flags.sheet,
    });
    if (sheet) say(visible(`${list}: ${sheetNote(sheet)}`));
    return { paths: typed.concat(paths), table };
  }
  refuseFlags(call.flags, ['column'], 'needs --files-from');
  if (!hasTable(call.flags)) refuseFlags(call.flags, ['header', 'sheet'], 'needs a table or a list');
  if (typed.length === 0) throw new UserError(`PATH is missing; "." is the current folder. See "rebatch ${call.command} --help".`);
  return { paths: typed, table: null };
}
