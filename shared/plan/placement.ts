import type { ViewFolder } from './folder-view';
import { FolderTree, type Folder } from './folder-tree';
import { checkName } from './name-checks';
import { baseName, joinName, joinPath, parentOf, splitName } from './names';
import type { Problem } from './notes';
import type { MoveRequest } from './plan';
import { GONE, STAYS_ON_ITS_VOLUME } from './problems';
import { newSharedStem } from './sidecars';
import { inSteps, type Steps } from './steps';

const exists = (name: string): Problem => ({
  code: 'target-exists',
  message: `“${name}” already exists. Number the duplicates, or skip this one.`,
});
const twice = (name: string): Problem => ({
  code: 'same-target',
  message: `Another file would be named “${name}” too. Number the duplicates, or skip them.`,
});
const NO_FOLDER: Problem = { code: 'missing', message: 'The folder that it should go to is not there, or cannot be read.' };
const READ_ONLY: Problem = { code: 'read-only', message: 'The folder is read-only.' };
const LOCKED: Problem = { code: 'read-only', message: 'It is locked. Unlock it under Get Info in the Finder, or leave it out.' };
const NO_LINKS: Problem = {
  code: 'disk',
  message: 'It is a symbolic link, which the disk that it should go to cannot hold. Leave it out.',
};

interface Want {
  folder: Folder;
  name: string;
}

interface Member {
  index: number;
  folder: Folder;
  stem: string;
  ending: string;
}

/** What tells apart names that would be the same. */
export interface ClashSuffix {
  spell(number: number): string;
  /** Of several files that want one name, the first gets a number too. */
  numbersFirst: boolean;
}

export const USUAL_CLASH: ClashSuffix = { spell: (number) => ` (${number})`, numbersFirst: false };

export interface PlacementInput {
  requests: readonly MoveRequest[];
  /** Files that the batch removes. */
  removedFiles: readonly string[];
  spareFolders: readonly string[];
  /** The requests that belong to a family, grouped with those that must get the same number. */
  families: readonly number[][];
  viewFolder: ViewFolder;
  /** Gives a taken name a number, where otherwise it is a problem. */
  numbering: ClashSuffix | null;
}

/** One attempt to place every request. It assumes that each request without a problem so far will be granted. */
export class Placement {
  readonly tree: FolderTree;
  /** By the index of the request. */
  readonly folders: (Folder | undefined)[];
  readonly names: string[];
  readonly numbered = new Set<number>();
  readonly emptiedFolders: string[] = [];
  private readonly nextNumber = new Map<Folder, Map<string, number>>();

  constructor(
    private readonly input: PlacementInput,
    readonly problems: Map<number, Problem>,
  ) {
    this.tree = new FolderTree(input.viewFolder);
    this.folders = new Array<Folder | undefined>(input.requests.length).fill(undefined);
    this.names = new Array<string>(input.requests.length).fill('');
  }

  *attempt(): Steps<void> {
    const { requests } = this.input;
    const folderRequests: number[] = [];
    const fileRequests: number[] = [];
    yield* inSteps(requests, (request, index) => {
      if (!this.problems.has(index) && this.leave(request, index)) (request.isFolder ? folderRequests : fileRequests).push(index);
    });
    this.removeSpares();
    // Folders first, and the short ways before the long, since other paths lead through their new names.
    const length = (index: number): number => requests[index]?.to.split('/').length ?? 0;
    yield* this.placeAll(folderRequests.sort((a, b) => length(a) - length(b)));
    const { families, numbering } = this.input;
    const byFamily = numbering !== null && families.length > 0;
    yield* this.placeAll(byFamily ? fileRequests.filter((index) => !requests[index]?.membership) : fileRequests);
    if (byFamily) yield* this.placeFamilies(families);
  }

  /** A request that fails keeps its old name, so the request for that name fails too, and so on down a chain. */
  blockFollowers(): void {
    for (const index of this.problems.keys()) {
      const request = this.input.requests[index];
      if (!request?.name || request.isCopy) continue;
      const source = this.tree.at(request.folder);
      const key = source.key(request.name);
      const follower = source.find(key) < 0 ? undefined : source.arriving.get(key);
      if (follower !== undefined && !this.problems.has(follower)) this.problems.set(follower, exists(request.name));
    }
  }

  private leave({ folder, name, isFolder, isCopy }: MoveRequest, index: number): boolean {
    if (name === null || isCopy) return true;
    const source = this.tree.at(folder);
    const position = source.find(source.key(name));
    const kind = source.view?.kinds[position];
    const refusal = source.view?.locked?.has(name) ? LOCKED : source.view?.writable ? null : READ_ONLY;
    const problem = !kind || (kind === 'folder') !== isFolder ? GONE : refusal;
    if (problem) this.problems.set(index, problem);
    else source.lose(position);
    return !problem;
  }

  private removeSpares(): void {
    const remove = (path: string): void => {
      const parent = this.tree.at(parentOf(path));
      parent.lose(parent.find(parent.key(baseName(path))));
    };
    this.input.removedFiles.forEach(remove);
    for (const path of [...this.input.spareFolders].sort((a, b) => b.length - a.length)) {
      const parent = this.tree.at(parentOf(path));
      const key = parent.key(baseName(path));
      const folder = this.tree.at(path);
      if (parent.view?.kinds[parent.find(key)] !== 'folder' || !parent.keeps(key)) continue;
      if (!folder.view?.names.every((name) => !folder.keeps(folder.key(name)))) continue;
      remove(path);
      this.emptiedFolders.push(path);
    }
  }

  /** Numbers come last, so that none takes a name that another file asks for outright. */
  private *placeAll(indexes: number[]): Steps<void> {
    const clashing: number[] = [];
    const wantedName = (index: number): Want | null => {
      const folder = this.locate(index);
      return folder && { folder, name: this.names[index] ?? '' };
    };
    const isShared = yield* this.sharedAmong(indexes, wantedName);
    yield* inSteps(indexes, (index) => {
      const folder = this.locate(index);
      const name = this.names[index] ?? '';
      if (folder && (isShared(folder, name) || !this.claim(index, folder, name))) clashing.push(index);
    });
    yield* inSteps(clashing, (index) => {
      const folder = this.folders[index];
      if (folder && this.input.numbering) this.number(index, folder);
      else if (folder) this.reportClash(index, folder);
    });
  }

  private *placeFamilies(families: readonly number[][]): Steps<void> {
    const clashing: Member[][] = [];
    const membersOf = (family: number[]): Member[] => family.flatMap((index) => this.memberAt(index) ?? []);
    const isShared = yield* this.sharedAmong(
      families,
      (family) => membersOf(family).map(({ folder, stem }) => ({ folder, name: stem }))[0] ?? null,
    );
    yield* inSteps(families, (family) => {
      const members = membersOf(family);
      if (members.some(({ folder, stem }) => isShared(folder, stem)) || !this.claimTogether(members, '')) clashing.push(members);
    });
    yield* inSteps(clashing, (members) => {
      const [{ folder, stem }] = members as [Member];
      // No name holds a slash, so this counter is apart from those of single files.
      const next = this.countersIn(folder);
      let number = next.get(`${stem}/`) ?? this.firstNumber;
      while (!this.claimTogether(members, this.suffix.spell(number))) number++;
      next.set(`${stem}/`, number + 1);
      for (const { index } of members) this.numbered.add(index);
    });
  }

  private get suffix(): ClashSuffix {
    return this.input.numbering ?? USUAL_CLASH;
  }

  private get firstNumber(): number {
    return this.suffix.numbersFirst ? 1 : 2;
  }

  /** Tells the names that nobody gets bare: those that several want, where the first is to be numbered too. */
  private *sharedAmong<Item>(
    items: readonly Item[],
    wantedBy: (item: Item) => Want | null,
  ): Steps<(folder: Folder, name: string) => boolean> {
    if (!this.suffix.numbersFirst) return () => false;
    const counts = new Map<Folder, Map<string, number>>();
    yield* inSteps(items, (item) => {
      const wanted = wantedBy(item);
      if (!wanted) return;
      const inFolder = counts.get(wanted.folder) ?? new Map<string, number>();
      const key = wanted.folder.key(wanted.name);
      counts.set(wanted.folder, inFolder.set(key, (inFolder.get(key) ?? 0) + 1));
    });
    return (folder, name) => (counts.get(folder)?.get(folder.key(name)) ?? 0) > 1;
  }

  private memberAt(index: number): Member | null {
    const folder = this.problems.has(index) ? null : this.locate(index);
    const name = this.names[index] ?? '';
    const stem = newSharedStem(this.input.requests[index]?.membership?.tags ?? '', name);
    return folder && { index, folder, stem, ending: name.slice(stem.length) };
  }

  /** Two families never get one stem, even where their extensions differ: one's sidecar would then describe the other's photo. */
  private claimTogether(members: Member[], number: string): boolean {
    const isTaken = ({ folder, stem, ending }: Member): boolean =>
      folder.arrivingStems.has(folder.key(stem + number)) || folder.isTaken(folder.key(stem + number + ending));
    if (members.some(isTaken)) return false;
    for (const { index, folder, stem, ending } of members) {
      const name = (this.names[index] = stem + number + ending);
      folder.arrivingStems.add(folder.key(stem + number));
      // A rule may give two of one family the same extension.
      if (this.mayName(index, folder, name) && !this.claim(index, folder, name)) this.number(index, folder);
    }
    return true;
  }

  /** The folder that a request leads to. Null if it has a problem other than a clash. */
  private locate(index: number): Folder | null {
    const request = this.input.requests[index];
    if (!request) return null;
    const slash = request.to.lastIndexOf('/');
    const name = (this.names[index] = request.to.slice(slash + 1));
    const folder = this.reach(index, this.tree.at(request.base), slash < 0 ? [] : request.to.slice(0, slash).split('/'));
    if (!folder || !this.mayName(index, folder, name)) return null;
    const refusal = this.refusalOfVolume(request, folder);
    if (!refusal) return (this.folders[index] = folder);
    this.problems.set(index, refusal);
    return null;
  }

  private refusalOfVolume(request: MoveRequest, target: Folder): Problem | null {
    if (!request.isFolder) return target.rules?.refusesLinks && this.isLink(request) ? NO_LINKS : null;
    const source = this.tree.at(request.folder);
    return source !== target && source.view?.device?.() !== target.view?.device?.() ? STAYS_ON_ITS_VOLUME : null;
  }

  private isLink({ folder, name }: MoveRequest): boolean {
    const source = this.tree.at(folder);
    return name !== null && source.view?.kinds[source.find(source.key(name))] === 'link';
  }

  private reach(index: number, base: Folder, way: string[]): Folder | null {
    let folder = base;
    for (const name of way) {
      if (!folder.keeps(folder.key(name)) && !this.mayName(index, folder, name)) return null;
      const next = this.tree.descend(folder, name);
      if (!next) {
        this.problems.set(index, { code: 'illegal-name', message: `“${name}” is not a folder, so nothing can go into it.` });
        return null;
      }
      folder = next;
    }
    return folder;
  }

  private mayName(index: number, { view }: Folder, name: string): boolean {
    const problem = view ? (checkName(name, view.rules) ?? (view.writable ? null : READ_ONLY)) : NO_FOLDER;
    if (problem) this.problems.set(index, problem);
    return !problem;
  }

  private claim(index: number, folder: Folder, name: string): boolean {
    const key = folder.key(name);
    if (folder.isTaken(key)) return false;
    folder.arriving.set(key, index);
    const request = this.input.requests[index];
    if (request?.isFolder) {
      const moved = this.tree.at(joinPath(request.folder, request.name ?? ''));
      moved.parent = folder;
      moved.name = name;
      folder.newFolders.set(key, moved);
    }
    return true;
  }

  private reportClash(index: number, folder: Folder): void {
    const name = this.names[index] ?? '';
    const key = folder.key(name);
    const rival = folder.arriving.get(key);
    this.problems.set(index, folder.keeps(key) ? exists(folder.view?.names[folder.find(key)] ?? name) : twice(name));
    if (rival !== undefined) this.problems.set(rival, twice(name));
  }

  private countersIn(folder: Folder): Map<string, number> {
    const counters = this.nextNumber.get(folder) ?? new Map<string, number>();
    this.nextNumber.set(folder, counters);
    return counters;
  }

  private number(index: number, folder: Folder): void {
    const wanted = this.names[index] ?? '';
    const { stem, ext } = splitName(wanted, this.input.requests[index]?.isFolder ?? false);
    const next = this.countersIn(folder);
    for (let number = next.get(wanted) ?? this.firstNumber; ; number++) {
      const name = (this.names[index] = joinName(stem + this.suffix.spell(number), ext));
      if (!this.mayName(index, folder, name)) return;
      if (!this.claim(index, folder, name)) continue;
      next.set(wanted, number + 1);
      this.numbered.add(index);
      return;
    }
  }
}
