import { deflateSync } from 'node:zlib';
import { PDFiumLibrary } from '@hyzyla/pdfium';

const latin1 = (text) => Buffer.from(text, 'latin1');
const stream = (bytes, entries = '') => `<< /Length ${bytes.length} ${entries} >>\nstream\n${bytes.toString('latin1')}\nendstream`;
const packed = (bytes, entries = '') => stream(deflateSync(bytes), `/Filter /FlateDecode ${entries}`);

/** Objects 1 to 3 are the catalogue, the page tree and the font; then come `extra`, and each page with its contents. */
export function pdfOf(contents, { page = '', resources = '', trailer = '', extra = [] } = {}) {
  const first = 4 + extra.length;
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Kids [${contents.map((_, index) => `${first + 2 * index} 0 R`).join(' ')}] /Count ${contents.length} >>`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>',
    ...extra,
    ...contents.flatMap((drawing, index) => [
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] ${page} /Contents ${first + 2 * index + 1} 0 R /Resources << /Font << /F 3 0 R >> ${resources} >> >>`,
      packed(latin1(drawing)),
    ]),
  ];
  let body = '%PDF-1.4\n%\xe2\xe3\xcf\xd3\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, index) => {
    table += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  });
  return latin1(`${body}${table}trailer\n<< /Size ${objects.length + 1} /Root 1 0 R ${trailer} >>\nstartxref\n${body.length}\n%%EOF\n`);
}

/** Each text is `[x, y from the top, words, size]`. They are drawn from the last to the first, so their order tells nothing. */
export const drawing = (texts) =>
  texts
    .map(([x, y, words, size = 10]) => `BT /F ${size} Tf ${x} ${842 - y} Td (${words.replace(/[()\\]/g, '\\$&')}) Tj ET`)
    .reverse()
    .join('\n');

export const paper = (...texts) => pdfOf([drawing(texts)]);

/** Rows of cells, in columns. */
export const table = (...rows) => rows.flatMap((cells, row) => cells.map((words, column) => [60 + 150 * column, 140 + 14 * row, words]));

export const bill = (sender, number, date, label = 'Invoice number') =>
  paper([60, 70, sender, 20], ...table(['Payment due:', '30 June 2032'], [`${label}:`, number], ['Invoice date:', date]));

export const encrypted = () =>
  pdfOf([''], {
    trailer: `/ID [<00> <00>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <${'ab'.repeat(32)}> /U <${'cd'.repeat(32)}> >>`,
  });

/** A few kilobytes in which each drawing calls the next one ten times. */
export function endless() {
  const form = (level) =>
    stream(
      latin1(level < 12 ? '/N Do '.repeat(10) : 'BT /F 9 Tf (x) Tj ET'),
      `/Subtype /Form /BBox [0 0 9 9] /Resources << /Font << /F 3 0 R >> /XObject << /N ${5 + level} 0 R >> >>`,
    );
  return pdfOf(['/N Do'], { resources: '/XObject << /N 4 0 R >>', extra: Array.from({ length: 13 }, (_, level) => form(level)) });
}

/** A page that is one picture, from a binary PGM file. */
export function scanOf(pgm) {
  const [head, width, height] = /^P5\s(\d+)\s(\d+)\s255\s/.exec(pgm.toString('latin1', 0, 40));
  const picture = packed(
    pgm.subarray(head.length),
    `/Subtype /Image /Width ${width} /Height ${height} /ColorSpace /DeviceGray /BitsPerComponent 8`,
  );
  return pdfOf(['595 0 0 842 0 0 cm /P Do'], { resources: '/XObject << /P 4 0 R >>', extra: [picture] });
}

/** The first page as a scanner would give it, with no other program needed. */
export async function scanned(pdf) {
  const library = await PDFiumLibrary.init();
  const document = await library.loadDocument(pdf);
  const { width, height, data } = await document.getPage(0).render({ width: 1240, height: 1754, colorSpace: 'Gray', render: 'bitmap' });
  const scan = scanOf(Buffer.concat([latin1(`P5 ${width} ${height} 255 `), data]));
  document.destroy();
  library.destroy();
  return scan;
}
