/** Gives the files of a family one number, one set of metadata and one new stem. */
import { tagsOf } from '#shared/file-kinds/companions';
import { describesAnother, mediaKindOf } from '#shared/file-kinds/media';
import { isVariant, variantsOf } from '#shared/file-kinds/variants';
import { takenOf, type Taken } from '#shared/media/taken';
import { baseName, joinName, joinPath, parentOf, splitName } from '#shared/plan/names';
import type { Membership } from '#shared/plan/plan';
import { newSharedStem, shareStem } from '#shared/plan/sidecars';
import type { Facts } from '#shared/rules/core/types';
import { relativePathOf, type Entry } from '../scan/entry';
import type { Findings } from '../state/findings';
import type { Order } from './order';
import type { PassContext } from '../state/pass';

/** What the rules made of a variant's name stands if it still goes with the new stem. Else it is that stem with the variant's tags. */
function variantName(oldName: string, ruledName: string, oldStem: string, newStem: string): string {
  const { stem, ext } = splitName(ruledName, false);
  const isLonger = stem.startsWith(newStem) && stem !== newStem;
  if (isLonger || variantsOf(ruledName).some((variant) => variant.stem === newStem)) return ruledName;
  return joinName(newStem === oldStem ? splitName(oldName, false).stem : newStem + tagsOf(oldName, oldStem), ext);
}

export class Families {
  constructor(
    private readonly context: PassContext,
    private readonly order: Order,
    private readonly findings: Findings,
  ) {}

  /** The entries with their whole families, each family together and in its order. */
  withFamilies(entries: readonly Entry[]): Entry[] {
    return [...new Set(entries.flatMap((entry) => this.order.families.get(entry)?.members ?? entry))];
  }

  takesNumber(entry: Entry): boolean {
    return this.context.choices.isTicked(entry) && (!this.order.families.has(entry) || this.tickedWith(entry)[0] === entry);
  }

  /** The head's metadata counts for the family; another member's fills its gaps. */
  factsOf(entry: Entry): Facts {
    const { facts } = this.context;
    const members = this.tickedWith(entry);
    if (members.length === 1) return facts.of(entry);
    return members.reduceRight<Facts>((merged, member) => ({ ...merged, ...facts.of(member) }), {});
  }

  /** The date that the rules see, which may be the head's and not the file's own. */
  takenOf(entry: Entry): Taken | undefined {
    const [own, used] = [takenOf(this.context.facts.of(entry)), takenOf(this.factsOf(entry))];
    return own?.clockMs === used?.clockMs ? own : used && { ...used, source: 'companion' };
  }

  /** Null for a file that is numbered and skipped by itself. */
  membershipOf(entry: Entry): Membership | null {
    const { sidecars, companions } = this.context.recipe.options;
    const family = this.order.families.get(entry);
    if (family) return { family: (this.tickedWith(entry)[0] ?? entry).id, tags: tagsOf(entry.name, family.stem) };
    const counts = entry.kind !== 'folder' && (sidecars || (companions && mediaKindOf(entry.name) !== null));
    return counts ? { family: entry.id, tags: '' } : null;
  }

  /** Once the rules have seen these entries, among which each family is whole. */
  unite(entries: Iterable<Entry>): void {
    if (this.order.families.size === 0) return;
    for (const entry of entries) {
      const family = this.order.families.get(entry);
      const members = family && this.tickedWith(entry);
      if (members && members.length > 1 && members[0] === entry && !this.areUnited(members, family.stem))
        this.uniteFamily(members, family.stem);
    }
  }

  /** An unticked file stands alone. */
  tickedWith(entry: Entry): Entry[] {
    const { choices } = this.context;
    const family = this.order.families.get(entry);
    return family && choices.isTicked(entry) ? family.members.filter((member) => choices.isTicked(member)) : [entry];
  }

  /** The usual case, which is quick to tell: the rules gave all one new stem, and left what follows it. */
  private areUnited(members: Entry[], stem: string): boolean {
    const { newPaths, problems } = this.findings;
    const head = members[0] as Entry;
    const headPath = newPaths.get(head.id);
    if (!headPath || problems.size > 0 || this.context.choices.names.size > 0 || describesAnother(head.name)) return false;
    if (members.some(({ name }) => isVariant(name, stem))) return false;
    const newStem = headPath.slice(0, headPath.length - (head.name.length - stem.length));
    return members.every(({ id, name }) => newPaths.get(id) === newStem + name.slice(stem.length));
  }

  private uniteFamily(members: Entry[], stem: string): void {
    const { findings } = this;
    const files = members.map((entry) => ({
      oldPath: relativePathOf(entry),
      newPath: findings.wantedPath(entry) ?? relativePathOf(entry),
      isTyped: this.context.choices.nameOf(entry) !== undefined,
      describes: describesAnother(entry.name),
    }));
    const isTyped = files.some((file) => file.isTyped);
    const problem = members.map(({ id }) => findings.problems.get(id)).find(Boolean);
    const plain = files.filter(({ oldPath }) => !isVariant(baseName(oldPath), stem));
    const shared = shareStem(plain, stem);
    const [head, headPath] = [plain[0], shared[0]];
    const paths = files.map((file) => {
      if (plain.includes(file)) return shared[plain.indexOf(file)] ?? file.newPath;
      // A rule that only edits text may be meant for the variant alone, as one that takes out `_HEVC` is.
      if (!head || !headPath || file.isTyped || (headPath === head.oldPath && !this.context.stack.usesTokens)) return file.newPath;
      const newStem = newSharedStem(tagsOf(baseName(head.oldPath), stem), baseName(headPath));
      return joinPath(parentOf(headPath), variantName(baseName(file.oldPath), baseName(file.newPath), stem, newStem));
    });
    paths.forEach((path, index) => {
      const { id } = members[index] as Entry;
      // A typed name stands in for what the rules could not give. Else one file's problem holds back them all.
      if (isTyped) findings.problems.delete(id);
      else if (problem && !findings.problems.has(id)) findings.problems.set(id, problem);
      findings.newPaths.set(id, path === files[index]?.oldPath || (problem && !isTyped) ? null : path);
    });
  }
}
