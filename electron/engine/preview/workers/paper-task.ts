import { baseName } from '#shared/plan/names';
import { withRegularFile } from '../../formats/metadata/regular-file';
import type { PaperRequest, PaperResult } from '../../formats/papers/paper';
import type { Bitmap } from '../../formats/papers/pdfium';
import { readPaper } from '../../formats/papers/read';
import { fileProblemOf, type TaskContext } from './context';

export async function drawFirstPage(path: string, { heartbeat }: TaskContext): Promise<Bitmap | null> {
  const { drawPdf } = await import('../../formats/papers/pdf');
  const picture = await withRegularFile(path, (source) => drawPdf(source, heartbeat));
  return picture && 'pixels' in picture ? picture : null;
}

export async function readPaperAt({ path, ...request }: PaperRequest & { path: string }, { heartbeat }: TaskContext): Promise<PaperResult> {
  try {
    return await withRegularFile(path, (source) => readPaper(baseName(path), source, request, heartbeat));
  } catch (error) {
    return { code: 'document', message: `It cannot be read. ${fileProblemOf(error).message}` };
  }
}
