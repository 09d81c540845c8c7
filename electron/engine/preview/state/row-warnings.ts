import type { Target } from '#shared/plan/move';
import type { Warning } from '#shared/plan/notes';
import type { BatchFacts, Change } from '#shared/warnings/check';
import { warningsFor } from '#shared/warnings/index';
import type { WarningGroup } from '#shared/warnings/summary';
import { pathOf, relativePathOf, type Entry } from '../scan/entry';
import type { ContentResult } from '../workers/content-result';

export const NO_WARNINGS: readonly Warning[] = [];

/** Puts a preview's rows to the list of warnings, and counts what it finds. */
export class RowWarnings {
  /** The ids of the entries that were counted. */
  readonly warned = new Set<number>();
  private readonly groups = new Map<Warning['code'], WarningGroup>();
  private readonly check: (change: Change) => readonly Warning[];

  /** Null until the rules are known to be sound. */
  constructor(batch: BatchFacts | null) {
    this.check = batch ? warningsFor(batch) : () => NO_WARNINGS;
  }

  of(
    entry: Entry,
    target: Target | null,
    content: ContentResult | undefined,
    namedByHand: boolean,
    numbered: boolean,
    otherNames: readonly string[],
  ): readonly Warning[] {
    const reading = content && 'guessed' in content ? content : null;
    if (!target && !reading && otherNames.length === 0) return NO_WARNINGS;
    return this.check({
      folder: entry.folder.path,
      name: entry.name,
      isFolder: entry.kind === 'folder',
      newFolder: target?.toFolder ?? entry.folder.path,
      newName: target?.toName ?? null,
      namedByHand,
      numbered,
      otherNames,
      guessedEncoding: reading?.guessed ? reading.encoding : null,
      noticed: reading?.noticed ?? NO_WARNINGS,
    });
  }

  count(entry: Entry, warnings: readonly Warning[]): void {
    for (const warning of warnings) {
      const group = this.groups.get(warning.code);
      if (group) group.count++;
      else this.groups.set(warning.code, { ...warning, path: pathOf(entry), relativePath: relativePathOf(entry), count: 1 });
      this.warned.add(entry.id);
    }
  }

  get summary(): WarningGroup[] {
    return [...this.groups.values()];
  }
}
