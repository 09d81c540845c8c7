import { resolve, sep } from 'node:path';
import type { FileNote, Note } from '#shared/plan/notes';
import { paintMessage, sayLines } from './terminal';
import { visible } from './text';

const NOTE_STYLES = { problem: 'red', warning: 'yellow', note: 'dim', skipped: 'dim' } as const;
export type NoteKind = keyof typeof NOTE_STYLES;

/** A batch may have renamed the folder that the shell stands in. */
function currentFolder(): string | null {
  try {
    return `${resolve().replaceAll(sep, '/').replace(/\/$/, '')}/`;
  } catch {
    return null;
  }
}
const HERE = currentFolder();

/** As the user would type it from here. */
export const shortPath = (path: string): string => (HERE !== null && path.startsWith(HERE) ? path.slice(HERE.length) : path);

export const noteLine = (kind: NoteKind, subject: string, message: string): string =>
  `${paintMessage(NOTE_STYLES[kind], `${kind}:`)} ${visible(`${subject}: ${message}`)}`;

/** The engine words a way out for the window too, so it names no flag. */
const WAY_OUT: Partial<Record<Note['code'], string>> = {
  hidden: '--hidden',
  package: '--packages',
  'in-cloud': '--download',
  ignored: '--no-ignore',
  encoding: '--encoding NAME',
  companions: '--sidecars',
  'encoding-guess': '--encoding NAME',
};

export function withWayOut({ code, message }: Note): string {
  // No flag takes in a .git folder or the history, and where the way out is to convert the file, the message says how.
  const isByFlag = code === 'ignored' ? message.includes('Take in') : !message.includes(', or convert ');
  return WAY_OUT[code] && isByFlag ? `${message} (${WAY_OUT[code]})` : message;
}

export function sayNotes(kind: NoteKind, notes: FileNote[]): void {
  sayLines(notes.map((note) => noteLine(kind, shortPath(note.path), withWayOut(note))));
}
