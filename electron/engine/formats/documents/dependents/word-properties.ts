/** Word fills some text in from the document's properties, and would take back a change that the property lacks. */
import { addTo } from '#shared/lists';
import { folded } from '../edits';
import type { Dependent } from '../format';
import { attributeLine, changeTo, plainLine, refusal, textOf, type Line } from '../line';
import type { Parts } from '../parts';
import { walkXml, type XmlElement } from '../xml';

/** The result of a field, or what a bound control shows. */
export interface Filled extends Line {
  code: string;
  /** Of a control: the XPath of its value. */
  path?: string;
}

/** The names that fields use for built-in properties, where the element has another. */
const ELEMENTS: Record<string, string | undefined> = { author: 'creator', comments: 'description', lastsavedby: 'lastmodifiedby' };
const FIELD = /^\s*(?:(DOCPROPERTY|DOCVARIABLE)\s+(?:"([^"]*)"|(\S+))|(?:INFO\s+)?(TITLE|SUBJECT|AUTHOR|KEYWORDS|COMMENTS|LASTSAVEDBY)\b)/i;
const NOT_FOUND = 'Word fills it in from a property that does not hold this text, and would take the change back';

/** Nothing for a field of another kind. */
function keyOf({ code, path }: Filled): string | undefined {
  if (path !== undefined) return path.replace(/\[1\]|[\w.-]+:/g, '');
  const [whole, kind = 'docproperty', inQuotes, bare, builtIn] = FIELD.exec(code) ?? [];
  const name = folded(inQuotes ?? bare ?? builtIn ?? '');
  return whole === undefined ? undefined : `${folded(kind)} ${ELEMENTS[name] ?? name}`;
}

/** Under each key by which a field or a control may name them. */
function propertiesOf(parts: Parts): Map<string, Line[]> {
  const properties = new Map<string, Line[]>();
  for (const part of parts.matching(/^(?:docProps\/\w+|customXml\/item\d*|word\/settings)\.xml$/i)) {
    let last: XmlElement | undefined;
    const paths: string[] = [];
    const counts = new Map<string, number>();
    walkXml(part, {
      open({ localName }) {
        const path = `${paths.at(-1) ?? ''}/${localName}`;
        const count = (counts.get(path) ?? 0) + 1;
        counts.set(path, count);
        paths.push(count > 1 ? `${path}[${count}]` : path);
        return true;
      },
      close(element) {
        const path = paths.pop() ?? '';
        const { name, localName, parent } = element;
        const isLeaf = last?.parent !== element;
        last = element;
        const variable = name === 'w:docVar' && attributeLine(part, '', element, 'w:val');
        if (variable) addTo(properties, `docvariable ${folded(element.attribute('w:name') ?? '')}`, variable);
        if (!isLeaf || name.startsWith('w:')) return;
        const line = plainLine(part, '', element);
        addTo(properties, path, line);
        const ownName = folded(parent?.localName === 'property' ? (parent.attribute('name') ?? '') : localName);
        if (/^docProps/i.test(part.name)) addTo(properties, `docproperty ${ELEMENTS[ownName] ?? ownName}`, line);
      },
    });
  }
  return properties;
}

export function propertiesBehind(parts: Parts, stretches: readonly Filled[]): Dependent[] {
  const filled = stretches.filter((stretch) => stretch.pieces.length > 0 && keyOf(stretch) !== undefined);
  const properties = filled.length > 0 ? propertiesOf(parts) : new Map<string, Line[]>();
  const shownBy = new Map<Line, Filled[]>();
  const unknown: Dependent[] = [];
  for (const stretch of filled) {
    const named = properties.get(keyOf(stretch) ?? '') ?? [];
    // A field can show its property in capitals.
    const property = named.find((line) => folded(textOf(line)) === folded(textOf(stretch)));
    const follow: Dependent['follow'] = (edits) => {
      if (edits.textAfter(stretch.pieces) !== textOf(stretch)) throw refusal(stretch, NOT_FOUND);
      return [];
    };
    if (property) addTo(shownBy, property, stretch);
    // A field that is out of date already loses its text at the next update, whether that changes now or not.
    else if (named.length === 0 || stretch.path !== undefined) unknown.push({ ...stretch, isHidden: true, follow });
  }
  const known = [...shownBy].map(([property, shown]): Dependent => {
    const follow: Dependent['follow'] = (edits) => {
      const results = shown.map((stretch) => ({ stretch, old: textOf(stretch), fresh: edits.textAfter(stretch.pieces) }));
      const changed = results.filter(({ old, fresh }) => fresh !== old);
      const first = changed.find(({ old }) => old === textOf(property)) ?? changed[0];
      if (results.some(({ old, fresh }) => old === first?.old && fresh !== first.fresh))
        throw refusal(first?.stretch, 'Word fills it in from a property in several places, which must all change alike');
      return changeTo(textOf(property), first?.fresh);
    };
    return { ...property, isHidden: true, follow };
  });
  return known.concat(unknown);
}
