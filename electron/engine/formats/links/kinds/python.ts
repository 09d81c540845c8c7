/** Python's imports, and the places where code names a module through its package, as in `shop.cart.total()`. */
import { codeOf, dotted, importsIn, NAME, type Import } from '../python-code';
import type { FindReferences, PythonName, PythonUse, Reference } from '../reference';

const CHAIN = new RegExp(`(?<![\\p{ID_Continue}.])${NAME}(?:\\.${NAME})*(?![\\p{ID_Continue}]|[ \\t]*=[^=])`, 'gu');
/** The stretches in which a name gets a value of its own: parameters, the targets of loops and assignments, and definitions. */
const BINDING =
  /\bdef\s+\w+\s*\([^()]*(?:\([^()]*\)[^()]*)*|\blambda\b[^:\n]*|\bfor\s[^\n]*?\sin\b|\b(?:as|class)\s+\w+|^[ \t]*\w[\w, ]*(?=(?::[^=\n]+)?=[^=])/gm;
const BOUND_NAME = /(?<![\w.]|[:=[|] ?)\w+(?![\w.])/g;

const topOf = (name: string): string => name.split('.')[0] ?? '';

/** The code with its import statements blanked out. */
function withoutImports(code: string, imports: readonly Import[]): string {
  let rest = '';
  for (const { start, end } of imports) rest += code.slice(rest.length, start) + ' '.repeat(end - start);
  return rest + code.slice(rest.length);
}

export const findReferences: FindReferences = (text, fileName) => {
  const code = codeOf(text);
  const imports = importsIn(code);
  const rest = withoutImports(code, imports);
  const chains = [...rest.matchAll(CHAIN)];
  const usedAlone = new Set(chains.map(([chain]) => chain));
  const rebound = new Set([...rest.matchAll(BINDING)].flatMap(([stretch]) => stretch.match(BOUND_NAME) ?? []));
  const references: Reference[] = [];
  const add = (start: number, end: number, python: PythonUse): void => {
    const written = text.slice(start, end);
    references.push({
      start,
      end,
      written,
      separator: '/',
      names: [written],
      notation: 'python',
      spelling: { percent: false, escapes: {} },
      python,
    });
  };

  /** The module for which each local name stands. */
  const bound = new Map<string, string>();
  for (const { from, items } of imports) {
    for (const { name, alias } of items) if (from || alias || !name.includes('.')) bound.set(alias ?? name, dotted(from?.name ?? '', name));
  }
  const importedAlone = new Set(bound.keys());
  /** The `a` of each `import a.b`, where the code never uses `a` alone. Its uses can then take the package's new name. */
  const tops = new Set<string>();
  for (const { start, end, from, items } of imports) {
    if (from) {
      const within = (part: PythonName): PythonName => ({ ...part, start: part.start - start, end: part.end - start });
      const indent = /(?:^|\n)([ \t]*)$/.exec(text.slice(Math.max(0, start - 200), start))?.[1];
      const between = indent === undefined ? '; ' : `${text.includes('\r\n') ? '\r\n' : '\n'}${indent}`;
      add(start, end, { form: 'from', module: within(from), items: items.map(within), between });
      continue;
    }
    for (const { start: at, name, alias } of items) {
      const top = topOf(name);
      const bindsTop = alias === undefined && !importedAlone.has(top);
      const keepsTop = bindsTop && (usedAlone.has(top) || rebound.has(top));
      if (keepsTop) bound.set(top, top);
      else if (bindsTop) tops.add(top);
      add(at, at + name.length, { form: 'import', module: name, hasAlias: alias !== undefined, keepsTop });
    }
  }

  // Importing from a submodule also gives the package's own file that submodule's name.
  const isPackage = fileName.startsWith('__init__.');
  const implied = new Set(
    isPackage ? imports.flatMap(({ from, items }) => (from ? [from] : items).flatMap(({ name }) => name.split('.'))) : [],
  );
  for (const { 0: chain, index } of chains) {
    const [top, end] = [topOf(chain), index + chain.length];
    const module = bound.get(top);
    if (tops.has(top)) add(index, end, { form: 'attributes', module: '' });
    else if (rebound.has(top)) continue;
    else if (module !== undefined && chain !== top) add(index + top.length + 1, end, { form: 'attributes', module });
    else if (module === undefined && implied.has(top)) add(index, end, { form: 'attributes', module: '.' });
  }
  // A star imports the submodules that `__all__` names.
  for (const { 0: list, index } of isPackage ? code.matchAll(/^__all__[^=\n]*=\s*[[(][^\])]*/gm) : []) {
    for (const { 1: name = '', index: at } of text.slice(index, index + list.length).matchAll(/["'](\w+)["']/g)) {
      const start = index + at + 1;
      if (!bound.has(name) && !rebound.has(name) && code[start] === '"')
        add(start, start + name.length, { form: 'attributes', module: '.' });
    }
  }
  return references;
};
