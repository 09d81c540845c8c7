import { joinPath, baseName } from '../../plan/names';
import type { Count, Scope } from './primitives';
import type { RuleFile, StackOptions } from './types';

/** One rule's numbers. */
export class Counter {
  private overall = 0;
  private readonly folders = new Map<string, number>();
  private readonly targets = new Map<string, number>();

  next(folder: string, after = 0, target?: string): Count {
    const inFolder = Math.max(after, this.folders.get(folder) ?? 0) + 1;
    this.overall = Math.max(after, this.overall);
    this.folders.set(folder, inFolder);
    if (target === undefined) return { overall: ++this.overall, inFolder };
    const inTarget = Math.max(after, this.targets.get(target) ?? 0) + 1;
    this.targets.set(target, inTarget);
    return { overall: ++this.overall, inFolder, inTarget };
  }
}

/** Makes one rule's scopes for contents. A file that is opened again keeps its numbers. */
export function contentScopes(options: StackOptions): (file: RuleFile) => Scope {
  const counter = new Counter();
  const counted = new Map<string, Count>();
  const countOf = (file: RuleFile): Count => {
    const key = joinPath(file.folder, baseName(file.path));
    const count = counted.get(key) ?? counter.next(file.folder);
    counted.set(key, count);
    return count;
  };
  return (file) => {
    let count: Count | undefined = file.isTrial ? new Counter().next(file.folder) : undefined;
    return { file, path: file.path, isName: false, options, count: () => (count ??= countOf(file)) };
  };
}
