/** All that names or repeats the text of an OpenDocument spreadsheet's cells. */
import { following, type Dependent } from '../format';
import { attributeLine, textOf, writeAttribute } from '../line';
import type { Part } from '../parts';
import { walkXml, type XmlElement } from '../xml';
import { formulaChanges, formulaPieces, reachOf, WHOLE } from './formula';

/** By attribute, what a person calls the formula in it. */
const FORMULAS = Object.entries({
  'table:formula': 'Formula',
  'table:expression': 'Named formula',
  'table:condition': 'Validation',
  'style:condition': 'Conditional format',
  'calcext:value': 'Conditional format',
});
const PIVOT = 'table:data-pilot-';
/** By the end of an element's name, the attributes in which a pivot table names a column's heading or a cell's text. */
const PIVOT_NAMES: Record<string, string[] | undefined> = {
  field: ['source-field-name', 'selected-page'],
  'field-reference': ['field-name', 'member-name'],
  member: ['name'],
  groups: ['source-field-name'],
  'group-member': ['name'],
  'sort-info': ['data-field'],
  'display-info': ['data-field'],
};

/** `cells` has the place of each cell with a formula. */
export function spreadsheetDependents(part: Part, cells: ReadonlyMap<number, string>): Dependent[] {
  const found: Dependent[] = [];
  const hasWildcards = /use-wildcards\s*=\s*["']true/.test(part.xml);
  const hasTruthValues = /office:value-type\s*=\s*["']boolean/.test(part.xml);
  const addFormula = (element: XmlElement, attribute: string, what: string): void => {
    const place = element.attribute(attribute)?.includes('"') && element.placeOf(attribute);
    if (!place) return;
    const pieces = formulaPieces(part, ...place, writeAttribute);
    const [text, cell] = [textOf({ pieces }), cells.get(element.start)];
    const dialect = { hasWildcards, hasTruthValues, reach: reachOf(/^[\w-]+(?=\()/.exec(text)?.[0]) };
    found.push({ part, place: cell ? `${what} in ${cell}` : what, pieces, follow: (edits) => formulaChanges(text, edits, dialect) });
  };
  walkXml(part, {
    close(element) {
      if (!element.attributePlaces) return;
      const { name } = element;
      for (const [attribute, what] of FORMULAS) addFormula(element, attribute, what);
      const stored = cells.has(element.start) ? attributeLine(part, '', element, 'office:string-value') : undefined;
      found.push(...following(stored, (text, edits) => edits.cellAfter(text, 'case'), true));
      if (name === 'table:filter-condition' || name === 'table:filter-set-item') {
        const reach = reachOf(element.attribute('table:operator')) ?? WHOLE;
        found.push(...following(attributeLine(part, 'Filter', element, 'table:value'), (text, edits) => edits.searchAfter(text, reach)));
      }
      for (const attribute of (name.startsWith(PIVOT) && PIVOT_NAMES[name.slice(PIVOT.length)]) || [])
        found.push(...following(attributeLine(part, 'Pivot table', element, `table:${attribute}`), (text, edits) => edits.cellAfter(text)));
    },
  });
  return found;
}
