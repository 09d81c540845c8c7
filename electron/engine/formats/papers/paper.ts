/** What a PDF, an Office file or a mail is read into, to be named or chosen by what it says. */
import type { ClockTime } from '#shared/rules/core/types';

/** Words that stand together on one line. Places are in points from the top left, or in columns and lines where nothing is laid out. */
export interface Phrase {
  text: string;
  left: number;
  right: number;
  top: number;
  bottom: number;
  /** Of its letters. */
  size: number;
  isBold?: boolean;
  /** OCR was in doubt about one of its words. */
  isUnsure?: boolean;
}

/** Lines from the top, each with its phrases from the left. */
export type Page = Phrase[][];

export interface Paper {
  /** No more than `FIRST_PAGES`. */
  pages: Page[];
  /** Of all the pages that were read. */
  text: string;
  /** Infinity if there are no more. */
  pagesRead: number;
  /** One of them is a picture without text, and was not read. */
  hasScan?: boolean;
  byOcr?: boolean;
  /** The text of its first page runs up or down, so its places are not those of the picture. */
  isTurned?: boolean;
  mail?: { from?: string; to?: string; subject?: string; date?: ClockTime; dateLine?: string };
}

export interface PaperFault {
  code: 'document' | 'too-large' | 'no-text';
  message: string;
}

/** Null for a file that is no paper, whatever its name. */
export type PaperResult = Paper | PaperFault | null;

export interface PaperRequest {
  pages: number;
  ocr: boolean;
}

/** Papers for a thread that must not read them itself. */
export interface PaperSource {
  read(path: string, pages: number): Promise<PaperResult>;
  forEach<Item>(items: readonly Item[], use: (item: Item) => Promise<void>): Promise<void>;
}

/** Lets a reader be watched for a stall. */
export interface Watchdog {
  beat(): void;
  inRule<Result>(run: () => Result): Result;
}

/** A value, and the words that it was read from. */
export interface Reading<Value = string> {
  value: Value;
  words: string;
  /** Where the value stands. */
  phrase?: Phrase;
}

/** A date or a labelled value is looked for no further. */
export const FIRST_PAGES = 3;

export const NO_TEXT: PaperFault = { code: 'no-text', message: 'It has no text, and may be a scan. OCR (--ocr) can read it.' };

export const isFault = (result: PaperResult): result is PaperFault => result !== null && 'code' in result;

/** Without controls, marks that turn the direction or hide, and ligatures. The joiners stay, since some scripts are spelled with them. */
export const cleaned = (text: string): string =>
  text
    .replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize('NFKC'))
    .replace(/(?![\u200c\u200d])[\p{Cf}\p{Cs}\p{Co}\ufffe\uffff]/gu, '')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim()
    .normalize();

export const textOfPage = (page: Page): string => page.map((line) => `${line.map(({ text }) => text).join(' ')}\n`).join('');

/** For text that is not laid out: each row a line, each cell a column. */
export const gridPage = (rows: readonly (readonly { text: string; size?: number }[])[]): Page =>
  rows
    .map((cells, row) =>
      cells
        .map(({ text, size = 11 }, column) => {
          const [left, top] = [column * 60, row * 14];
          return { text: cleaned(text), left, right: left + 50, top, bottom: top + 11, size };
        })
        .filter(({ text }) => text !== ''),
    )
    .filter((line) => line.length > 0);
