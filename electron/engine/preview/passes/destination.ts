import { pathOfTarget, type Target } from '#shared/plan/move';
import { baseName, joinPath, parentOf, pathUnder } from '#shared/plan/names';
import type { Note } from '#shared/plan/notes';
import type { Copy, Edit, Plan, MoveRequest } from '#shared/plan/plan';
import { inSteps, type Steps } from '#shared/plan/steps';
import { UserError } from '#shared/user-error';
import { findAlreadyThere, type Arrival, type Verdict } from '../destination/already-there';
import { FileKnowledge } from '../destination/originals';
import { TargetFolder } from '../destination/target-folder';
import { pathOf, rootOf, type Entry } from '../scan/entry';
import type { OutFolder } from '../scan/out-folder';
import { problemOf } from '../../system/errors';
import { countsOn } from './continuation';
import type { Findings, FindingsSetup } from '../state/findings';
import type { PassContext } from '../state/pass';
import type { Families } from '../order/families';

const NOT_COPIED: Partial<Record<Entry['kind'], Note>> = {
  link: { code: 'link', message: 'It is a symbolic link, which is not copied.' },
  special: { code: 'special', message: 'It is a pipe, socket or device, which is not copied.' },
};

/** Move requests, and the entry behind each. */
type OwnedRequests = [requests: MoveRequest[], owners: Entry[]];

/** Undefined for a batch in place. Throws where the recipe cannot go with its destination. */
export function destinationOf({ recipe: { options, filters }, stack, scan }: PassContext): FindingsSetup['destination'] {
  if (options.out === null) return undefined;
  if (stack.split) throw new UserError('A Split rule has its own folder for the pieces, and does not go with a destination.');
  if (options.updateLinks && !options.move)
    throw new UserError('Links are not updated in copies. Move the files instead, or copy them first and then rename the copies.');
  if (filters.kinds === 'folders') throw new UserError('Only files are copied or moved to a destination. Take in files too.');
  return { folderFor: (root) => scan.outFolderOf(root)?.path ?? root, copies: !options.move };
}

function noteOf(verdict: Exclude<Verdict, { kind: 'join' }>, { path, folder }: Arrival, files: FileKnowledge): Note {
  if (verdict.kind === 'other-sidecar')
    return { code: 'target-exists', message: `What it describes is there already, with another “${verdict.as}” beside it.` };
  const refusal = files.refusalAt(joinPath(folder.path, verdict.as)) ?? files.refusalAt(path);
  if (refusal)
    return { ...refusal, message: `The destination may have it already, as “${verdict.as}”. One of the two is only in the cloud.` };
  return { code: 'already-there', message: `The destination already has it, as “${verdict.as}”.` };
}

/** Sends every chosen file to the recipe's `out` folder, under its new path from the given folder. */
export class Destination {
  /** The originals stay. */
  readonly copies: boolean;
  private readonly files: FileKnowledge;
  private readonly folderRequests = new Map<string, MoveRequest>();
  private readonly ways = new Map<string, string>();
  private readonly bases = new Map<string, TargetFolder>();

  constructor(
    private readonly context: PassContext,
    private readonly findings: Findings,
    private readonly families: Families,
  ) {
    const { scan, recipe } = context;
    this.copies = !recipe.options.move;
    this.files = FileKnowledge.of(scan);
  }

  /** Takes the requests of the rules, and gives those that lead to the destination. `editOf` tells how an entry's contents change. */
  *redirect(entries: readonly Entry[], [requests, owners]: OwnedRequests, editOf: (entry: Entry) => Edit | null): Steps<OwnedRequests> {
    const { findings } = this;
    const own = new Map(owners.map((entry, index) => [entry, requests[index] as MoveRequest]));
    for (const [entry, request] of own) if (request.isFolder) this.folderRequests.set(pathOf(entry), request);

    const sent = new Map<Entry, MoveRequest>();
    const arrivals = new Map<Arrival, Entry>();
    for (const entry of entries) {
      if (entry.kind === 'folder') continue;
      const note = this.copies ? NOT_COPIED[entry.kind] : undefined;
      const request = this.requestOf(entry, own.get(entry));
      const base = this.folderAt(request.base);
      try {
        const arrival = entry.kind === 'file' ? this.arrivalOf(entry, base, request, editOf) : null;
        if (arrival) arrivals.set(arrival, entry);
        if (note) findings.leftAlone.set(entry.id, note);
        else sent.set(entry, request);
      } catch (error) {
        const { code, message } = problemOf(error);
        findings.problems.set(entry.id, { code, message: `It cannot be read. ${message}` });
      }
      yield;
    }

    const { onConflict } = this.context.recipe.options;
    const verdicts = yield* findAlreadyThere([...arrivals.keys()], {
      files: this.files,
      spellClash: (number) => this.context.clash.spell(number),
      numbers: onConflict === 'number',
      underAnyName: countsOn(this.context),
    });
    for (const [arrival, verdict] of verdicts) {
      const entry = arrivals.get(arrival) as Entry;
      const request = sent.get(entry) as MoveRequest;
      if (verdict.kind === 'join') request.to = joinPath(parentOf(request.to), verdict.name);
      else {
        findings.leftAlone.set(entry.id, noteOf(verdict, arrival, this.files));
        sent.delete(entry);
      }
    }
    return [[...sent.values()], [...sent.keys()]];
  }

  /** In a plan that copies, each edit is made to the copy. `targets` is by entry id. */
  *complete(plan: Plan, entries: readonly Entry[], targets: readonly (Target | null)[]): Steps<Plan> {
    if (!this.copies) return plan;
    const edits = new Map(plan.edits.map((edit) => [edit.path, edit]));
    const copies: Copy[] = [];
    yield* inSteps(entries, (entry) => {
      const target = targets[entry.id];
      const [original, path] = [pathOf(entry), target && pathOfTarget(target)];
      if (!path) return;
      const { size, mtimeMs } = this.files.statsOf(original);
      const edit = edits.get(original);
      const copy = { original, path, originalSize: edit?.originalSize ?? size, modifiedMs: mtimeMs, reversed: false };
      if (!edit) return copies.push({ ...copy, edit: null });
      const { originalHash, patch, patchHash, patchedSize, changeCount, encoding, convertedTo } = edit;
      return copies.push({ ...copy, edit: { originalHash, patch, patchHash, patchedSize, changeCount, encoding, convertedTo } });
    });
    return { ...plan, edits: [], copies };
  }

  private requestOf(entry: Entry, own: MoveRequest | undefined): MoveRequest {
    const root = rootOf(entry);
    const { base, way } = this.context.scan.outFolderOf(root) as OutFolder;
    const to = [way, this.wayTo(own?.base ?? entry.folder.path, root), own?.to ?? entry.name].filter((part, at) => part !== '' || at === 2);
    const membership = this.families.membershipOf(entry);
    return {
      folder: entry.folder.path,
      name: entry.name,
      isFolder: false,
      base,
      to: to.join('/'),
      ...(membership && { membership }),
      ...(this.copies && { isCopy: true }),
    };
  }

  /** The way from the given folder to one under it, once the rules have renamed the folders on that way. */
  private wayTo(folder: string, root: string): string {
    if (pathUnder(root, folder) === null) return '';
    let way = this.ways.get(`${root}\0${folder}`);
    if (way === undefined) {
      const request = this.folderRequests.get(folder);
      way = joinPath(this.wayTo(request?.base ?? parentOf(folder), root), request?.to ?? baseName(folder));
      this.ways.set(`${root}\0${folder}`, way);
    }
    return way;
  }

  /** Null where nothing can be in its place already. Throws for a file that cannot be read. */
  private arrivalOf(
    entry: Entry,
    base: TargetFolder,
    { to, membership }: MoveRequest,
    editOf: (entry: Entry) => Edit | null,
  ): Arrival | null {
    const path = pathOf(entry);
    const way = to.split('/');
    const name = way.pop() ?? '';
    const folder = way.reduce<TargetFolder | null>((outer, part) => outer?.folderNamed(part) ?? null, base);
    if (!this.copies && (!folder || (folder.path === entry.folder.path && folder.fileNamed(name) === entry.name))) return null;
    const stats = this.files.statsOf(path);
    return folder && { path, stats, edit: editOf(entry), folder, name, membership };
  }

  private folderAt(base: string): TargetFolder {
    const folder = this.bases.get(base) ?? TargetFolder.at(base, this.context.scan.views.view, this.files);
    if (!folder) throw new UserError(`The destination cannot be used: ${base} is not a folder, or cannot be read.`);
    if (`${base}/`.startsWith(`${this.context.scan.home}/`))
      throw new UserError('The destination lies in Rebatch’s own data folder. Choose another.');
    this.bases.set(base, folder);
    return folder;
  }
}
