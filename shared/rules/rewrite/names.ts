import { FileProblem } from '../core/errors';
import type { NameStep, Replacer, Rewriter, Scope } from '../core/primitives';
import { joinAccents, type RepairScope } from '../text/repair';

/** Far past any file system's limit, and short of harm to memory. */
export const MAX_NAME_CHARS = 64 * 1024;

/** Every character below U+0300 is its own composed form. */
const MAY_DECOMPOSE = /[^\0-\u02ff]/;
/** A character with its accents, or a Korean syllable in its parts. */
const CLUSTER = /[^][\p{M}\u1160-\u11ff]*/gu;

export const composed = (text: string): string => (MAY_DECOMPOSE.test(text) ? text.normalize() : text);

export const nameTooLong = (): FileProblem => new FileProblem('too-large', 'The rules make its name far too long.');

class NameBuilder implements Replacer {
  private text = '';
  private result = '';
  private done = 0;

  constructor(private readonly rewriter: Rewriter) {}

  build(text: string, scope: Scope): string {
    this.text = text;
    this.result = '';
    this.done = 0;
    this.rewriter.rewrite(text, scope, this);
    return this.result + this.kept(this.done, text.length);
  }

  replace(start: number, end: number, inserted: string): void {
    this.result += this.kept(this.done, start) + inserted;
    this.done = end;
    if (this.result.length > MAX_NAME_CHARS) throw nameTooLong();
  }

  protected kept(start: number, end: number): string {
    return this.text.slice(start, end);
  }
}

/** Matches against the composed form, and gives what is not replaced its own form back. */
class DecomposedNameBuilder extends NameBuilder {
  private clusters: { own: string; matched: string; start: number }[] = [];

  override build(text: string, scope: RepairScope): string {
    let matched = '';
    this.clusters = (text.match(CLUSTER) ?? []).map((own) => {
      const cluster = { own, matched: own.normalize(), start: matched.length };
      matched += cluster.matched;
      return cluster;
    });
    scope.joinsAccents = undefined as boolean | undefined;
    const result = super.build(matched, scope);
    return scope.joinsAccents ? joinAccents(result) : result;
  }

  protected override kept(from: number, to: number): string {
    let result = '';
    for (const { own, matched, start } of this.clusters) {
      const end = start + matched.length;
      if (end > from && start < to) result += start >= from && end <= to ? own : matched.slice(Math.max(0, from - start), to - start);
    }
    return result;
  }
}

export function nameRewriter(rewriter: Rewriter): NameStep['apply'] {
  const usual = new NameBuilder(rewriter);
  const decomposed = new DecomposedNameBuilder(rewriter);
  return (text, scope) => (composed(text) === text ? usual : decomposed).build(text, scope);
}
