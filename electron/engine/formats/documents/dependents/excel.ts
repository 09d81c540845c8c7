/** All that names or repeats the text of a workbook's cells. */
import { counted } from '#shared/format';
import { addTo } from '#shared/lists';
import { folded, type Edits } from '../edits';
import { following, type Dependent } from '../format';
import { attributeLine, changeTo, joinAlike, plainLine, textOf, type Line } from '../line';
import { chartLabels, CHARTS } from '../office-paragraphs';
import type { Part, Parts } from '../parts';
import { walkXml, type XmlElement } from '../xml';
import { Table } from './excel-tables';
import { excelAttribute, valuePiece } from './excel-text';
import {
  formulaChanges,
  formulaPieces,
  literalChange,
  patternAfter,
  reachOf,
  unquoted,
  WHOLE,
  withoutLiterals,
  type Dialect,
} from './formula';

export interface SheetCells {
  name: string;
  part: Part;
  /** The lines of its text cells, by reference. */
  cells: Map<string, Line>;
}

const FORMULAS = /^(?:f|formula[12]?|definedName|calculatedColumnFormula|totalsRowFormula)$/;
/** What a pivot table or a slicer keeps of cells, by element. */
const PIVOT_ATTRIBUTES: Record<string, string[] | undefined> = {
  ...{ s: ['v'], cacheField: ['name'], pivotField: ['name'], dataField: ['name'], item: ['n'] },
  ...{ slicerCacheDefinition: ['sourceName'], timelineCacheDefinition: ['sourceName'] },
  pivotTableDefinition: ['grandTotalCaption', 'rowHeaderCaption', 'colHeaderCaption', 'dataCaption'],
};
/** In a workbook, these come before the settings for calculation. */
const BEFORE_CALCULATION = new Set(['sheets', 'functionGroups', 'externalReferences', 'definedNames']);

const asCell = (text: string, edits: Edits): string | undefined => edits.cellAfter(text, 'case');

function around(element: XmlElement | null, localName: string): XmlElement | null {
  while (element && element.localName !== localName) element = element.parent;
  return element;
}

/** A validation lists its choices in one text with commas between them, so a choice that would gain a comma stays as it is. */
function listChanges(formula: string, edits: Edits): ReturnType<Dependent['follow']> {
  const choiceAfter = (choice: string): string => {
    const fresh = edits.cellAfter(choice);
    return fresh === undefined || fresh.includes(',') ? choice : fresh;
  };
  return literalChange(formula, 0, unquoted(formula).replace(/[^,\s](?:[^,]*[^,\s])?/g, choiceAfter));
}

/** The formulas, filters and stored results of a sheet, a table or the workbook's names. */
function formulasOf(
  part: Part,
  sheet: string,
  workbook: Pick<Dialect, 'reference' | 'hasTruthValues'>,
): { found: Dependent[]; calculates: boolean } {
  const found: Dependent[] = [];
  const formulas: (Dependent & { kind: string })[] = [];
  /** The last cell with a formula. */
  let computed: XmlElement | undefined;
  const addFormula = (element: XmlElement): void => {
    const { contentStart: start, contentEnd: end, parent, text: written } = element;
    // Newer validations hold their formula in a further element.
    if (!/["[]/.test(written) || /<[^!]/.test(part.xml.slice(start, end).replace(/<!\[CDATA\[.*?\]\]>/gs, ''))) return;
    const [rule, validation] = [around(parent, 'cfRule'), around(parent, 'dataValidation')];
    const isList = validation?.attribute('type') === 'list' && /^"(?:[^"]|"")*"$/.test(written);
    const cell = parent?.name === 'c' ? parent.attribute('r') : undefined;
    const what = rule ? 'Conditional format' : validation ? 'Validation' : 'Formula';
    const place = element.name === 'definedName' ? `The name ${element.attribute('name')}` : `${what} in ${sheet}${cell ? `!${cell}` : ''}`;
    const { pieces } = part.xml.slice(start, end).includes('<')
      ? plainLine(part, place, element)
      : { pieces: formulaPieces(part, start, end) };
    const [text, type = ''] = [textOf({ pieces }), rule?.attribute('type')];
    const dialect = { hasWildcards: true, reach: reachOf(type), ...workbook };
    const follow: Dependent['follow'] = (edits) => (isList ? listChanges(text, edits) : formulaChanges(text, edits, dialect));
    formulas.push({ part, place, pieces, follow, required: withoutLiterals, kind: `${what} ${type} ${isList}` });
  };
  walkXml(part, {
    close(element) {
      const { localName: name, parent } = element;
      const attribute = (place: string, key: string): Line | undefined => excelAttribute(part, `${place} in ${sheet}`, element, key);
      const reach = name === 'cfRule' && reachOf(element.attribute('type'));
      if (FORMULAS.test(name)) {
        if (parent?.name === 'c') computed = parent;
        addFormula(element);
      } else if (name === 'v' && parent === computed && parent?.attribute('t') === 'str') {
        found.push(...following({ part, place: sheet, pieces: [valuePiece(element)] }, asCell, true));
      } else if (name === 'filter') found.push(...following(attribute('Filter', 'val'), (text, edits) => edits.searchAfter(text, WHOLE)));
      else if (name === 'customFilter') found.push(...following(attribute('Filter', 'val'), patternAfter));
      else if (name === 'hyperlink') found.push(...following(attribute('Link', 'display'), asCell, true));
      else if (reach) found.push(...following(attribute('Conditional format', 'text'), (text, edits) => edits.searchAfter(text, reach)));
    },
  });
  const joined = joinAlike(formulas, ({ kind }) => kind);
  for (const formula of joined) if (formula.copies) formula.place += ` and ${counted(formula.copies.length, 'more place')}`;
  return { found: [...joined, ...found], calculates: computed !== undefined };
}

/** A calculated field names the others, in quotes unless the name is one word. */
const fieldFormulaAfter = (formula: string, nameAfter: (name: string) => string | undefined): string =>
  formula.replace(/"[^"]*"|'((?:[^']|'')*)'|[\p{L}_][\p{L}\p{N}_.]*\(?/gu, (token, inQuotes?: string) => {
    const name = nameAfter(inQuotes?.replaceAll("''", "'") ?? token);
    return name === undefined ? token : `'${name.replaceAll("'", "''")}'`;
  });

/** Caches, with the pivot tables and slicers that show them. They change as one, since they name each other's fields and items. */
function pivotDependents(parts: Parts): Dependent[] {
  const isOfCells = (part: Part): boolean => !/<(?:\w+:)?cacheSource [^>]*type="external"/.test(part.xml);
  const lines: Line[] = [];
  const formulas: Line[] = [];
  /** The lists whose texts must all differ. */
  const lists = new Map<XmlElement | null | undefined, string[]>();
  for (const part of parts.matching(/^xl\/(?:pivotCache|pivotTables|slicerCaches|timelineCaches)\/[^/]+\.xml$/i).filter(isOfCells)) {
    walkXml(part, {
      close(element) {
        const { localName: name, parent } = element;
        const own = (PIVOT_ATTRIBUTES[name] ?? []).flatMap((key) => excelAttribute(part, 'Pivot table', element, key) ?? []);
        lines.push(...own);
        if (own[0] && /^(?:sharedItems|groupItems|cacheFields|dataFields)$/.test(parent?.name ?? '')) addTo(lists, parent, textOf(own[0]));
        const formula = name === 'cacheField' && attributeLine(part, 'Pivot table', element, 'formula');
        if (formula) formulas.push(formula);
      },
    });
  }
  // Excel rejects a cache that lists one text twice. Such a text stays, until the table is refreshed.
  const clashes = new WeakMap<Edits, Set<string>>();
  const clashesIn = (edits: Edits): Set<string> => {
    const clashing = [...lists.values()].flatMap((texts) => {
      const byResult = new Map<string, string[]>();
      for (const text of texts) addTo(byResult, folded(asCell(text, edits) ?? text), text);
      return [...byResult].flatMap(([result, alike]) => (alike.length > 1 || result === '' ? alike : []));
    });
    return new Set(clashing);
  };
  const after = (text: string, edits: Edits): string | undefined => {
    if (!clashes.has(edits)) clashes.set(edits, clashesIn(edits));
    return clashes.get(edits)?.has(text) ? undefined : asCell(text, edits);
  };
  const calculated = formulas.flatMap((line) => following(line, (text, edits) => fieldFormulaAfter(text, (name) => after(name, edits))));
  // A calculated field breaks unless it and the fields that it names change together.
  const isNamed = (line: Line): boolean => formulas.some((formula) => textOf(formula).includes(textOf(line).replaceAll("'", "''")));
  return [...joinAlike(lines).flatMap((line) => following(line, after)), ...calculated].map((dependent) =>
    calculated.includes(dependent) || isNamed(dependent) ? { ...dependent, required: folded } : dependent,
  );
}

/** The mark that has Excel work out every formula again as it opens the file. */
function recalculation(part: Part): Dependent {
  let piece: Line['pieces'][number] | undefined;
  walkXml(part, {
    close(element) {
      const { name, start, end, prefix, writtenName } = element;
      const at = start + 1 + writtenName.length;
      const [from, to] = element.placeOf('fullCalcOnLoad') ?? [];
      if (BEFORE_CALCULATION.has(name)) piece = { start: end, end, text: '', write: () => `<${prefix}calcPr fullCalcOnLoad="1"/>` };
      if (name !== 'calcPr') return;
      piece =
        from && to
          ? { start: from, end: to, text: '', write: () => '1' }
          : { start: at, end: at, text: '', write: () => ' fullCalcOnLoad="1"' };
    },
  });
  const follow: Dependent['follow'] = ({ changesCells }) => (changesCells && piece ? changeTo('', '1') : []);
  return { part, place: '', pieces: piece ? [piece] : [], isHidden: true, follow };
}

export function excelDependents(parts: Parts, main: Part, sheets: readonly SheetCells[]): Dependent[] {
  const tables = sheets.flatMap((sheet) =>
    parts.relationsOf(sheet.part.name).flatMap(({ type, target }) => {
      const part = type === 'table' ? parts.find(target) : undefined;
      return part ? { sheet, part, table: new Table(part, (reference) => sheet.cells.get(reference)) } : [];
    }),
  );
  const byName = new Map(tables.map(({ table }) => [folded(table.name), table]));
  /** Without a table's name, a reference means a table that it stands in. */
  const referenceAmong =
    (near: typeof tables): Dialect['reference'] =>
    (token, edits) => {
      const name = folded(token.slice(0, token.indexOf('[')));
      const meant = name === '' && !/^\[\d+\]$/.test(token) ? near.map(({ table }) => table) : [byName.get(name)];
      return meant.map((table) => table?.referenceChanges(token, edits) ?? []).find(({ length }) => length > 0) ?? [];
    };
  const hasTruthValues = sheets.some(({ part }) => /\st=["']b["']/.test(part.xml));
  const among = (near: typeof tables): Parameters<typeof formulasOf>[2] => ({ reference: referenceAmong(near), hasTruthValues });
  const read = [
    ...sheets.map((sheet) => formulasOf(sheet.part, sheet.name, among(tables.filter((one) => one.sheet === sheet)))),
    ...tables.map((one) => formulasOf(one.part, `table ${one.table.name}`, among([one]))),
    formulasOf(main, 'the workbook', among([])),
  ];
  return tables
    .flatMap(({ table }) => table.dependents)
    .concat(
      read.flatMap(({ found }) => found),
      parts.matching(CHARTS).flatMap((part) => chartLabels(part).cached.flatMap((line) => following(line, asCell))),
      pivotDependents(parts),
      read.some(({ calculates }) => calculates) ? recalculation(main) : [],
    );
}
