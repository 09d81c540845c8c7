/** PDFium, through its C interface, since the package's own classes give no positions. */
import { BLOCK_BYTES, type ByteSource } from '../../system/io/bytes';
import type { Word } from './layout';
import type { PaperFault, Watchdog } from './paper';
import { wasmOptions } from './wasm';

type Name =
  | 'malloc'
  | 'free'
  | `FPDF_${'InitLibrary' | 'LoadMemDocument' | 'GetLastError' | 'CloseDocument' | 'GetPageCount' | 'LoadPage' | 'ClosePage'}`
  | `FPDF_${'GetPageWidthF' | 'GetPageHeightF' | 'PageToDevice' | 'RenderPageBitmap'}`
  | `FPDFText_${'LoadPage' | 'ClosePage' | 'CountChars' | 'GetUnicode' | 'GetLooseCharBox' | 'GetCharOrigin' | 'GetMatrix'}`
  | `FPDFText_${'GetFontSize' | 'GetFontInfo'}`
  | `FPDFBitmap_${'CreateEx' | 'FillRect' | 'GetBuffer' | 'GetStride' | 'Destroy'}`;
type Library = Record<Name, (...numbers: number[]) => number> & { memory: { buffer: ArrayBuffer } };

const MiB = 1024 * 1024;
const MAX_FILE_BYTES = 200 * MiB;
const MAX_MEMORY_BYTES = 400 * MiB;
/** Its memory never shrinks, so past this it is started anew. */
const KEPT_MEMORY_BYTES = 96 * MiB;
const MAX_PAGE_CHARS = 200_000;
const SCRATCH_BYTES = 128;
/** PDFium gives places on a device in whole numbers. */
const FINE = 100;
const ERRORS = { password: 4, security: 5 };
const BITMAP = { grey: 1, colour: 4 };
const RENDER = { annotations: 0x01, redFirst: 0x10 };

const TOO_LARGE: PaperFault = { code: 'too-large', message: 'It is too large to read as a PDF.' };
const DAMAGED: PaperFault = { code: 'document', message: 'It is a damaged PDF, and cannot be read.' };
const LOCKED: PaperFault = { code: 'document', message: 'It is encrypted, and cannot be read without its password.' };

export interface Bitmap {
  width: number;
  height: number;
  /** Pixels to a point. */
  scale: number;
  pixels: Uint8Array;
}

class PdfPage {
  readonly width: number;
  readonly height: number;

  constructor(
    private readonly c: Library,
    private readonly page: number,
    private readonly scratch: number,
  ) {
    this.width = c.FPDF_GetPageWidthF(page);
    this.height = c.FPDF_GetPageHeightF(page);
  }

  /** `turned` is the text that does not run across the page, in the order in which it is drawn. */
  words(): { upright: Word[]; turned: string } {
    const { c, scratch } = this;
    const text = c.FPDFText_LoadPage(this.page);
    const count = c.FPDFText_CountChars(text);
    if (count > MAX_PAGE_CHARS) throw new RangeError();
    const [[x0, y0], [x1, y1], [x2, y2]] = [this.shownAt(0, 0), this.shownAt(1000, 0), this.shownAt(0, 1000)];
    const [xx, xy, yx, yy] = [(x1 - x0) / 1000, (x2 - x0) / 1000, (y1 - y0) / 1000, (y2 - y0) / 1000];
    let view = new DataView(c.memory.buffer, scratch);
    const float = (index: number): number => view.getFloat32(4 * index, true);
    const found = { upright: [] as Word[], turned: '' };
    let word: Word | undefined;
    let afterSpace = true;
    for (let index = 0; index < count; index++) {
      const code = c.FPDFText_GetUnicode(text, index);
      // PDFium gives 2 for a hyphen at the end of a line.
      const sign = code === 2 ? '-' : code <= 32 || code === 160 || code > 0x10ffff ? '' : String.fromCodePoint(code);
      if (sign === '') {
        if (!word && !afterSpace) found.turned += code === 13 || code === 10 ? '\n' : ' ';
        [word, afterSpace] = [undefined, true];
        continue;
      }
      c.FPDFText_GetLooseCharBox(text, index, scratch);
      if (view.buffer !== c.memory.buffer) view = new DataView(c.memory.buffer, scratch);
      const [xa, xb] = [x0 + xx * float(0) + xy * float(1), x0 + xx * float(2) + xy * float(3)];
      const [left, right] = [Math.min(xa, xb), Math.max(xa, xb)];
      const middle = y0 + (yx * (float(0) + float(2)) + yy * (float(1) + float(3))) / 2;
      if (word && Math.max(left - word.right, word.left - right) < word.size / 4 && middle > word.top && middle < word.bottom) {
        word.text += sign;
        word.left = Math.min(word.left, left);
        word.right = Math.max(word.right, right);
        continue;
      }
      c.FPDFText_GetMatrix(text, index, scratch);
      const size = Math.abs(c.FPDFText_GetFontSize(text, index)) * Math.hypot(float(2), float(3)) || Math.abs(float(1) - float(3)) || 1;
      const isUpright = xx * float(0) + xy * float(1) > 5 * Math.abs(yx * float(0) + yy * float(1));
      word = undefined;
      if (isUpright) {
        c.FPDFText_GetCharOrigin(text, index, scratch, scratch + 8);
        const baseline = y0 + yx * view.getFloat64(0, true) + yy * view.getFloat64(8, true);
        const [top, bottom] = [baseline - 0.85 * size, baseline + 0.25 * size];
        word = { text: sign, left, right, top, bottom, baseline, size, isGlued: !afterSpace, isBold: this.isBold(text, index) };
        found.upright.push(word);
      } else found.turned += sign;
      afterSpace = false;
    }
    c.FPDFText_ClosePage(text);
    return found;
  }

  /** With `longestSide` pixels at most; one byte to a pixel in grey, and four in colour. */
  draw(format: keyof typeof BITMAP, wantedScale: number, longestSide: number): Bitmap {
    const { c } = this;
    const scale = Math.min(wantedScale, longestSide / Math.max(this.width, this.height));
    // With a multiple of four, no row is padded.
    const [width, height] = [4 * Math.ceil((this.width * scale) / 4), Math.ceil(this.height * scale)];
    const bitmap = c.FPDFBitmap_CreateEx(width, height, BITMAP[format], 0, 0);
    if (!bitmap) throw new RangeError();
    c.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, 0xffffffff);
    c.FPDF_RenderPageBitmap(bitmap, this.page, 0, 0, width, height, 0, RENDER.annotations | (format === 'colour' ? RENDER.redFirst : 0));
    const [start, length] = [c.FPDFBitmap_GetBuffer(bitmap), c.FPDFBitmap_GetStride(bitmap) * height];
    const pixels = new Uint8Array(c.memory.buffer, start, length).slice();
    c.FPDFBitmap_Destroy(bitmap);
    return { width, height, scale, pixels };
  }

  private isBold(text: number, index: number): boolean {
    const length = this.c.FPDFText_GetFontInfo(text, index, this.scratch, SCRATCH_BYTES, 0);
    return length <= SCRATCH_BYTES && /bold|black|heavy/i.test(Buffer.from(this.c.memory.buffer, this.scratch, length).toString('latin1'));
  }

  /** A page may be turned or cropped. */
  private shownAt(x: number, y: number): [x: number, y: number] {
    const { c, scratch } = this;
    c.FPDF_PageToDevice(this.page, 0, 0, this.width * FINE, this.height * FINE, 0, x, y, scratch, scratch + 4);
    const [across = 0, down = 0] = new Int32Array(c.memory.buffer, scratch, 2);
    return [across / FINE, down / FINE];
  }
}

interface Pdf {
  pageCount: number;
  /** The page is good only inside `use`. */
  withPage: <Result>(index: number, use: (page: PdfPage) => Result) => Result;
}

class UnreadablePage extends Error {}

let kept: Library | undefined;

async function start(): Promise<Library> {
  const { PDFiumModule } = await import('@hyzyla/pdfium/dist/index.cjs');
  const library = (await PDFiumModule(wasmOptions('pdfium.wasm', MAX_MEMORY_BYTES))).wasmExports as Library;
  library.FPDF_InitLibrary();
  return library;
}

/** A library in which anything went wrong is never used again. */
export async function withPdf<Result>(
  source: ByteSource,
  watchdog: Watchdog,
  use: (pdf: Pdf) => Result | Promise<Result>,
): Promise<Result | PaperFault> {
  if (source.size > MAX_FILE_BYTES) return TOO_LARGE;
  const c = kept ?? (await start());
  kept = undefined;
  const [scratch, bytes] = [c.malloc(SCRATCH_BYTES), c.malloc(source.size)];
  if (!bytes) return TOO_LARGE;
  for (let at = 0; at < source.size; at += BLOCK_BYTES) new Uint8Array(c.memory.buffer).set(source.read(at, BLOCK_BYTES), bytes + at);
  try {
    const document = watchdog.inRule(() => c.FPDF_LoadMemDocument(bytes, source.size, 0));
    if (!document) return Object.values(ERRORS).includes(c.FPDF_GetLastError()) ? LOCKED : DAMAGED;
    const withPage: Pdf['withPage'] = (index, usePage) =>
      watchdog.inRule(() => {
        const page = c.FPDF_LoadPage(document, index);
        if (!page) throw new UnreadablePage();
        const result = usePage(new PdfPage(c, page, scratch));
        c.FPDF_ClosePage(page);
        return result;
      });
    const result = await use({ pageCount: watchdog.inRule(() => c.FPDF_GetPageCount(document)), withPage });
    c.FPDF_CloseDocument(document);
    c.free(bytes);
    c.free(scratch);
    if (c.memory.buffer.byteLength <= KEPT_MEMORY_BYTES) kept = c;
    return result;
  } catch (error) {
    if (error instanceof UnreadablePage) return DAMAGED;
    // PDFium stops itself when it is refused memory.
    if (error instanceof RangeError || (error instanceof Error && error.name === 'RuntimeError')) return TOO_LARGE;
    throw error;
  }
}
