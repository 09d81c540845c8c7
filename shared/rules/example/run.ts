import { FileProblem, RuleError } from '../core/errors';
import type { Rule } from '../kinds/index';
import { compileStack } from '../run/stack';
import type { RuleFile } from '../core/types';
import type { Answer, Question } from './inference';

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

/** For each file of a question. */
export type Paths = (string | null)[];

export async function pathsUnder(rules: readonly Rule[], { files, guard }: Question): Promise<Paths> {
  const rename = await renamerOf(rules);
  return guard(() => files.map(rename));
}

export function tally(paths: Paths, { files, examples }: Question): Pick<Answer<number>, 'changed' | 'unfit'> {
  const given = new Set(examples.map(({ file }) => file));
  const alone = files.flatMap(({ path }, index) => (paths[index] === path ? index : []));
  return { changed: files.length - alone.length, unfit: alone.filter((index) => !given.has(index)) };
}
