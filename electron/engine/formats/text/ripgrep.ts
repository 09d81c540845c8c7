/** Asks ripgrep which files hold no needle. It only ever clears files: whatever it does not name is read as usual. */
import { spawn } from 'node:child_process';
import { SWITCH_MARKS } from '#shared/file-kinds/iso-2022';
import { MEDIA_GLOBS } from '#shared/file-kinds/media';
import { SIGNATURE_MARKS } from '#shared/file-kinds/signatures';
import { commonFolder, pathUnder } from '#shared/plan/names';
import { isAscii } from '#shared/rules/text/characters';
import type { Needles } from '#shared/rules/core/types';
import { RIPGREP_SEPARATOR, ripgrepPath } from '../../system/native/binaries';
import { decodeUtf8 } from '../../system/utf8';

/** With more, folding the case of every alphabet makes the search too large. */
const MAX_FOLDED_NEEDLES = 16;
/** Any part of a needle is a needle too. */
const MAX_NEEDLE_CHARS = 64;
/** ripgrep holds a whole line in memory. */
const MAX_FILE_SIZE = '8M';
/** The only letters outside ASCII that ignoring case makes equal to one inside. */
const FOLDS_TO_ASCII = /[\u017f\u212a]/;

/**
 * Its own walk takes each folder's files and no more. A file with a NUL byte is binary to it and is never named, so Rebatch
 * still reports that one, and still reads UTF-16 without a mark.
 */
const FLAGS = [
  ...['--no-config', '--no-ignore', '--hidden', '--max-depth=1', `--max-filesize=${MAX_FILE_SIZE}`, '--no-mmap', '--no-messages'],
  ...Object.values(MEDIA_GLOBS).map((glob) => `--iglob=!${glob}`),
  ...['--files-without-match', '--null', RIPGREP_SEPARATOR.flag, '--file=-'],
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

/** What may be no plain text is never cleared, since it is listed as skipped whatever it holds. */
const NOT_TEXT = [...SWITCH_MARKS, ...SIGNATURE_MARKS].map((mark) => `(?-i:${escaped(mark)})`);

/**
 * ASCII has the same bytes in every encoding without NUL bytes. Where the rules go beyond it, no file that does is cleared,
 * which covers legacy encodings and decomposed accents. Null for needles that cannot be put to ripgrep.
 */
export function searchFor({ anyOf, ignoreCase }: Needles, onlyAscii: boolean): Search | null {
  if (anyOf.some((needle) => needle === '' || /[\0\n]/.test(needle) || (ignoreCase && FOLDS_TO_ASCII.test(needle)))) return null;
  const patterns = anyOf.filter(isAscii).map(escaped);
  const caseFlags = ignoreCase ? ['--ignore-case'] : [];
  const isExact = onlyAscii && patterns.length === anyOf.length && !(ignoreCase && anyOf.length > MAX_FOLDED_NEEDLES);
  if (isExact) return { flags: caseFlags, patterns: [...patterns, ...NOT_TEXT].join('\n') };
  return { flags: [...caseFlags, '--no-unicode', '--encoding=none'], patterns: [...patterns, ...NOT_TEXT, '[\\x80-\\xff]'].join('\n') };
}

/** Names by the path of their folder. */
export type FilesByFolder = Map<string, Set<string>>;

/** `folders` has each one's path by the way that ripgrep prints it. */
function readPaths(output: string, folders: ReadonlyMap<string, string>): FilesByFolder {
  const { sign } = RIPGREP_SEPARATOR;
  const files: FilesByFolder = new Map([...folders.values()].map((path) => [path, new Set()]));
  let way: string | undefined;
  let names: Set<string> | undefined;
  // Each path begins with a dot, which no other part of one can be. The last is whole only if its NUL came too.
  for (const path of `\0${output}.${sign}`.split(`\0.${sign}`).slice(1, -1)) {
    const nameStart = path.lastIndexOf(sign) + 1;
    if (way?.length !== nameStart || !path.startsWith(way)) names = files.get(folders.get((way = path.slice(0, nameStart))) ?? '');
    names?.add(path.slice(nameStart));
  }
  return files;
}

/** The files in these folders that are text and hold no needle. None if ripgrep fails. */
export async function filesWithout(
  executable: string,
  search: Search,
  folders: readonly string[],
  signal: AbortSignal,
): Promise<FilesByFolder> {
  // Short paths are quicker to open, and more of them fit a command.
  const cwd = commonFolder(folders);
  const ways = folders.flatMap((path) => {
    const way = path === cwd ? '' : pathUnder(cwd, path);
    return way === null ? [] : [{ path, way: way && `${way}/` }];
  });
  if (ways.length === 0) return new Map();
  try {
    const child = spawn(executable, [...FLAGS, ...search.flags, '--', ...ways.map(({ way }) => `./${way}`)], {
      cwd,
      signal,
      stdio: ['pipe', 'pipe', 'ignore'],
      windowsHide: true,
    });
    const ended = new Promise<number | null>((resolve) => child.on('close', resolve).on('error', () => resolve(null)));
    child.stdin.on('error', () => undefined).end(search.patterns);
    const chunks: Buffer[] = [];
    child.stdout.on('data', (chunk: Buffer) => chunks.push(chunk));
    // Status 2 is for a file that could not be read, which is then not named.
    if ((await ended) === null) return new Map();
    const printed = new Map(ways.map(({ path, way }) => [way.replaceAll('/', RIPGREP_SEPARATOR.sign), path]));
    return readPaths(decodeUtf8(Buffer.concat(chunks)), printed);
  } catch {
    return new Map();
  }
}
