/** An Excel table keeps the text of its headings and totals again, and formulas know its columns by those names. */
import type { TextChange } from '../../patch/text-changes';
import { folded, type Edits } from '../edits';
import type { Dependent } from '../format';
import { changeTo, refusal, textOf, type Line } from '../line';
import type { Part } from '../parts';
import { cellName, columnOf } from '../sheet';
import { walkXml } from '../xml';
import { excelAttribute } from './excel-text';

const MAX_NAME_CHARS = 255;
/** The inside of a pair of brackets that holds no others. */
const COLUMN = /(?<=\[@?)(?![#@])(?:'.|[^[\]'])+(?=\])/gs;

interface Column {
  name: string;
  heading: Line | undefined;
}

const nameAfter = ({ name, heading }: Column, edits: Edits): string => {
  const text = heading && edits.textAfter(heading.pieces);
  return text === undefined || (heading && text === textOf(heading)) ? name : text;
};

export class Table {
  readonly dependents: Dependent[] = [];
  name = '';
  private readonly columns: Column[] = [];

  /** `cellAt` gives the line of a cell of the table's sheet. */
  constructor(part: Part, cellAt: (reference: string) => Line | undefined) {
    let [left, top, bottom] = [0, 0, 0];
    walkXml(part, {
      open: (element) => {
        if (element.name === 'table') {
          const [, letters = '', first = '', last = first] =
            /^\$?([A-Z]+)\$?(\d+)(?::\D+(\d+))?/.exec(element.attribute('ref') ?? '') ?? [];
          this.name = element.attribute('displayName') ?? element.attribute('name') ?? '';
          left = columnOf(letters);
          top = element.attribute('headerRowCount') === '0' ? 0 : Number(first);
          bottom = Number(element.attribute('totalsRowCount')) > 0 ? Number(last) : 0;
        }
        if (element.name !== 'tableColumn') return true;
        const [heading, total] = [top, bottom].map((row) => cellAt(cellName(row, left + this.columns.length)));
        const [name, label] = ['name', 'totalsRowLabel'].map((attribute) => excelAttribute(part, 'Table', element, attribute));
        const column = { name: name ? textOf(name) : '', heading };
        this.columns.push(column);
        if (name) this.dependents.push({ ...name, isHidden: true, follow: (edits) => changeTo(column.name, this.checked(column, edits)) });
        const labelAfter = (edits: Edits): string => nameAfter({ name: label ? textOf(label) : '', heading: total }, edits);
        if (label) this.dependents.push({ ...label, isHidden: true, follow: (edits) => changeTo(textOf(label), labelAfter(edits)) });
        return true;
      },
    });
  }

  /** The changes to a reference such as `Sales[[#This Row],[Cost]]`. */
  referenceChanges(token: string, edits: Edits): TextChange[] {
    return [...token.matchAll(COLUMN)].flatMap(({ 0: written, index }) => {
      const name = folded(written.replace(/'(.)/gs, '$1'));
      const column = this.columns.find((one) => folded(one.name) === name) ?? this.columns.find((one) => folded(one.name) === name.trim());
      const fresh = column && nameAfter(column, edits);
      if (fresh === undefined || fresh === column?.name) return [];
      const escaped = fresh.replace(/[[\]#'@]/g, "'$&");
      const isAlone = token.indexOf('[') === index - 1;
      const needsBrackets = token[index - 1] === '@' ? /[^\p{L}\p{N}_]/u.test(fresh) : isAlone && fresh !== fresh.trim();
      return { start: index, end: index + written.length, inserted: needsBrackets ? `[${escaped}]` : escaped };
    });
  }

  private checked(column: Column, edits: Edits): string {
    const name = nameAfter(column, edits);
    if (name === column.name) return name;
    if (name === '' || name.length > MAX_NAME_CHARS)
      throw refusal(column.heading, `It heads a column of an Excel table, and so needs from 1 to ${MAX_NAME_CHARS} characters`);
    if (this.columns.some((other) => other !== column && folded(nameAfter(other, edits)) === folded(name)))
      throw refusal(column.heading, 'Two columns of an Excel table would have the same heading');
    return name;
  }
}
