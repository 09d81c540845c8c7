/** `*` and `?`, as a pattern and a replacement of the `modern` dialect. */
import { atOffset, RuleError } from '../core/errors';
import { compilePattern } from '../pattern/pattern';
import type { CompileContext, Rewriter } from '../core/primitives';
import { bracedAt, literal, parseTemplate, type Groups, type Piece } from '../template/parse';
import { compileTemplate } from '../template/render';
import { followingCase } from '../rewrite/preserve-case';
import { substitution } from '../rewrite/substitute';
import { escapePattern } from '../text/escapes';
import { inField } from './kind';

const WILDCARD = /\\[*?]|[*?]|[^*?\\]+|\\/g;
const SPECIAL = /\\[*?$]|[*?]|\$(?:\$|\d\d?|(?=\{))/g;

/** Each star takes as little as it can, but one at the very end takes the rest of the line. */
function wildcardPattern(find: string, isWhole: boolean): string {
  const source = find.replace(WILDCARD, (part, at: number) => {
    if (part === '*') return at === find.length - 1 ? '(.*)' : '(.*?)';
    return part === '?' ? '(.\\p{M}*)' : escapePattern(part.replace(/^\\(?=[*?])/, ''));
  });
  return isWhole ? `(?s)^${source}$` : source;
}

/** Each wildcard takes the next match of its own kind. Throws a `RuleError` that points into `replace`. */
function wildcardTemplate(find: string, replace: string, groups: Groups): Piece[] {
  const kinds = (find.match(WILDCARD) ?? []).filter((part) => part === '*' || part === '?');
  const taken: Record<string, number> = { '*': 0, '?': 0 };
  const pieces: Piece[] = [];
  let done = 0;
  for (const { 0: sign, index } of replace.matchAll(SPECIAL)) {
    if (index < done) continue;
    pieces.push(literal(replace.slice(done, index)));
    const written = sign === '$' ? bracedAt(replace, index) || '${' : sign;
    done = index + written.length;
    if (sign === '*' || sign === '?') {
      const group = (taken[sign] = kinds.indexOf(sign, taken[sign]) + 1);
      if (group === 0)
        throw new RuleError(`Find has no ${sign} left for this one. Write $1 for the first match again, or \\${sign} for the sign.`, index);
      pieces.push({ kind: 'value', source: group, format: null, filters: [] });
    } else pieces.push(...atOffset(index, () => parseTemplate(written, 'form', groups)));
  }
  return [...pieces, literal(replace.slice(done))];
}

interface WildcardRule {
  find: string;
  replace: string;
  ignoreCase: boolean;
  word: boolean;
  loose: boolean;
  preserveCase: boolean;
}

/** On names the pattern matches the whole part. */
export async function wildcardRewriter(rule: WildcardRule, forNames: boolean, context: CompileContext): Promise<Rewriter> {
  const { find, replace, word, loose, preserveCase } = rule;
  const options = { dialect: 'modern', ignoreCase: rule.ignoreCase || preserveCase, word, loose, forNames } as const;
  const pattern = inField('find', () => compilePattern(wildcardPattern(find, forNames), options));
  const template = await compileTemplate(
    inField('replace', () => wildcardTemplate(find, replace, pattern)),
    context,
  );
  return substitution(pattern, preserveCase ? followingCase(template) : template);
}
