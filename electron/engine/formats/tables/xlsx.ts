/** The sheets of an Excel workbook, with each cell as it is shown. A formula gives the result that was saved with it. */
import { format, isDateFormat } from 'numfmt';
import { columnOfLetters } from '#shared/tables/table';
import type { Part, Parts } from '../documents/parts';
import { MAX_COLUMNS, unescapeExcel } from '../documents/sheet';
import { elementsOf, walkXml, type XmlElement } from '../documents/xml';
import { errorCell, lazySheet, UNCALCULATED, type Cell, type Grid, type Sheet } from './sheet';

/** The formats that a file names only by number. Those of dates depend on the reader's country, and are given as ISO 8601 has them. */
const BUILT_IN_FORMATS: Record<string, string> = {
  ...{ 1: '0', 2: '0.00', 3: '#,##0', 4: '#,##0.00', 9: '0%', 10: '0.00%', 11: '0.00E+00', 12: '# ?/?', 13: '# ??/??' },
  ...{ 14: 'yyyy-mm-dd', 15: 'd-mmm-yy', 16: 'd-mmm', 17: 'mmm-yy', 18: 'h:mm AM/PM', 19: 'h:mm:ss AM/PM', 20: 'h:mm', 21: 'h:mm:ss' },
  ...{ 22: 'yyyy-mm-dd h:mm', 37: '#,##0;(#,##0)', 38: '#,##0;(#,##0)', 39: '#,##0.00;(#,##0.00)', 40: '#,##0.00;(#,##0.00)' },
  ...{ 45: 'mm:ss', 46: '[h]:mm:ss', 47: 'mm:ss.0', 48: '##0.0E+0' },
};
const DAYS_FROM_1900_TO_1904 = 1462;
const EXCEL_DIGITS = 15;

const isOn = (value: string | undefined): boolean => value === '1' || value === 'true';

const unescaped = (text: string): string => unescapeExcel(text).replace(/\r\n?/g, '\n');

/** A phonetic reading is no part of the text. */
const isText = ({ name, parent }: XmlElement): boolean => name === 't' && parent?.name !== 'rPh';

function placeOf(reference: string): { row: number; column: number } {
  const [, letters = '', digits = ''] = /^\$?([A-Z]*)\$?(\d*)/i.exec(reference) ?? [];
  return { row: Number(digits), column: Math.max(0, Math.min(MAX_COLUMNS - 1, columnOfLetters(letters))) };
}

function sharedStrings(part: Part | undefined): string[] {
  const strings: string[] = [];
  let text = '';
  const close = (element: XmlElement): void => {
    if (isText(element)) text += element.text;
    if (element.name !== 'si') return;
    strings.push(unescaped(text));
    text = '';
  };
  if (part) walkXml(part, { close });
  return strings;
}

interface Style {
  pattern: string | undefined;
  isBold: boolean;
}

function stylesOf(part: Part | undefined): Style[] {
  const within = (parent: string, name: string): XmlElement[] =>
    elementsOf(part, name).filter((element) => element.parent?.name === parent);
  const own = new Map(within('numFmts', 'numFmt').map((element) => [element.attribute('numFmtId'), element.attribute('formatCode')]));
  const bold = new Set(within('font', 'b').flatMap((mark) => (isOn(mark.attribute('val') ?? '1') ? [mark.parent?.start] : [])));
  const fonts = within('fonts', 'font');
  return within('cellXfs', 'xf').map((style) => ({
    pattern: own.get(style.attribute('numFmtId')) ?? BUILT_IN_FORMATS[style.attribute('numFmtId') ?? ''],
    isBold: bold.has(fonts[Number(style.attribute('fontId'))]?.start),
  }));
}

/** What the elements inside a cell hold. */
interface Contents {
  hasFormula: boolean;
  value: string | undefined;
  inline: string;
}

const noContents = (): Contents => ({ hasFormula: false, value: undefined, inline: '' });

class CellReader {
  private readonly strings: string[];
  private readonly styles: Style[];
  private readonly from1904: boolean;
  /** Some programs that cannot calculate save 0 for every result, and ask for this. */
  private readonly recalculates: boolean;

  constructor(parts: Parts, main: Part) {
    const target = parts.relationsOf(main.name).find(({ type }) => type === 'sharedStrings')?.target;
    this.strings = sharedStrings(parts.find(target ?? 'xl/sharedStrings.xml'));
    this.styles = stylesOf(parts.find('xl/styles.xml'));
    this.from1904 = isOn(elementsOf(main, 'workbookPr')[0]?.attribute('date1904'));
    this.recalculates = isOn(elementsOf(main, 'calcPr')[0]?.attribute('fullCalcOnLoad'));
  }

  read(part: Part, grid: Grid): void {
    let [row, column, contents] = [0, -1, noContents()];
    walkXml(part, {
      open(element) {
        if (element.name === 'row') [row, column] = [Number(element.attribute('r') ?? row + 1), -1];
        if (element.name === 'c') contents = noContents();
        return element.name !== 'extLst';
      },
      close: (element) => {
        const { name } = element;
        if (name === 'f') contents.hasFormula = true;
        else if (name === 'v') contents.value = element.text;
        else if (isText(element)) contents.inline += element.text;
        else if (name === 'c') {
          const reference = element.attribute('r');
          column = reference ? placeOf(reference).column : Math.min(MAX_COLUMNS - 1, column + 1);
          const style = this.styles[Number(element.attribute('s') ?? 0)];
          grid.set(row, column, { ...this.cellOf(element.attribute('t') ?? 'n', contents, style?.pattern), isBold: style?.isBold });
        } else if (name === 'mergeCell') {
          const [first, last] = (element.attribute('ref') ?? '').split(':').map(placeOf);
          if (first && last) grid.merge({ ...first, rows: last.row - first.row + 1, columns: last.column - first.column + 1 });
        }
      },
    });
  }

  private cellOf(type: string, { hasFormula, value, inline }: Contents, pattern: string | undefined): Cell {
    if (inline !== '') return { text: unescaped(inline) };
    // Only a text can be an empty result.
    const lacksResult = type === 'str' ? value === undefined : !value || (this.recalculates && type === 'n' && value === '0');
    if (hasFormula && lacksResult) return UNCALCULATED;
    if (!value) return { text: '' };
    if (type === 'e') return errorCell(value);
    if (type === 's') return { text: this.strings[Number(value)] ?? '' };
    if (type === 'b') return { text: value === '1' ? 'TRUE' : 'FALSE' };
    if (type !== 'n') return { text: unescaped(value) };
    // How many digits the general format shows depends on the column's width, so all are given.
    if (!pattern || /^(?:general|@)$/i.test(pattern)) return { text: String(Number(Number(value).toPrecision(EXCEL_DIGITS))) };
    const days = this.from1904 && isDateFormat(pattern) ? DAYS_FROM_1900_TO_1904 : 0;
    return { text: format(pattern, Number(value) + days, { nbsp: false }).trim() };
  }
}

export function xlsxSheets(parts: Parts): Sheet[] {
  const main = parts.need('xl/workbook.xml');
  const [relations, reader] = [parts.relationsOf(main.name), new CellReader(parts, main)];
  return elementsOf(main, 'sheet').map((sheet) =>
    lazySheet(sheet.attribute('name') ?? '', (sheet.attribute('state') ?? 'visible') !== 'visible', (grid) => {
      const part = parts.find(relations.find(({ id }) => id === sheet.attribute('r:id'))?.target ?? '');
      if (part) reader.read(part, grid);
    }),
  );
}
