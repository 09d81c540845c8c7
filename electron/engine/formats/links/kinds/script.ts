/** JavaScript and TypeScript. Whether a name means a package or an alias is settled when it is followed. */
import { parse, type ParserPlugin } from '@babel/parser';
import { addressAt } from '../address';
import { referenceAt, type FindReferences, type Reference } from '../reference';

interface Node {
  type: string;
  start: number;
  end: number;
  [child: string]: unknown;
}

/** Code without this imports nothing. */
const IMPORTS = /['"`]\.\.?\/|\b(?:from|import|require)[\s(]*['"`]/;
const LOADERS = /^(?:import|require(?:\.resolve)?|import\.meta\.resolve|(?:vi|jest)\.(?:(?:un|do)?mock|(?:import|require)Actual))$/i;
const MAX_CALLEE_CHARS = 24;
/** The child that names a module, by the type of node. */
const SOURCES: Record<string, string | undefined> = {
  ImportDeclaration: 'source',
  ImportExpression: 'source',
  ExportAllDeclaration: 'source',
  ExportNamedDeclaration: 'source',
  TSImportType: 'argument',
  TSExternalModuleReference: 'expression',
  TSModuleDeclaration: 'id',
};
const REFERENCE_COMMENT = /^(\/\/\/\s*<reference\s+path\s*=\s*)("[^"]*"|'[^']*')/g;
/** A type in a documentation comment, which TypeScript checks. */
const TYPE_COMMENT = /(@\w+\s*\{[^@\n]*?\bimport\(|@import\s[^'"@]*?\bfrom\s*)("[^"\n]*"|'[^'\n]*')/g;

const isNode = (value: unknown): value is Node => typeof value === 'object' && value !== null && 'type' in value;

const unescape = (segment: string): string =>
  segment.replace(
    /\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|(.))/gi,
    (_, a?: string, b?: string, c?: string, plain?: string) => plain ?? String.fromCodePoint(parseInt(a ?? b ?? c ?? '', 16)),
  );

/** `literal` has its quotes. */
function pathIn(start: number, literal: string, notation: 'module' | 'path'): Reference[] {
  // A bundler takes a query, as in `./icon.svg?raw`.
  const written = literal.slice(1, -1).replace(/\?.*/s, '');
  const quote = literal.charAt(0);
  const escapes = { [quote]: `\\${quote}`, '\\': '\\\\', '\n': '\\n', '\r': '\\r', '?': null, ...(quote === '`' && { $: '\\$' }) };
  return referenceAt(start + 1, written, { notation, spelling: { percent: false, escapes } }, unescape);
}

function importsOf(text: string, plugins: ParserPlugin[]): Reference[] {
  const options = { sourceType: 'unambiguous', errorRecovery: true, attachComment: false, allowAwaitOutsideFunction: true } as const;
  const file = parse(text, { ...options, plugins: [...plugins, 'decorators', 'decoratorAutoAccessors', 'deprecatedImportAssert'] });
  const sourceOf = (node: unknown): string => (isNode(node) ? text.slice(node.start, node.end) : '');
  const isString = (node: unknown): node is Node =>
    isNode(node) && (node.type === 'StringLiteral' || (node.type === 'TemplateLiteral' && (node.expressions as unknown[]).length === 0));
  const found: Reference[][] = [];

  const pending: unknown[] = [file.program];
  while (pending.length > 0) {
    const node = pending.pop();
    if (Array.isArray(node)) for (const item of node) pending.push(item);
    if (!isNode(node)) continue;
    const { callee } = node;
    const [first, second] = (node.arguments ?? []) as unknown[];
    const called = isNode(callee) && callee.end - callee.start <= MAX_CALLEE_CHARS ? sourceOf(callee) : '';
    const source = LOADERS.test(called) ? first : node[SOURCES[node.type] ?? ''];
    if (isString(source)) found.push(pathIn(source.start, sourceOf(source), 'module'));
    if (called === 'URL' && isString(first) && sourceOf(second) === 'import.meta.url')
      found.push(addressAt(first.start + 1, sourceOf(first).slice(1, -1), { escapes: { "'": '%27' } }, unescape));
    for (const child of Object.values(node)) if (typeof child === 'object' && child !== node.loc) pending.push(child);
  }
  for (const { start = 0, end } of file.comments ?? []) {
    const comment = text.slice(start, end);
    const isDocumentation = comment.startsWith('/**');
    for (const { 1: lead = '', 2: literal = '', index } of comment.matchAll(isDocumentation ? TYPE_COMMENT : REFERENCE_COMMENT))
      found.push(pathIn(start + index + lead.length, literal, isDocumentation ? 'module' : 'path'));
  }
  return found.flat();
}

/** The first reading that works. Throws the first's error if none does. */
function readAs(text: string, [plugins = [], ...others]: ParserPlugin[][]): Reference[] {
  try {
    return importsOf(text, plugins);
  } catch (error) {
    try {
      if (others.length > 0) return readAs(text, others);
    } catch {
      // The likeliest reading has the most telling error.
    }
    throw error;
  }
}

/** Of a script inside a page. One that cannot be parsed is often a template, and must not cost the page its other links. */
export function embeddedImports(code: string): Reference[] {
  try {
    return IMPORTS.test(code) ? readAs(code, [['typescript'], ['typescript', 'jsx']]) : [];
  } catch {
    return [];
  }
}

export const findReferences: FindReferences = (text, name) => {
  if (/\.[cm]?ts$/i.test(name)) return readAs(text, [[['typescript', { dts: /\.d\.\w+$/i.test(name) }]]]);
  return readAs(text, /\.tsx$/i.test(name) ? [['typescript', 'jsx']] : [['jsx'], ['flow', 'jsx']]);
};
