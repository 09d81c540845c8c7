import { pathOfTarget, type Target } from '#shared/plan/move';
import { emptyPlan, type Edit, type Plan, type Relink, type MoveRequest } from '#shared/plan/plan';
import { resolve, type Resolution } from '#shared/plan/resolve';
import { inSteps, type Steps } from '#shared/plan/steps';
import { moveRequestFor } from '#shared/plan/move-request';
import { withoutChanges } from '../../formats/patch/filter';
import type { Spool } from '../../formats/patch/writer';
import { pathOf, relativePathOf, type Entry } from '../scan/entry';
import { hashOf } from '../../system/io/bytes';
import type { EditedFile, Patch } from '../workers/content-result';
import { Destination } from './destination';
import type { Findings } from '../state/findings';
import type { PassContext } from '../state/pass';
import { pieceRequests } from './pieces';
import type { Families } from '../order/families';

export interface Assembly {
  plan: Plan;
  /** By entry id. */
  piecePaths: Map<number, string[]>;
}

function editOf(path: string, { patch, patchedSize, changeCount }: Patch, encoding: string, file: EditedFile | null): Edit {
  const original = { original: null, originalSize: file?.originalSize ?? 0, originalHash: file?.originalHash ?? hashOf([]) };
  const times = { foundModifiedMs: null, restoreModifiedMs: null };
  const conversion = file?.convertedTo && { convertedTo: file.convertedTo };
  return {
    path,
    isNew: !file,
    reversed: false,
    ...original,
    patch,
    patchHash: '',
    patchedSize,
    changeCount,
    encoding,
    ...conversion,
    ...times,
  };
}

/** Turns what the rules found into the plan, and completes the findings. A row goes in whole or not at all. */
export class Assembler {
  private requests: MoveRequest[] = [];
  /** The entry behind each request. */
  private owners: Entry[] = [];
  private readonly edits: Edit[] = [];
  private readonly relinks: Relink[] = [];
  private readonly editedInodes = new Map<string, Entry>();
  readonly destination: Destination | null;

  constructor(
    private readonly context: PassContext,
    private readonly findings: Findings,
    private readonly spool: Spool,
    private readonly families: Families,
  ) {
    this.destination = context.recipe.options.out === null ? null : new Destination(context, findings, families);
  }

  /** Settles where each entry goes. `assemble` then adds the edits. */
  *place(entries: readonly Entry[]): Steps<Resolution> {
    let resolution = yield* this.resolveRequests(entries);
    // One piece with a problem takes the file's other pieces out with it.
    if (this.context.stack.split && resolution.problems.size > 0) resolution = yield* this.resolveRequests(entries);
    return resolution;
  }

  *assemble(entries: readonly Entry[], resolution: Resolution): Steps<Assembly> {
    const { findings } = this;
    const targets = new Array<Target | null>(entries.length).fill(null);
    const piecePaths = new Map<number, string[]>();
    yield* inSteps(this.owners, (entry, index) => {
      const target = resolution.targets[index] ?? null;
      if (resolution.numbered.has(index)) findings.numbered.add(entry.id);
      if (this.requests[index]?.name !== null) targets[entry.id] = target;
      else if (target !== null) (piecePaths.get(entry.id) ?? piecePaths.set(entry.id, []).get(entry.id))?.push(pathOfTarget(target));
    });
    yield* inSteps(entries, (entry) => {
      const content = findings.contentOf(entry);
      if (content?.kind === 'edited' && !content.onlyFound && this.takesPart(entry)) this.addEdit(entry, content);
      if (content?.kind !== 'split') return;
      piecePaths
        .get(entry.id)
        ?.forEach((path, index) => this.edits.push(editOf(path, content.pieces[index] as Patch, content.encoding, null)));
    });
    findings.targets = targets;
    const { moves, makeFolders, removeFolders, parked } = resolution;
    const plan = { ...emptyPlan(), edits: this.edits, relinks: this.relinks, moves, makeFolders, removeFolders, parked };
    return { plan, piecePaths };
  }

  private takesPart(entry: Entry): boolean {
    return this.context.choices.isTicked(entry) && !this.findings.problemOf(entry) && !this.findings.isLeftAlone(entry);
  }

  private *resolveRequests(entries: readonly Entry[]): Steps<Resolution> {
    const { scan, recipe } = this.context;
    const { onConflict } = recipe.options;
    [this.requests, this.owners] = [[], []];
    yield* inSteps(entries, (entry) => this.takesPart(entry) && this.addRequests(entry));
    if (this.destination) {
      const chosen = entries.filter((entry) => this.takesPart(entry));
      [this.requests, this.owners] = yield* this.destination.redirect(chosen, [this.requests, this.owners], (entry) =>
        this.tickedEdit(entry),
      );
    }
    const resolution = yield* resolve(
      { edits: [], requests: this.requests, spareFolders: [] },
      scan.views.view,
      onConflict,
      this.context.clash,
    );
    for (const [index, problem] of resolution.problems) {
      const { id } = this.owners[index] as Entry;
      if (!this.findings.problems.has(id)) this.findings.problems.set(id, problem);
    }
    return resolution;
  }

  private addRequests(entry: Entry): void {
    const add = (request: MoveRequest): void => {
      this.requests.push(request);
      this.owners.push(entry);
    };
    const content = this.findings.contentOf(entry);
    if (content?.kind === 'split') pieceRequests(entry, content.pieces.length, this.context.stack.split?.outFolder ?? '').forEach(add);
    const wanted = this.findings.wantedPath(entry);
    if (wanted === null) return;
    const { folder, name, kind } = entry;
    const request = moveRequestFor({ folder: folder.path, prefix: folder.prefix, name, isFolder: kind === 'folder' }, wanted);
    if ('code' in request) this.findings.problems.set(entry.id, request);
    else {
      // A family matters only where clashes are numbered or skipped, since that is done to all its files alike.
      const membership = this.context.recipe.options.onConflict === 'stop' ? null : this.families.membershipOf(entry);
      add(membership ? { ...request, membership } : request);
    }
  }

  private addEdit(entry: Entry, file: EditedFile): void {
    const twin = file.inode === null || this.destination?.copies ? undefined : this.editedInodes.get(file.inode);
    if (twin) {
      const message = `It is a hard link to the same file as ${relativePathOf(twin)}, and shares its edit.`;
      this.findings.editedElsewhere.set(entry.id, { code: 'same-file', message });
      return;
    }
    if (file.inode !== null) this.editedInodes.set(file.inode, entry);
    const edit = this.tickedEdit(entry);
    if (edit && file.relink) this.relinks.push({ path: edit.path, ...file.relink });
    else if (edit) this.edits.push(edit);
  }

  private tickedEdit(entry: Entry): Edit | null {
    const file = this.findings.contentOf(entry);
    if (file?.kind !== 'edited' || file.onlyFound) return null;
    const path = pathOf(entry);
    const unticked = this.context.choices.untickedChanges(path, file.originalHash);
    const rewritten = this.findings.tickedPatches.get(entry.id);
    let patch: Patch = rewritten ?? file;
    if (rewritten) this.findings.tickedChanges.set(entry.id, rewritten.changeCount);
    else if (unticked.size > 0) {
      const { growth, ...rest } = withoutChanges(file.patch, unticked, this.spool);
      patch = { ...rest, patchedSize: file.originalSize + growth };
      this.findings.tickedChanges.set(entry.id, patch.changeCount);
    }
    return patch.changeCount > 0 ? editOf(path, patch, file.encoding, file) : null;
  }
}
