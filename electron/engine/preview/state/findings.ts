import { addTo } from '#shared/lists';
import { pathOfTarget, type Target } from '#shared/plan/move';
import { baseName, joinPath, parentOf, pathUnder } from '#shared/plan/names';
import type { Taken } from '#shared/media/taken';
import { describeZone } from '#shared/media/zones';
import type { Note, Problem, Warning } from '#shared/plan/notes';
import type { Row } from '#shared/protocol/preview';
import { piecesOfName } from '#shared/rules/rewrite/marks';
import { pathOf, relativePathOf, rootOf, type Entry, type LeftOut } from '../scan/entry';
import type { EditedFile, Patch, ContentResult } from '../workers/content-result';
import type { Choices } from './choices';
import { NewPaths } from './new-paths';
import { NO_WARNINGS, RowWarnings } from './row-warnings';

const MISSING: Problem = { code: 'missing', message: 'It is not there.' };
const NO_NAMES: readonly string[] = [];

export interface FindingsSetup {
  /** By entry id; null where no rule looks at contents. */
  contents: readonly (ContentResult | undefined)[] | null;
  renames: boolean;
  /** Unticked files take no number, so what a rule makes of their names means nothing. */
  numbersNames: boolean;
  skipsProblems: boolean;
  /** Where the files of a given folder go, if not in place. */
  destination?: { folderFor: (root: string) => string; copies: boolean };
}

/** What a preview knows of each entry so far, by its id, and how that reads as a row. */
export class Findings {
  readonly newPaths = new NewPaths();
  readonly problems = new Map<number, Problem>();
  /** Where a rule that only finds has matched in the names. */
  readonly markedPaths = new Map<number, string>();
  /** The rest is known once the plan is. */
  targets: (Target | null)[] | null = null;
  readonly numbered = new Set<number>();
  readonly newTimes = new Map<number, { fromMs: number; toMs: number }>();
  /** The path of each duplicate's original, from the given folder. */
  readonly duplicateOf = new Map<number, string>();
  readonly editedElsewhere = new Map<number, Note>();
  /** Why a file does not go to the destination. */
  readonly leftAlone = new Map<number, Note>();
  readonly tickedChanges = new Map<number, number>();
  /** Of documents with unticked changes. */
  readonly tickedPatches = new Map<number, Patch>();
  /** Edits with typed lines or mended links, which take the place of what the content rules found. */
  private readonly mended = new Map<number, ContentResult>();
  /** Why the rules leave alone a file whose links are mended all the same. */
  private readonly setAside = new Map<number, Note>();
  warnings = new RowWarnings(null);
  readFrom?: (entry: Entry) => string[] | undefined;
  takenOf?: (entry: Entry) => Taken | undefined;

  /** Links that the batch breaks because their files are unticked or skipped. Null unless links are mended. */
  unmendedLinks: number | null = null;
  /** By entry id, the warnings that come from a stage or a check. */
  private readonly addedWarnings = new Map<number, Warning[]>();
  private setup: FindingsSetup = { contents: null, renames: false, numbersNames: false, skipsProblems: false };

  constructor(private readonly choices: Choices) {}

  /** Called once the rules are compiled. Until then no row is pending. */
  expect(setup: FindingsSetup): void {
    this.setup = setup;
  }

  forgetNames(): void {
    this.newPaths.clear();
    this.problems.clear();
    this.markedPaths.clear();
  }

  /** It shows on the entry's row and is counted, also where the entry itself does not change. */
  warn(entry: Entry, warning: Warning): void {
    addTo(this.addedWarnings, entry.id, warning);
  }

  wasWarnedOf(entry: Entry): boolean {
    return this.addedWarnings.size > 0 && this.addedWarnings.has(entry.id) && this.isTicked(entry) && !this.problemOf(entry);
  }

  get numbersNames(): boolean {
    return this.setup.numbersNames;
  }

  contentOf(entry: Entry): ContentResult | undefined {
    const content = (this.mended.size > 0 ? this.mended.get(entry.id) : undefined) ?? this.setup.contents?.[entry.id];
    return content?.kind === 'problem' && this.setup.destination?.copies ? (content.ofCopy ?? content) : content;
  }

  /** For a file that gets a row only because of its links. */
  addUnseen(entry: Entry): void {
    this.newPaths.set(entry.id, null);
    this.mended.set(entry.id, { kind: 'unchanged' });
  }

  /** `skipped` says why the rest of the row is skipped, if it is. */
  mend(entry: Entry, file: EditedFile, skipped: Note | undefined): void {
    this.mended.set(entry.id, file);
    if (!skipped) return;
    this.problems.delete(entry.id);
    this.leftAlone.delete(entry.id);
    this.setAside.set(entry.id, skipped);
  }

  /** Says why a part of the job leaves the entry alone. The rest of its row goes ahead. */
  passOver(entry: Entry, note: Note): void {
    this.setAside.set(entry.id, note);
  }

  isPending(entry: Entry): boolean {
    if (entry.id < 0) return false;
    return (this.setup.renames && !this.newPaths.has(entry.id)) || (this.setup.contents !== null && !this.contentOf(entry));
  }

  /** The path from the given folder that the entry asks for, by rule or by hand. */
  wantedPath(entry: Entry): string | null {
    const byHand = this.choices.nameOf(entry);
    if (byHand !== undefined) return byHand === entry.name ? null : entry.folder.prefix + byHand;
    return this.newPaths.get(entry.id) ?? null;
  }

  problemOf(entry: Entry): Problem | undefined {
    if (entry.kind === 'missing') return MISSING;
    const content = this.contentOf(entry);
    return (
      (this.problems.size > 0 ? this.problems.get(entry.id) : undefined) ?? (content?.kind === 'problem' ? content.problem : undefined)
    );
  }

  /** Why the entry's contents are left alone, whatever becomes of its name. */
  skipNoteOf(entry: Entry | LeftOut): Note | undefined {
    if ('note' in entry) return entry.note;
    if (this.setAside.size > 0 && this.setAside.has(entry.id)) return this.setAside.get(entry.id);
    if (this.isLeftAlone(entry)) return this.leftAlone.get(entry.id);
    const content = this.contentOf(entry);
    return content?.kind === 'skipped' ? content.note : content?.kind === 'edited' ? this.editedElsewhere.get(entry.id) : undefined;
  }

  /** The changes that the rules make to its contents, ticked or not. */
  matchesOf(entry: Entry): number {
    const content = this.contentOf(entry);
    return content?.kind !== 'edited' || this.editedElsewhere.has(entry.id) || this.isLeftAlone(entry) ? 0 : content.changeCount;
  }

  editsOf(entry: Entry): number {
    const content = this.contentOf(entry);
    if (content?.kind === 'edited' && content.onlyFound) return 0;
    return this.tickedChanges.get(entry.id) ?? this.matchesOf(entry);
  }

  hasTyping(entry: Entry): boolean {
    return this.choices.lines.size > 0 && this.choices.lines.has(pathOf(entry));
  }

  isLeftAlone(entry: Entry): boolean {
    return this.leftAlone.size > 0 && this.leftAlone.has(entry.id);
  }

  isTicked(entry: Entry): boolean {
    return this.choices.isTicked(entry);
  }

  /** Whether the person has left out the entry, or any of its changes. */
  hasUnticked(entry: Entry): boolean {
    return !this.isTicked(entry) || (this.tickedChanges.has(entry.id) && this.editsOf(entry) < this.matchesOf(entry));
  }

  /** Whether the rules would change the entry, but it or all its changes are unticked. */
  isHeldBack(entry: Entry): boolean {
    if (this.choices.isTicked(entry)) return this.tickedChanges.get(entry.id) === 0;
    if (this.setup.destination && entry.kind !== 'folder') return true;
    const kind = this.contentOf(entry)?.kind;
    return kind === 'split' || kind === 'edited' || this.wantedPath(entry) !== null || this.getsNewTime(entry);
  }

  private getsNewTime(entry: Entry): boolean {
    return this.newTimes.size > 0 && this.newTimes.has(entry.id);
  }

  statusOf(entry: Entry): Row['status'] {
    if (entry.id < 0) return 'skipped';
    const ticked = this.choices.isTicked(entry);
    if (ticked && this.problemOf(entry)) return this.setup.skipsProblems ? 'skipped' : 'problem';
    if (this.isPending(entry)) return 'pending';
    if (this.isLeftAlone(entry)) return 'skipped';
    const renamed = this.targets ? this.targets[entry.id] : this.wantedPath(entry) !== null;
    if (ticked && (renamed || this.editsOf(entry) > 0 || this.getsNewTime(entry) || this.contentOf(entry)?.kind === 'split'))
      return 'changed';
    return this.skipNoteOf(entry) ? 'skipped' : 'unchanged';
  }

  rowOf(entry: Entry): Row {
    const { choices } = this;
    const ticked = entry.id >= 0 && choices.isTicked(entry);
    const problem = ticked ? this.problemOf(entry) : undefined;
    const content = this.contentOf(entry);
    const place = this.targets?.[entry.id];
    const target = place ? pathOfTarget(place) : null;
    const settled = this.targets !== null && ticked && !problem;
    const wanted = settled || (!ticked && this.numbersNames) ? null : this.wantedPath(entry);
    const newPath = target ?? (wanted === null ? null : joinPath(this.newRootOf(entry), wanted));
    const to = newPath === null ? null : { toFolder: parentOf(newPath), toName: baseName(newPath) };
    const warnings = ticked && !problem ? this.warningsOf(entry, to) : NO_WARNINGS;
    const markedPath = this.markedPaths.get(entry.id);
    const taken = this.takenOf?.(entry);
    return {
      path: pathOf(entry),
      relativePath: relativePathOf(entry),
      isFolder: entry.kind === 'folder',
      newPath,
      newRelativePath: target === null ? wanted : (pathUnder(this.newRootOf(entry), target) ?? this.wantedPath(entry)),
      ...(markedPath !== undefined && { found: piecesOfName(markedPath) }),
      edits: this.editsOf(entry),
      pieces: content?.kind === 'split' ? content.pieces.length : 0,
      hasDiff: content?.kind === 'edited' || content?.kind === 'split',
      status: this.statusOf(entry),
      note: problem ?? warnings[0] ?? this.skipNoteOf(entry) ?? null,
      warnings,
      ticked,
      ...(taken && { takenFrom: taken.source }),
      ...(taken?.zone && { takenZone: describeZone(taken.zone) }),
      ...(this.getsNewTime(entry) && { newModifiedMs: this.newTimes.get(entry.id)?.toMs }),
      ...(this.duplicateOf.has(entry.id) && { duplicateOf: this.duplicateOf.get(entry.id) }),
      ...(this.readFrom && { readFrom: this.readFrom(entry) }),
      namedByHand: choices.nameOf(entry) !== undefined,
      encoding: (content && 'encoding' in content ? content.encoding : undefined) ?? choices.encodingOf(entry) ?? null,
    };
  }

  /** Called once the plan is known. */
  countWarnings(entry: Entry): void {
    const warnings = this.warningsOf(entry, this.targets?.[entry.id] ?? null);
    if (warnings.length > 0) this.warnings.count(entry, warnings);
  }

  private newRootOf(entry: Entry): string {
    return this.setup.destination?.folderFor(rootOf(entry)) ?? rootOf(entry);
  }

  private warningsOf(entry: Entry, target: Target | null): readonly Warning[] {
    const namedByHand = this.choices.nameOf(entry) !== undefined;
    const warnings = this.warnings.of(
      entry,
      target,
      this.contentOf(entry),
      namedByHand,
      this.numbered.size > 0 && this.numbered.has(entry.id),
      this.otherNamesOf(entry),
    );
    return this.wasWarnedOf(entry) ? warnings.concat(this.addedWarnings.get(entry.id) ?? []) : warnings;
  }

  /** A doubt lapses once the entry gets another name than the one that was in doubt. */
  otherNamesOf(entry: Entry): readonly string[] {
    const { choices } = this;
    const answers = choices.doubts.size === 0 ? undefined : choices.doubts.get(pathOf(entry));
    if (!answers || !choices.isTicked(entry) || choices.nameOf(entry) !== undefined) return NO_NAMES;
    return answers[0] === (this.wantedPath(entry) ?? relativePathOf(entry)).normalize() ? answers.slice(1) : NO_NAMES;
  }
}
