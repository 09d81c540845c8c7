import { baseName, joinPath, parentOf } from '#shared/plan/names';
import { countsTaken, numbersIn, type NumberedForm } from '#shared/rules/numbering';
import { relativePathOf, rootOf, type Entry } from '../scan/entry';
import type { Scan } from '../scan/scan';

/** Lets counters go on after the numbers that a folder's names already have. */
export class GoingOn {
  /** By folder: the highest number of each form. */
  private readonly highest = new Map<string, Map<string, number>>();

  constructor(private readonly scan: Scan) {}

  /** Such a file is one of the names that the count goes on after, so it keeps its number. */
  hasFormAlready(entry: Entry, { folder, key }: NumberedForm): boolean {
    const path = relativePathOf(entry);
    return (
      !this.scan.outFolderOf(rootOf(entry)) && parentOf(path) === folder && numbersIn(baseName(path), entry.kind === 'folder').has(key)
    );
  }

  countsTaken(entry: Entry, form: NumberedForm): number {
    const root = this.scan.outFolderOf(rootOf(entry))?.path ?? rootOf(entry);
    const highest = this.numbersOf(form.folder === '' ? root : joinPath(root, form.folder)).get(form.key);
    return highest === undefined ? 0 : countsTaken(form, highest);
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
