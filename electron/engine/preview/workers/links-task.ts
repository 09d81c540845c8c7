import { readReferrer, referencesIn } from '../../formats/links/read';
import type { Reference } from '../../formats/links/reference';
import { readAhead } from '../../system/contents/read-ahead';
import { problemOf } from '../../system/errors';
import type { TaskContext } from './context';

/** What a file refers to, and the bytes and encoding for which that holds; or why it is not known. */
export type FileReferences = { references: Reference[]; hash: string; encoding: string } | { failure: string };

const NONE: FileReferences = { references: [], hash: '', encoding: '' };

export async function findLinks(
  params: { paths: string[]; encoding: string | null },
  { heartbeat }: TaskContext,
): Promise<FileReferences[]> {
  const results: FileReferences[] = [];
  for await (const path of readAhead(params.paths, (path) => path, 'text')) {
    heartbeat.turnTo(results.length);
    try {
      const file = await readReferrer(path, { fallback: params.encoding });
      const references = file ? await referencesIn(file.text, path, (parse) => heartbeat.inRule(parse)) : [];
      results.push(file && references.length > 0 ? { references, hash: file.hash, encoding: file.codec.name } : NONE);
    } catch (error) {
      results.push({ failure: error instanceof SyntaxError ? `It has a syntax error: ${error.message}.` : problemOf(error).message });
    }
  }
  return results;
}
