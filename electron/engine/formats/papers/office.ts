/** An Office file as a page. Its readers give one line for each paragraph or cell, so rows and sizes are told from the markup between them. */
import { columnOfLetters } from '#shared/tables/table';
import type { DocumentText } from '../documents/document';
import { SOFT_BREAK, textOf } from '../documents/line';
import { gridPage, type Paper } from './paper';

/** Roughly the lines of a document's first pages. */
const MAX_LINES = 300;
const MAX_MARKUP_CHARS = 4000;
const CELL_END = /<\/(?:w:tc|a:tc|table:table-cell)>/g;
const ROW_END = /<\/(?:w:tr|a:tr|table:table-row)>/;

/** In points. A style's own size is not looked up: a title counts as larger than a heading, and that as larger than text. */
function sizeIn(markup: string): number | undefined {
  const own = markup.slice(Math.max(0, ...['<w:p>', '<w:p ', '<p:sp>', '<text:p', '<text:h'].map((tag) => markup.lastIndexOf(tag))));
  const [, halfPoints, hundredths] = [...own.matchAll(/<w:sz w:val="(\d+)"|<a:rPr[^>]* sz="(\d+)"/g)].at(-1) ?? [];
  if (halfPoints ?? hundredths) return halfPoints ? Number(halfPoints) / 2 : Number(hundredths) / 100;
  if (/(?:pStyle w:val|style-name|<p:ph type)="(?:ctr)?Tit(?:le|el|re)"/i.test(own)) return 28;
  return /pStyle w:val="(?:Heading|berschrift|Titre|Kop)1"|<text:h /.test(own) ? 16 : undefined;
}

export function paperOfDocument({ lines, text }: DocumentText): Paper {
  const rows: { text: string; size?: number }[][] = [];
  let sheetRow = '';
  lines.slice(0, MAX_LINES).forEach((line, index) => {
    const own = textOf(line);
    const [, sheet, letters, number] = /^(.*)!([A-Z]{1,2})(\d+)$/.exec(line.place) ?? [];
    if (letters) {
      if (sheetRow !== `${sheet}!${number}`) rows.push([]);
      sheetRow = `${sheet}!${number}`;
      const row = rows.at(-1) ?? [];
      while (row.length < columnOfLetters(letters)) row.push({ text: '' });
      row.push({ text: own });
      return;
    }
    const before = lines[index - 1];
    const start = line.pieces[0]?.start ?? 0;
    const from = before?.part === line.part ? (before.pieces.at(-1)?.end ?? 0) : 0;
    const markup = line.part.xml.slice(Math.max(from, start - MAX_MARKUP_CHARS), start);
    const size = sizeIn(markup);
    own.split(SOFT_BREAK).forEach((piece, at) => {
      const cells = piece.split(/\t+/).map((cell) => ({ text: cell, size }));
      if (at === 0 && markup.match(CELL_END) && !ROW_END.test(markup)) rows.at(-1)?.push(...cells);
      else rows.push(cells);
    });
  });
  return { pages: [gridPage(rows)], text, pagesRead: Infinity };
}
