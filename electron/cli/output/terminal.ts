/** Results go to standard output; messages and progress to standard error. */
import { isatty } from 'node:tty';
import { encodeUtf8 } from '../../engine/system/utf8';
import { painterFor, visible, type Paint } from './text';

/** Work that ends sooner shows no progress at all. */
const PROGRESS_DELAY_MS = 300;
const PROGRESS_INTERVAL_MS = 100;
const ERASE_LINE = '\r\x1b[K';

export const outputIsTerminal = isatty(1);
export const paint: Paint = painterFor(outputIsTerminal);
export const paintMessage: Paint = painterFor(isatty(2));

const showsProgress = isatty(2) && process.env['TERM'] !== 'dumb';
let nextProgressMs = Date.now() + PROGRESS_DELAY_MS;
let progressIsShown = false;
let outputHasEnded = false;

// A failed write is dealt with where it is made. Unheard, it would end the process in the middle of a batch.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

/** Null takes the line away. */
export function showProgress(text: string | null): void {
  if (text === null) {
    if (progressIsShown) process.stderr.write(ERASE_LINE);
    progressIsShown = false;
  } else if (showsProgress && Date.now() >= nextProgressMs) {
    nextProgressMs = Date.now() + PROGRESS_INTERVAL_MS;
    progressIsShown = true;
    process.stderr.write(ERASE_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  }
}

/** Waits until the output is taken. False once the reader has gone, as `head` does; that is no fault. */
export async function print(output: string | Uint8Array): Promise<boolean> {
  if (outputHasEnded || output.length === 0) return !outputHasEnded;
  if (outputIsTerminal) showProgress(null);
  const bytes = typeof output === 'string' ? encodeUtf8(output) : output;
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) => process.stdout.write(bytes, resolve));
  if (!error) return true;
  outputHasEnded = true;
  if (error.code === 'EPIPE') return false;
  throw new Error(`The output could not be written: ${error.message}`);
}

export const printLines = (lines: string[]): Promise<boolean> => print(lines.map((line) => `${line}\n`).join(''));

/** For lines that are escaped already, and may be coloured. */
export function sayLines(lines: string[]): void {
  showProgress(null);
  if (lines.length > 0) process.stderr.write(`${lines.join('\n')}\n`);
}

export const say = (message: string): void => sayLines([visible(message)]);
