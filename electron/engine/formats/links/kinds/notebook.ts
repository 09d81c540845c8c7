/** Jupyter's notebooks, with Markdown and Python in their cells, and Obsidian's canvases, with files and Markdown on their cards. */
import { addTo } from '#shared/lists';
import { jsonStrings, referencesInside, type JsonString } from '../json';
import { referenceAt, type FindReferences, type Reference } from '../reference';
import { findReferences as inMarkdown } from './markdown';
import { findReferences as inPython } from './python';

function inNotebook(strings: JsonString[]): Reference[] {
  const sources = new Map<unknown, JsonString[]>();
  const types = new Map<unknown, string>();
  for (const string of strings) {
    const [list, cell, field] = string.keys;
    if (list === 'cells' && field === 'source') addTo(sources, cell, string);
    if (list === 'cells' && field === 'cell_type') types.set(cell, string.raw);
  }
  const ofType = (type: string): JsonString[][] => [...sources].flatMap(([cell, source]) => (types.get(cell) === type ? [source] : []));
  // One cell imports what another uses, so the code is read as one text. A cell's last line has no line break of its own.
  const code = ofType('code').flatMap((source) => [...source, { keys: [], start: -1, raw: '\\n' }]);
  return [
    ...ofType('markdown').flatMap((source) => referencesInside(source, (text) => inMarkdown(text, 'cell.md'))),
    ...referencesInside(code, (text) => inPython(text, 'cell.py')),
  ];
}

function inCanvas(strings: JsonString[]): Reference[] {
  return strings.flatMap((string) => {
    const [list, , field] = string.keys;
    if (list !== 'nodes') return [];
    if (field === 'text') return referencesInside([string], (text) => inMarkdown(text, 'card.md'));
    if (field !== 'file' && field !== 'background') return [];
    return referencesInside([string], (path) => referenceAt(0, path, { notation: 'vault', spelling: { percent: false, escapes: {} } }));
  });
}

export const findReferences: FindReferences = (text, name) => (/\.canvas$/i.test(name) ? inCanvas : inNotebook)(jsonStrings(text));
