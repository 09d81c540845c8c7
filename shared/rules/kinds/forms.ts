/** The two primitives that the forms without regex are made of. */
import { compilePattern, type PatternOptions } from '../pattern/pattern';
import type { CompileContext, CompiledRule, NameStep, Part } from '../core/primitives';
import { nameRewriter } from '../rewrite/names';
import { substitution } from '../rewrite/substitute';
import { parseTemplate, type Piece } from '../template/parse';
import { compileTemplate } from '../template/render';
import { inField } from './kind';

/** A template that a form writes itself, in which `${0}` is the text that it replaces. */
export const own = (template: string): Piece[] => parseTemplate(template, 'tokens');

/** What a person typed into a field: plain text with tokens. */
export const typed = (field: string, value: string): Piece[] => inField(field, () => parseTemplate(value, 'tokens'));

/** Replaces the whole part. */
export async function rewriteWhole(part: Part, pieces: Piece[], context: CompileContext): Promise<CompiledRule> {
  const template = await compileTemplate(pieces, context);
  return { names: { part, apply: (text, scope) => template.render([text], scope) } };
}

export interface Change {
  find: string;
  dialect?: PatternOptions['dialect'];
  put: Piece[];
  firstOnly?: boolean;
}

/** Makes substitutions in the part, one after another. */
export async function rewriteMatches(part: Part, changes: Change[], context: CompileContext): Promise<CompiledRule> {
  const steps: NameStep['apply'][] = [];
  for (const { find, dialect = 'modern', put, firstOnly } of changes) {
    const pattern = compilePattern(find, { dialect, dotAll: true, forNames: true });
    steps.push(nameRewriter(substitution(pattern, await compileTemplate(put, context), { first: 1, all: !firstOnly })));
  }
  return steps.length === 0 ? {} : { names: { part, apply: (text, scope) => steps.reduce((name, step) => step(name, scope), text) } };
}
