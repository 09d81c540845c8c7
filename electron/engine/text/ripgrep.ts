/** Asks ripgrep which files hold no needle. It only ever clears files: whatever it does not name is read as usual. */
import { spawn } from 'node:child_process';
import { isAscii } from '#shared/rules/characters';
import type { Needles } from '#shared/rules/types';
import { RIPGREP_PATHS, ripgrepPath } from '../system/binaries';
import { decodeUtf8 } from '../system/utf8';

/** With more, folding the case of every alphabet makes the search too large. */
const MAX_FOLDED_NEEDLES = 16;
/** Any part of a needle is a needle too. */
const MAX_NEEDLE_CHARS = 64;
/** ripgrep holds a whole line in memory, and Rebatch searches a large file as fast. */
const MAX_FILE_SIZE = '8M';
/** The only letters outside ASCII that ignoring case makes equal to one inside. */
const FOLDS_TO_ASCII = /[\u017f\u212a]/;

/**
 * Its own walk takes each folder's files and no more. A file with a NUL byte is binary to it and is never named, so Rebatch
 * still reports that one, and still reads UTF-16 without a mark.
 */
const FLAGS = [
  ...['--no-config', '--no-ignore', '--hidden', '--max-depth=1', `--max-filesize=${MAX_FILE_SIZE}`, '--no-mmap', '--no-messages'],
  ...['--files-without-match', ...RIPGREP_PATHS.flags, '--file=-'],
];

export interface RipgrepSetup {
  /** Null where there is none. */
  executable: () => string | null;
  /** So many files are read directly first, which is quicker than starting a process, and brings the first match soon. */
  afterFiles: number;
}

export const USUAL_RIPGREP: RipgrepSetup = { executable: ripgrepPath, afterFiles: 1000 };

export interface Search {
  flags: string[];
  patterns: string;
}

const escaped = (needle: string): string =>
  needle.slice(0, MAX_NEEDLE_CHARS).replace(/[^a-zA-Z\d]/g, (sign) => `\\x${sign.charCodeAt(0).toString(16).padStart(2, '0')}`);

/**
 * ASCII has the same bytes in every encoding without NUL bytes. Where the rules go beyond it, no file that does is cleared,
 * which covers legacy encodings and decomposed accents. Null for needles that cannot be put to ripgrep.
 */
export function searchFor({ anyOf, ignoreCase }: Needles, onlyAscii: boolean): Search | null {
  if (anyOf.some((needle) => needle === '' || /[\0\n]/.test(needle) || (ignoreCase && FOLDS_TO_ASCII.test(needle)))) return null;
  const patterns = anyOf.filter(isAscii).map(escaped);
  const caseFlags = ignoreCase ? ['--ignore-case'] : [];
  const isExact = onlyAscii && patterns.length === anyOf.length && !(ignoreCase && anyOf.length > MAX_FOLDED_NEEDLES);
  if (isExact) return { flags: caseFlags, patterns: patterns.join('\n') };
  return { flags: [...caseFlags, '--no-unicode', '--encoding=none'], patterns: [...patterns, '[\\x80-\\xff]'].join('\n') };
}

/** The full paths of the files in these folders that are text and hold no needle. None if ripgrep fails. */
export async function filesWithout(executable: string, search: Search, folders: readonly string[], signal: AbortSignal): Promise<string[]> {
  try {
    const child = spawn(executable, [...FLAGS, ...search.flags, '--', ...folders], {
      signal,
      stdio: ['pipe', 'pipe', 'ignore'],
      windowsHide: true,
    });
    const ended = new Promise<number | null>((resolve) => child.on('close', resolve).on('error', () => resolve(null)));
    child.stdin.on('error', () => undefined).end(search.patterns);
    const chunks: Buffer[] = [];
    child.stdout.on('data', (chunk: Buffer) => chunks.push(chunk));
    const status = await ended;
    // Status 2 is for a file that could not be read, which is then not named.
    return status === null ? [] : RIPGREP_PATHS.read(decodeUtf8(Buffer.concat(chunks)));
  } catch {
    return [];
  }
}
