import { splitBase } from '../file-kinds/inner-extensions';
import { packageKindOf } from '../file-kinds/packages';
import { joinPath, splitName } from '../plan/names';
import type { Warning } from '../plan/notes';
import type { Rule } from '../rules/kinds/index';
import type { Change, CheckMaker } from './check';

/** Programs do not know a file by the end of `v1.2` or `scan.2030`. */
const REAL_EXTENSION = /^(?:tar\.)?(?=\d*[a-z])[a-z\d]{1,16}$/i;
/** A pattern for whatever follows the last dot: `\.[^.]*$`, `\.\w+$`, `\..*`. */
const ANY_EXTENSION = /(?:\\\.|\[\.\])\\?\(?(?:\[[^\]]*\]|\\w|\.)(?:[*+]|\\\+|\\?\{[\d,]+\\?\})\\?\)?\$|\\\.\.[*+]/;

/** What a rule looks for. In a script that cannot be told from what it writes. */
function soughtBy(rule: Rule): string[] {
  if (rule.kind === 'replace') return [rule.find];
  if (rule.kind === 'script') return [rule.script];
  if (rule.kind === 'pairs') return rule.pairs.map(([from]) => from);
  if (rule.kind === 'list') return rule.items;
  return rule.kind === 'remove' ? [rule.text] : [];
}

/** `jpe?g` names both `jpg` and `jpeg`. */
function wordsIn(text: string): string[] {
  const spellings = [text, text.replaceAll('?', ''), text.replace(/\w\?/g, '')];
  return spellings.flatMap((spelling) => spelling.toLowerCase().match(/[a-z\d]+/g) ?? []);
}

const setsExtension = (rule: Rule): boolean =>
  rule.kind === 'extension' ? rule.action !== 'lower' && rule.action !== 'upper' : 'part' in rule && rule.part === 'ext';

/** A file loses its extension or an inner one such as `.test`, or gets another from a rule that does not speak of it. */
export const extensionCheck: CheckMaker = ({ rules, namesIn }) => {
  if (rules.some(setsExtension)) return null;
  const namesAreListed = rules.some(({ kind }) => kind === 'map');
  let aims: { words: Set<string>; atAny: boolean } | undefined;
  const isAimedAt = (ext: string): boolean => {
    if (!aims) {
      const sought = rules.flatMap(soughtBy);
      aims = { words: new Set(sought.flatMap(wordsIn)), atAny: sought.some((text) => ANY_EXTENSION.test(text) || text.endsWith('*.*')) };
    }
    const { words, atAny } = aims;
    return atAny || ext.split('.').some((word) => words.has(word));
  };

  const innerWarning = ({ name, isFolder, namedByHand }: Change, newName: string, ext: string): Warning | null => {
    // Most names have one dot.
    if (name.indexOf('.') === name.length - ext.length - 1) return null;
    const inner = splitBase(name, isFolder).ext.slice(0, -ext.length - 1);
    if (inner === '' || newName.includes(`.${inner}.`) || namedByHand || namesAreListed || isAimedAt(inner.toLowerCase())) return null;
    const message = `It loses its .${inner}, by which programs know what it is for. A rule for the base of the name (--part base) keeps it.`;
    return { code: 'extension', message };
  };

  return (change) => {
    const { folder, name, newName, isFolder, namedByHand } = change;
    if (newName === null) return null;
    const { ext } = splitName(name, false);
    if (ext === '') return null;
    if (newName.endsWith(ext) && newName[newName.length - ext.length - 1] === '.') return innerWarning(change, newName, ext);
    if (!REAL_EXTENSION.test(ext)) return null;
    if (isFolder && packageKindOf(name, () => namesIn(joinPath(folder, name))) === null) return null;
    const [small, newExt] = [ext.toLowerCase(), splitName(newName, false).ext];
    const hasOne = REAL_EXTENSION.test(newExt);
    // Only its case changes, or a second extension follows it.
    if (hasOne && `${newName.toLowerCase()}.`.includes(`.${small}.`)) return null;
    if (namedByHand || namesAreListed ? hasOne : isAimedAt(small)) return null;
    const what = hasOne ? `Its extension changes from .${ext} to .${newExt}` : `It loses its extension, .${ext}`;
    return { code: 'extension', message: `${what}, so programs may no longer open it.` };
  };
};
