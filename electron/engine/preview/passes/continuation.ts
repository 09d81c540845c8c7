import { describesAnother } from '#shared/file-kinds/media';
import { baseName, joinPath, parentOf } from '#shared/plan/names';
import type { Steps } from '#shared/plan/steps';
import { countsTaken, numbersIn, type NumberedForm } from '#shared/rules/run/numbering';
import { FileKnowledge } from '../destination/originals';
import { TargetFolder } from '../destination/target-folder';
import { pathOf, relativePathOf, rootOf, type Entry } from '../scan/entry';
import type { Scan } from '../scan/scan';
import { isNameList } from './name-lists';
import type { PassContext } from '../state/pass';

/** A list of names uses the counter to find each file's line, so that one must start from 1. */
export const countsOn = ({ recipe, stack }: PassContext): boolean =>
  recipe.options.continue && stack.counts.names && !recipe.rules.some(isNameList);

/** Lets counters go on after the numbers that a folder's names already have. */
export class Continuation {
  /** By folder: the highest number of each form. */
  private readonly highest = new Map<string, Map<string, number>>();
  private readonly targetFolders = new Map<string, TargetFolder | null>();
  private readonly scan: Scan;
  /** An edited file arrives with other bytes, which are not known until the contents pass has ended. */
  private readonly looksForCopies: boolean;

  constructor({ scan, stack, recipe }: PassContext) {
    this.scan = scan;
    this.looksForCopies = recipe.options.out !== null && !stack.contents;
  }

  /** If an earlier import brought this family, gives one of its files and the path that it got. Such a family takes no new number. */
  *importedAs(family: readonly Entry[], form: NumberedForm): Steps<[Entry, string] | null> {
    const folder = this.looksForCopies && family[0] && this.targetFolderAt(this.folderOf(family[0], form));
    if (!folder) return null;
    const files = FileKnowledge.of(this.scan);
    for (const entry of family) {
      // The sidecars of two photos can be the same to the byte.
      if (entry.kind !== 'file' || (entry !== family[0] && describesAnother(entry.name))) continue;
      const path = pathOf(entry);
      if (files.sizeOf(path) <= 0) continue;
      const original = { path, stats: files.statsOf(path), edit: null };
      for (const there of yield* folder.all().of(original)) {
        if (there.path !== path && (yield* files.mayHold(there.path, original))) return [entry, joinPath(form.folder, there.name)];
      }
    }
    return null;
  }

  /** Such a file is one of the names that the count goes on after, so it keeps its number. */
  hasFormAlready(entry: Entry, { folder, key }: NumberedForm): boolean {
    const path = relativePathOf(entry);
    return (
      !this.scan.outFolderOf(rootOf(entry)) && parentOf(path) === folder && numbersIn(baseName(path), entry.kind === 'folder').has(key)
    );
  }

  countsTaken(entry: Entry, form: NumberedForm): number {
    const highest = this.numbersOf(this.folderOf(entry, form)).get(form.key);
    return highest === undefined ? 0 : countsTaken(form, highest);
  }

  private folderOf(entry: Entry, form: NumberedForm): string {
    const root = this.scan.outFolderOf(rootOf(entry))?.path ?? rootOf(entry);
    return form.folder === '' ? root : joinPath(root, form.folder);
  }

  private targetFolderAt(path: string): TargetFolder | null {
    if (!this.targetFolders.has(path))
      this.targetFolders.set(path, TargetFolder.at(path, this.scan.views.view, FileKnowledge.of(this.scan)));
    return this.targetFolders.get(path) ?? null;
  }

  private numbersOf(folder: string): Map<string, number> {
    let numbers = this.highest.get(folder);
    if (numbers) return numbers;
    this.highest.set(folder, (numbers = new Map<string, number>()));
    const { names = [], kinds = [] } = this.scan.views.view(folder) ?? {};
    for (const [index, name] of names.entries()) {
      for (const [key, number] of numbersIn(name, kinds[index] === 'folder')) {
        if (Number.isSafeInteger(number)) numbers.set(key, Math.max(number, numbers.get(key) ?? 0));
      }
    }
    return numbers;
  }
}
