import type { ExtractLine, ExtractRequest } from '#shared/protocol/extract';
import { querySchema } from '#shared/rules/extract/query';
import type { Services } from '../services';
import { Extraction } from './extraction';

const LINES_AROUND = 20;

/** The lines around one of a file's. They are extracted too, so the file is read exactly as it was for the results. */
export async function linesAround(
  request: ExtractRequest,
  path: string,
  line: number,
  services: Services,
  signal: AbortSignal,
): Promise<ExtractLine[]> {
  const last = line + LINES_AROUND;
  const query = querySchema.parse({
    by: 'script',
    script: `${Math.max(1, line - LINES_AROUND)},${last}p;${last}q`,
    binary: request.query.binary,
    documents: request.query.documents,
  });
  const filters = { ...request.filters, include: [], exclude: [], containing: [], notContaining: [] };
  const extraction = await Extraction.start({ ...request, paths: [path], filters, query }, services);
  const lines: ExtractLine[] = [];
  for await (const { rows } of extraction.pages(() => 'rows', signal))
    lines.push(...rows.map((row) => ({ line: row.line, text: row.text })));
  return lines;
}
