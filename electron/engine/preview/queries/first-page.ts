import { paperKindOf } from '#shared/file-kinds/papers';
import type { Api } from '#shared/protocol/method';
import type { FirstPage, PageValue, paperMethods } from '#shared/protocol/papers';
import { plainText } from '#shared/rules/template/tokens';
import { isFault, textOfPage, type Phrase } from '../../formats/papers/paper';
import type { Preview } from '../preview';
import type { Scan } from '../scan/scan';
import type { Session } from '../session';
import { PaperReader } from '../workers/paper-reader';

async function firstPageOf({ input: { scan, recipe, pool } }: Preview, path: string, signal: AbortSignal): Promise<FirstPage | null> {
  const entry = scan.find(path);
  if (!entry || !paperKindOf(entry.name) || scan.door.refusalOf(entry)) return null;
  const paper = await new PaperReader(pool, recipe.options.ocr, signal).read(path, 1);
  if (!paper || isFault(paper)) return null;
  const { listValues } = await import('../../formats/papers/list-values');
  // A page that cannot be drawn still has its text.
  const picture =
    paperKindOf(entry.name) === 'pdf'
      ? await pool.forPapers.borrow(signal, (worker) => worker.run('drawFirstPage', path)).catch(() => null)
      : null;
  const boxOf = (phrase: Phrase | undefined): PageValue['box'] => {
    if (!picture || !phrase || paper.isTurned) return undefined;
    const [across, down] = [picture.scale / picture.width, picture.scale / picture.height];
    const { left, right, top, bottom } = phrase;
    return { left: left * across, top: top * down, width: (right - left) * across, height: (bottom - top) * down };
  };
  const values = listValues(paper).map(({ token, value, phrase }) => ({ token, text: plainText(value), box: boxOf(phrase) }));
  return { picture, text: picture ? '' : textOfPage(paper.pages[0] ?? []), values };
}

const countsCache = (): { counts?: { papers: number; mails: number } } => ({});

function countPapers({ entries }: Scan): { papers: number; mails: number } {
  const kinds = entries.flatMap(({ kind, name }) => (kind === 'file' && paperKindOf(name)) || []);
  return { papers: kinds.length, mails: kinds.filter((kind) => kind === 'mail').length };
}

export function paperHandlers(session: Session): Api<typeof paperMethods> {
  let reading = new AbortController();
  return {
    // Only one page is on show, so a new call ends the one before.
    async firstPage({ path }) {
      reading.abort();
      const { signal } = (reading = new AbortController());
      await session.preview.input.scan.finished;
      return firstPageOf(session.preview, path, signal).catch((error: unknown) => (signal.aborted ? null : Promise.reject(error as Error)));
    },
    async countPapers() {
      const { scan } = (await session.settled()).input;
      return (scan.cache.get(countsCache).counts ??= countPapers(scan));
    },
  };
}
