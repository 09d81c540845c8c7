/** Reads the picture of a page with Tesseract, from files that ship with Rebatch. */
import { gunzipSync } from 'node:zlib';
import type { Word } from './layout';
import type { Bitmap } from './pdfium';
import { shippedFile, wasmOptions } from './wasm';

const LSTM_ONLY = 1;
const FIND_BLOCKS = '3';
const LEVELS = { line: '4', word: '5' };
/** A word that Tesseract is less sure of than this, out of 100, counts as hard to make out. */
const LEAST_CONFIDENCE = 60;

async function start(): Promise<(picture: Buffer, dpi: number) => string> {
  const { default: startCore } = await import('tesseract.js-core/tesseract-core-simd-lstm.js');
  const { FS, TessBaseAPI } = await startCore(wasmOptions('tesseract.wasm'));
  FS.writeFile('eng.traineddata', gunzipSync(shippedFile('eng.traineddata.gz')));
  const api = new TessBaseAPI();
  if (api.Init(null, 'eng', LSTM_ONLY) !== 0) throw new Error('OCR could not be started.');
  FS.unlink('eng.traineddata');
  api.SetVariable('tessedit_pageseg_mode', FIND_BLOCKS);
  return (picture, dpi) => {
    FS.writeFile('/input', picture);
    api.SetVariable('user_defined_dpi', String(dpi));
    if (api.SetImageFile(1, 0) !== 0) throw new Error('OCR could not take the page.');
    api.Recognize(null);
    const table = api.GetTSVText(0);
    api.Clear();
    return table;
  };
}

let started: ReturnType<typeof start> | undefined;

export async function recognise({ width, height, scale, pixels }: Bitmap): Promise<Word[]> {
  if (pixels.every((pixel) => pixel === pixels[0])) return [];
  const read = await (started ??= start());
  const table = read(Buffer.concat([Buffer.from(`P5\n${width} ${height}\n255\n`), pixels]), Math.round(72 * scale));
  const words: Word[] = [];
  let line = { top: 0, bottom: 0 };
  for (const row of table.split('\n')) {
    const [level, , , , , , ...cells] = row.split('\t');
    const [left = 0, top = 0, across = 0, down = 0] = cells.map((cell) => Number(cell) / scale);
    const text = cells[5]?.trim();
    if (level === LEVELS.line) line = { top, bottom: top + down };
    if (level !== LEVELS.word || !text) continue;
    // A word's own height depends on its letters, so it gets that of its line.
    const size = line.bottom - line.top;
    const isUnsure = Number(cells[4]) < LEAST_CONFIDENCE;
    words.push({ text, left, right: left + across, ...line, baseline: (line.top + line.bottom) / 2, size, isUnsure });
  }
  return words;
}
