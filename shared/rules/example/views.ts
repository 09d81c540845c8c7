/** The part of a path that a pattern works on. The less it sees, the more names it fits. */
import { splitBase } from '../../file-kinds/inner-extensions';
import { baseName, joinName, splitName } from '../../plan/names';
import { newRule, type Rule } from '../kinds/index';
import type { Part } from '../core/primitives';
import type { RuleFile } from '../core/types';
import { unique } from './words';

/** A path in pieces, of which a pattern sees `text`. */
interface Cut {
  head: string;
  text: string;
  /** Such as the `.fr` of a subtitle, where the pattern does not see it. */
  inner: string;
  ext: string;
}

export interface View {
  part: Part;
  /** How many folders the pattern sees. */
  levels: number;
  cost: number;
  /** Null for a file that lies in fewer folders. */
  cut(file: RuleFile): Cut | null;
  /** What the pattern must give for the file to get this path. */
  target(file: RuleFile, path: string): string | null;
  join(cut: Cut, text: string): string;
  /** What stands before and after the pattern. */
  anchors: [string, string];
  /** The rules that see to the extension. */
  after: Rule[];
}

interface Change {
  file: RuleFile;
  wanted: string;
}

export interface ExtensionChange {
  apply(ext: string): string;
  rules: Rule[];
  cost: number;
}

export const extensionsOf = ({ file, wanted }: Change): [string, string] => [
  splitName(baseName(file.path), file.isFolder).ext,
  splitName(baseName(wanted), file.isFolder).ext,
];

/** Null where the extensions change in a way that only a pattern on the whole name can say. */
export function extensionChange(changes: readonly Change[]): ExtensionChange | null {
  const pairs = changes.map(extensionsOf);
  if (pairs.every(([from, to]) => from === to)) return { apply: (ext) => ext, rules: [], cost: 0 };
  for (const action of ['lower', 'upper'] as const) {
    const apply = (ext: string): string => (action === 'lower' ? ext.toLowerCase() : ext.toUpperCase());
    if (pairs.every(([from, to]) => apply(from) === to)) return { apply, rules: [newRule('extension', { action })], cost: 0.8 };
  }
  const table = new Map(pairs.filter(([from, to]) => from !== to).map(([from, to]) => [from.toLowerCase(), to]));
  const isPlain = ([from, to]: [string, string]): boolean =>
    /^[a-z\d]*$/i.test(from) && /^[a-z\d]+$/i.test(to) && !table.has(to.toLowerCase());
  if (![...table].every(isPlain)) return null;
  const rules = [...table].map(([from, to]) => newRule('extension', { to, ...(from === '' ? { except: '?*.*' } : { only: `*.${from}` }) }));
  return { apply: (ext) => table.get(ext.toLowerCase()) ?? ext, rules, cost: 1.2 * table.size };
}

export const innerOf = (path: string, isFolder: boolean): string =>
  splitName(baseName(path), isFolder).stem.slice(splitBase(baseName(path), isFolder).stem.length);

/** `base` where some name has a subtitle's language or another inner extension, and no example changes one. A hash is none. */
export function stemPartFor(changes: readonly Change[], files: readonly RuleFile[]): 'stem' | 'base' {
  const keepsInner = changes.every(({ file, wanted }) => innerOf(file.path, file.isFolder) === innerOf(wanted, file.isFolder));
  return keepsInner && files.some(({ path, isFolder }) => /^\D+$/.test(innerOf(path, isFolder))) ? 'base' : 'stem';
}

function view(levels: number, extension: ExtensionChange | null, cost: number, hasExtension: boolean, stemPart: Part): View {
  const part = levels > 0 ? 'path' : extension ? stemPart : 'name';
  const cut: View['cut'] = ({ path, isFolder }) => {
    const parts = path.split('/');
    if (parts.length <= levels) return null;
    const { ext } = extension ? splitName(parts.at(-1) ?? '', isFolder) : { ext: '' };
    const seen = parts.slice(-1 - levels).join('/');
    const inner = part === 'base' ? innerOf(path, isFolder) : '';
    return { head: path.slice(0, -seen.length), text: ext === '' ? seen : seen.slice(0, -1 - ext.length - inner.length), inner, ext };
  };
  const join: View['join'] = ({ head, inner, ext }, text) => head + joinName(text + inner, extension?.apply(ext) ?? '');
  return {
    part,
    levels,
    cost: cost + (extension?.cost ?? 0),
    cut,
    join,
    target(file, path) {
      const parts = cut(file);
      const ending = parts ? join({ ...parts, head: '' }, '') : '';
      return parts && path.startsWith(parts.head) && path.endsWith(ending)
        ? path.slice(parts.head.length, path.length - ending.length)
        : null;
    },
    anchors: levels === 0 ? ['^', '$'] : ['(?<![^/])', extension && hasExtension ? '(?=\\.[^./]+$)' : '$'],
    after: extension?.rules ?? [],
  };
}

/** How many of its folders a file leaves. */
function levelsLeft({ file, wanted }: Change): number {
  const [old = [], moved = []] = [file.path, wanted].map((path) => path.split('/').slice(0, -1));
  const first = old.findIndex((name, index) => name !== moved[index]);
  return first < 0 ? 0 : old.length - first;
}

export function viewsOf(changes: readonly Change[], stemPart: Part): View[] {
  const needed = Math.max(...changes.map(levelsLeft));
  const depth = Math.min(...changes.map(({ file }) => file.path.split('/').length - 1));
  const extension = extensionChange(changes);
  const hasExtension = changes.some((change) => extensionsOf(change)[0] !== '');
  // A word of a folder's name can be had only by a pattern that sees that folder.
  const levels = unique([needed, Math.min(depth, needed + 1)]);
  const extensions = extension?.rules.length === 0 ? [extension] : unique([extension, null]);
  return levels.flatMap((count, more) => extensions.map((change) => view(count, change, 0.5 * more, hasExtension, stemPart)));
}
