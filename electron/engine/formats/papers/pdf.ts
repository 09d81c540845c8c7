import type { ByteSource } from '../../system/io/bytes';
import { layOut } from './layout';
import { cleaned, FIRST_PAGES, gridPage, textOfPage, type Paper, type PaperFault, type PaperRequest, type Watchdog } from './paper';
import { withPdf, type Bitmap } from './pdfium';

const MAX_PAGES = 10_000;
const MAX_CHARS = 20_000_000;
const OCR_SCALE = 200 / 72;
const OCR_PIXELS = 3500;

const TOO_LONG: PaperFault = { code: 'too-large', message: 'It has too many pages to search.' };

/** Sharp in a pane of 720 points on most screens. */
const SHOWN_PIXELS = 1500;

export const drawPdf = (source: ByteSource, watchdog: Watchdog): Promise<Bitmap | PaperFault> =>
  withPdf(source, watchdog, ({ withPage }) => withPage(0, (page) => page.draw('colour', Infinity, SHOWN_PIXELS)));

export function readPdf(source: ByteSource, { pages, ocr }: PaperRequest, watchdog: Watchdog): Promise<Paper | PaperFault> {
  return withPdf(source, watchdog, async ({ pageCount, withPage }) => {
    const count = Math.min(pages, pageCount);
    if (count > MAX_PAGES) return TOO_LONG;
    const paper: Paper = { pages: [], text: '', pagesRead: count === pageCount ? Infinity : count };
    for (let index = 0; index < count; index++) {
      const { upright, turned } = withPage(index, (page) => page.words());
      let page = layOut(upright);
      const turnedLines = turned.split('\n').map(cleaned).filter(Boolean);
      if (page.length === 0 && turnedLines.length > 0) {
        page = gridPage(turnedLines.splice(0).map((text) => [{ text }]));
        paper.isTurned ||= index === 0;
      }
      if (page.length === 0 && ocr) {
        const { recognise } = await import('./ocr');
        page = layOut(await recognise(withPage(index, (drawn) => drawn.draw('grey', OCR_SCALE, OCR_PIXELS))));
        paper.byOcr = true;
      } else if (page.length === 0) paper.hasScan = true;
      if (index < FIRST_PAGES) paper.pages.push(page);
      paper.text += textOfPage(page) + turnedLines.map((line) => `${line}\n`).join('');
      if (paper.text.length > MAX_CHARS) return TOO_LONG;
    }
    return paper;
  });
}
