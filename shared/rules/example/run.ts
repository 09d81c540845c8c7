import { FileProblem, RuleError } from '../core/errors';
import type { Rule } from '../kinds/index';
import { compileStack } from '../run/stack';
import type { RuleFile } from '../core/types';

/** A file's new path, or null where the rules find a problem. Counters go on from call to call. */
export type Rename = (file: RuleFile) => string | null;

/** Through the real rules, which have the last word. A stack with a mistake renames nothing. */
export async function renamerOf(rules: readonly Rule[]): Promise<Rename> {
  const stack = await compileStack(rules, { now: { clockMs: 0 }, seed: '' }).catch((error: unknown) => {
    if (error instanceof RuleError) return null;
    throw error;
  });
  return (file) => {
    try {
      return stack && (stack.names?.rename(file) ?? file.path);
    } catch (error) {
      if (error instanceof FileProblem) return null;
      throw error;
    }
  };
}
