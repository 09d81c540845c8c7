import type { Problem } from '#shared/plan/notes';
import { FileProblem } from '#shared/rules/core/errors';
import { formOf, type NumberedForm } from '#shared/rules/run/numbering';
import { fileProblemOf, stackOf, type TaskContext } from './context';
import { creditRules, unpackFiles, type FileBatch, type FilesByRule } from './file-batch';

export interface RenameParams {
  files: FileBatch;
  /** By index, the files that take no number of their own. A companion shares that of the file before it. */
  uncounted: Map<number, 'companion' | 'unticked'>;
  /** For each file, the counts that names in its new folder have taken. Empty where counters start afresh. */
  after: number[];
  /** For each file, its destination. Empty unless a rule counts in the folders there. */
  destinations: (string | undefined)[];
}

export interface RenameResult {
  /** Each ends with NUL: nothing for a name that stays, else a sign and the new path, which may be empty. */
  paths: string;
  problems: Map<number, Problem>;
  byRule: FilesByRule;
  /** From a rule that only finds. */
  markedPaths: Map<number, string>;
}

/** Longer than any system's path; it bounds what a rule can make of a million names. */
const MAX_PATH_CHARS = 4096;

export function renameFiles({ files, uncounted, after, destinations }: RenameParams, context: TaskContext): RenameResult {
  const stack = stackOf(context);
  const problems = new Map<number, Problem>();
  const byRule: FilesByRule = new Map();
  const markedPaths = new Map<number, string>();
  const paths = context.heartbeat.inRule(() =>
    unpackFiles(files).map((file, index) => {
      context.heartbeat.turnTo(index);
      try {
        const role = uncounted.size > 0 ? uncounted.get(index) : undefined;
        const counting =
          role || after.length + destinations.length > 0
            ? { sidecar: role === 'companion', after: after[index], destination: destinations[index] }
            : undefined;
        const path = (role === 'unticked' ? stack.names?.tryCount(file, 1) : stack.names?.rename(file, counting)) ?? file.path;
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
  return { paths: `${paths.join('\0')}\0`, problems, byRule, markedPaths };
}

export function numberedForms(files: FileBatch, context: TaskContext): (NumberedForm | null)[] {
  const stack = stackOf(context);
  const forms = context.heartbeat.inRule(() =>
    unpackFiles(files).map((file, index) => {
      context.heartbeat.turnTo(index);
      try {
        return stack.names && formOf(stack.names.tryCount(file, 1), stack.names.tryCount(file, 2), file.isFolder);
      } catch (error) {
        // The renaming itself reports it.
        if (error instanceof FileProblem) return null;
        throw error;
      }
    }),
  );
  stack.takeActiveRules();
  return forms;
}

export const restartCounters = (_: null, context: TaskContext): void => stackOf(context).names?.restart();
