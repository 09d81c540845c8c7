/** A `tsconfig.json`, `jsconfig.json` or `package.json`. The folders that its aliases stand for are mended here, so the imports can stay. */
import { jsonStrings, referencesInside, unescapeJson } from '../json';
import { referenceAt, type FindReferences, type Reference } from '../reference';

/** By the keys that lead to a value, joined with spaces. */
const MODULES = /^(?:extends(?: \d+)?|compilerOptions paths .+|main|module|types|typings|browser)$/;
const PATHS =
  /^(?:compilerOptions (?:baseUrl|rootDir|(?:rootDirs|typeRoots) \d+)|references \d+ path|(?:files|include|exclude|workspaces) \d+|bin(?: .+)?)$/;
const MAPPED = /^(?:imports|exports)(?: |$)/;
const SPELLING = { percent: false, escapes: { '*': null } };

export const findReferences: FindReferences = (text) => {
  const strings = jsonStrings(text);
  const baseUrl = strings.find(({ keys }) => keys.join(' ') === 'compilerOptions baseUrl');
  return strings.flatMap((string) => {
    const place = string.keys.join(' ');
    const mayNamePackage = MAPPED.test(place) || place.startsWith('extends');
    if (!(MODULES.test(place) || PATHS.test(place) || mayNamePackage) || (mayNamePackage && !string.raw.startsWith('.'))) return [];
    const base = baseUrl && place.startsWith('compilerOptions paths') ? unescapeJson(baseUrl.raw).split('/') : undefined;
    return referencesInside([string], (value): Reference[] => {
      // Of a pattern, only the folders before its first wildcard count.
      const written = value.replace(/(?:^|\/)[^/*]*\*.*/s, '');
      const as = (notation: 'module' | 'path'): Reference[] => referenceAt(0, written, { notation, spelling: SPELLING });
      const isModule = written === value && (MODULES.test(place) || MAPPED.test(place));
      const modules = isModule ? as('module').map((reference) => ({ ...reference, base: base ?? [] })) : [];
      return [...modules, ...as('path').map((reference) => ({ ...reference, base }))];
    });
  });
};
