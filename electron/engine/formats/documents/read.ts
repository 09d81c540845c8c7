/** The way in to documents. It loads their readers only when it meets one. */
import { documentKindOf, lockNamesOf, newerFormatOf } from '#shared/file-kinds/documents';
import { baseName, joinPath, parentOf } from '#shared/plan/names';
import type { Note, Problem } from '#shared/plan/notes';
import { FileProblem } from '#shared/rules/core/errors';
import type { ByteSource } from '../../system/io/bytes';
import type { Disk } from '../../system/io/disk';
import { ArchiveFault, ENCRYPTED } from '../zip/archive';
import type { DocumentOptions, DocumentText } from './document';

const ZIP = '504b0304';
/** The container of the old Office formats, in which the new ones are wrapped when they are encrypted. */
const COMPOUND_FILE = 'd0cf11e0';

export const containerOf = (source: ByteSource): 'zip' | 'compound' | undefined =>
  (({ [ZIP]: 'zip', [COMPOUND_FILE]: 'compound' }) as const)[source.read(0, 4).toString('hex')];

export const isDocument = (name: string, source: ByteSource): boolean =>
  documentKindOf(name) !== undefined && containerOf(source) !== undefined;

/** Its code is the one that programs know such a file by. */
export const UNSEARCHED_NOTE: Note<'binary'> = { code: 'binary', message: 'It is a document, and was not searched.' };

const unread = (message: string): Note<'document'> => ({ code: 'document', message });

/** Null for a file that is no document, whatever its name; a note for one that cannot be read. Throws a `FileProblem` for one too large. */
export async function readDocument(
  name: string,
  source: ByteSource,
  options?: DocumentOptions,
): Promise<DocumentText | Note<'document'> | null> {
  const [kind, newer] = [documentKindOf(name), newerFormatOf(name)];
  const container = (kind ?? newer) ? containerOf(source) : undefined;
  if (!container) return null;
  if (!kind) return unread(`It is in an old or binary Office format, which Rebatch cannot read. Save it as .${newer} first.`);
  if (container === 'compound') return unread(ENCRYPTED.message);
  const { DocumentText } = await import('./document');
  try {
    return new DocumentText(kind, source, options);
  } catch (error) {
    if (!(error instanceof ArchiveFault)) throw error;
    if (error.reason === 'too-large') throw new FileProblem('too-large', error.message);
    return unread(error.message);
  }
}

/** Saving there would undo the edit, or fail. */
export function openElsewhere(disk: Disk, path: string): Problem | null {
  const name = baseName(path);
  const isThere = (lock: string): boolean => Buffer.byteLength(lock) <= 255 && disk.look(joinPath(parentOf(path), lock)) !== undefined;
  const lock = documentKindOf(name) && lockNamesOf(name).find(isThere);
  return lock
    ? { code: 'document', message: `It is open in an office program. Close it there, or delete the leftover lock file ${lock}.` }
    : null;
}
