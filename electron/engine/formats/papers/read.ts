/** The way in to papers, for workers. It loads a reader only when it meets a file for it. */
import { paperKindOf } from '#shared/file-kinds/papers';
import { FileProblem } from '#shared/rules/core/errors';
import type { ByteSource } from '../../system/io/bytes';
import { readDocument } from '../documents/read';
import type { PaperRequest, PaperResult, Watchdog } from './paper';

/** Readers allow this much before the signature. */
const HEAD_BYTES = 1024;

export const isPdf = (name: string, source: ByteSource): boolean =>
  paperKindOf(name) === 'pdf' && source.read(0, HEAD_BYTES).includes('%PDF-');

export async function readPaper(name: string, source: ByteSource, request: PaperRequest, watchdog: Watchdog): Promise<PaperResult> {
  const kind = paperKindOf(name);
  if (kind === 'pdf') return isPdf(name, source) ? (await import('./pdf')).readPdf(source, request, watchdog) : null;
  if (kind === 'mail') return (await import('./mail')).readMail(source);
  try {
    const document = await readDocument(name, source);
    if (!document || 'code' in document) return document;
    return (await import('./office')).paperOfDocument(document);
  } catch (error) {
    if (error instanceof FileProblem) return { code: 'too-large', message: error.message };
    throw error;
  }
}
