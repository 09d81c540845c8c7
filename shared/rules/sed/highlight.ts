import { RuleError } from '../core/errors';
import type { Dialect } from '../pattern/pattern';
import { parseScript } from './parse';
import type { Span } from './scanner';

export type { Span } from './scanner';

/** What each stretch of a script is, in order and without overlap. The text after a mistake has no spans. */
export function highlightScript(text: string, dialect: Dialect): Span[] {
  const spans: Span[] = [];
  try {
    parseScript(text, { dialect }, spans);
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
  }
  const flat: Span[] = [];
  for (const span of spans.sort((a, b) => a.from - b.from || b.to - a.to)) {
    // A token lies inside its replacement, and cuts it in two.
    const outer = (flat.at(-1)?.to ?? 0) > span.from ? flat.pop() : undefined;
    const parts = outer ? [{ ...outer, to: span.from }, span, { ...outer, from: span.to }] : [span];
    flat.push(...parts.filter(({ from, to }) => from < to));
  }
  return flat;
}
