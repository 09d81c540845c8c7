import type { CompiledRule, Part, Rewriter } from '../core/primitives';
import { nameRewriter } from '../rewrite/names';
import { lineStage, wholeFileStage } from '../stream/stages';
import type { Target } from './kind';

/** Makes a rewriter for names, contents or both. Each gets its own, since names match in their composed form. */
export async function compileForTargets(
  { target, part, wholeFile }: { target: Target; part: Part; wholeFile: boolean },
  make: (forNames: boolean) => Rewriter | Promise<Rewriter>,
): Promise<CompiledRule> {
  const compiled: CompiledRule = {};
  if (target !== 'names') compiled.contents = (wholeFile ? wholeFileStage : lineStage)(await make(false));
  if (target !== 'contents') compiled.names = { part, apply: nameRewriter(await make(true)) };
  return compiled;
}
