/** The worker's side of an extraction. It reads on only when asked for the next page, so a slow reader holds it back. */
import { compileFinder } from '#shared/rules/extract/finder';
import type { Query } from '#shared/rules/extract/query';
import type { StackOptions } from '#shared/rules/core/types';
import { needleSearch } from '../../../formats/text/needles';
import { Neighbours } from '../../../formats/text/neighbours';
import { readAhead } from '../../../system/contents/read-ahead';
import { fileProblemOf, type TaskContext } from '../context';
import { PageBuilder, type Page, type PageFormat, type Verdict } from './page';
import { pathToOpen, readFile, type ExtractFile, type FileId, type Reader } from './read-file';

export interface ExtractSetup {
  query: Query;
  encoding: string | null;
  options: StackOptions;
  fullPaths: boolean;
  outputFile?: FileId;
}

let job: { reader: Reader; fullPaths: boolean } | undefined;
let pages: AsyncGenerator<Page, Page, PageFormat> | undefined;

export async function useQuery(
  { query, encoding, options, fullPaths, outputFile }: ExtractSetup,
  { heartbeat }: TaskContext,
): Promise<void> {
  const finder = await compileFinder(query, options);
  job = {
    reader: {
      finder,
      mayMatch: needleSearch(finder.needles),
      encoding,
      neighbours: new Neighbours(),
      binary: query.binary,
      documents: query.documents,
      ocr: query.ocr,
      outputFile,
      heartbeat,
    },
    fullPaths,
  };
}

/** A file that began on an earlier page ends its page. If a page is lost to a runaway, its files can so be read again with no result twice. */
async function* pagesOf(files: readonly ExtractFile[], format: PageFormat): AsyncGenerator<Page, Page, PageFormat> {
  if (!job) throw new Error('The worker has no query.');
  const { reader, fullPaths } = job;
  const style = { fullPaths, givesRecords: reader.finder.givesRecords };
  let page = new PageBuilder(format, style);
  let index = -1;
  for await (const file of readAhead(files, (one) => pathToOpen(one, reader), 'text')) {
    reader.heartbeat.turnTo(++index);
    const firstPage = page;
    let count = 0;
    const steps = readFile(file, reader, (found) => {
      page.add(file, found);
      count++;
      reader.heartbeat.beat();
    });
    let verdict: Verdict | undefined;
    try {
      while (!verdict) {
        const step = await steps.next();
        if (step.done) verdict = step.value;
        else if (page.isFull) page = new PageBuilder(yield page.build(), style);
        reader.heartbeat.turnTo(index);
      }
    } catch (error) {
      verdict = { status: 'problem', note: fileProblemOf(error) };
    }
    page.ended.push({ path: file.path, relativePath: file.relativePath, count, ...verdict });
    if (index + 1 < files.length && (page !== firstPage || page.isFull)) page = new PageBuilder(yield page.build(), style);
  }
  return page.build();
}

/** With `files`, the first page of a new batch; without, the next page. The batch ends with the page on which its last file does. */
export async function extractPage({ files, format }: { files?: ExtractFile[]; format: PageFormat }): Promise<Page> {
  if (files) pages = pagesOf(files, format);
  if (!pages) throw new Error('The worker has no files.');
  return (await pages.next(format)).value;
}
