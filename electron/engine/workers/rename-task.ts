import type { Problem } from '#shared/plan/notes';
import { fileProblemOf, stackOf, type TaskContext } from './context';
import { creditRules, unpackFiles, type FileBatch, type FilesByRule } from './file-batch';

export interface RenameParams {
  files: FileBatch;
  /** Indexes of files that take no number of their own. */
  uncounted: Set<number>;
}

export interface RenameResult {
  /** Joined by NUL: nothing for a name that stays, else a sign and the new path, which may be empty. */
  paths: string;
  problems: Map<number, Problem>;
  byRule: FilesByRule;
  /** From a rule that only finds. */
  markedPaths: Map<number, string>;
}

/** Longer than any system's path; it bounds what a rule can make of a million names. */
const MAX_PATH_CHARS = 4096;
const SIDECAR = { sidecar: true };

export function renameFiles({ files, uncounted }: RenameParams, context: TaskContext): RenameResult {
  const stack = stackOf(context);
  const problems = new Map<number, Problem>();
  const byRule: FilesByRule = new Map();
  const markedPaths = new Map<number, string>();
  const paths = context.pulse.inRule(() =>
    unpackFiles(files).map((file, index) => {
      context.pulse.turnTo(index);
      try {
        const path = stack.names?.rename(file, uncounted.has(index) ? SIDECAR : undefined) ?? file.path;
        if (file.markedPath !== undefined) markedPaths.set(index, file.markedPath);
        if (path === file.path) return '';
        if (path.length > MAX_PATH_CHARS + file.path.length)
          problems.set(index, { code: 'name-too-long', message: 'The new name is far too long.' });
        else if (path.includes('\0')) problems.set(index, { code: 'illegal-name', message: 'A name cannot hold a NUL character.' });
        else return `>${path}`;
      } catch (error) {
        problems.set(index, fileProblemOf(error));
      } finally {
        creditRules(stack, byRule, index);
      }
      return '';
    }),
  );
  return { paths: paths.join('\0'), problems, byRule, markedPaths };
}

/** Null for a name that stays. */
export const newPathsOf = ({ paths }: RenameResult): (string | null)[] =>
  paths.split('\0').map((path) => (path === '' ? null : path.slice(1)));
