import * as z from 'zod';
import type { FileNote } from '../plan/notes';
import type { Recipe } from '../recipe';
import type { FileDiff } from './diff';
import { answers } from './method';
import { diffFields, pageFields, type RowPage, type Totals } from './preview';

export interface Batch {
  id: string;
  /** ISO 8601. */
  time: string;
  /** `interrupted` waits for recovery; `abandoned` was left as it lay. */
  state: 'applied' | 'undone' | 'partly-undone' | 'interrupted' | 'abandoned';
  folders: string[];
  /** One line for each rule. */
  rules: string[];
  totals: Totals;
  bytes: number;
  /** What happened, told by the first file. An old, large batch has none. */
  title?: string;
  /** How many of its renames lead to another folder, if any do. An old batch does not say. */
  moves?: number;
  /** Set where a watch ran it: the name of its recipe, which may be empty. */
  watch?: string;
}

export interface History {
  /** Newest first. */
  batches: Batch[];
  /** Damaged, or from a newer version. They are kept. */
  unreadable: { id: string; folder: string; reason: string }[];
  bytes: number;
  limitBytes: number;
}

/** A file that was edited since, with what an undo or redo by merging does to it. Only a dry run has diffs, for its first files. */
export interface MergedFile {
  path: string;
  diff: FileDiff | null;
}

/** A path that a file has had, and what gave it that path or changed it there. */
export interface PastName {
  path: string;
  how: 'found' | 'renamed' | 'copied' | 'made' | 'edited' | 'removed';
  /** Null where no batch did it. `time` is that of the batch's apply. */
  batch: { id: string; time: string; action: 'apply' | 'undo' | 'redo' } | null;
}

export interface FoundFile {
  /** Oldest first. */
  names: PastName[];
  /** Something has the last of them now. */
  isThere: boolean;
}

export interface FoundFiles {
  files: FoundFile[];
  hasMore: boolean;
}

/** What a batch waits for: a disk where there is none, or its own where another may be. */
export type DiskWait = 'absent-disk' | 'right-disk';

export type Outcome =
  /** `left` holds what an undo or redo was told to skip, and `chain` the batches undone before this one. After a dry run nothing has changed. */
  | {
      kind: 'done';
      batch: Batch;
      totals: Totals;
      left: FileNote[];
      merged?: { id: string; files: MergedFile[] };
      chain?: { batch: Batch; totals: Totals }[];
      /** Says that a disk was found in a new place. */
      notice?: string;
    }
  | { kind: 'nothing'; message: string }
  /** Nothing was touched. `rest` counts the files that an undo or redo with `skip` would still change; `mergeable` the problems that `merge` would solve; `inTheWay` is what `chain` would undo first. */
  | { kind: 'blocked'; message: string; problems: FileNote[]; rest: number; mergeable?: number; inTheWay?: Batch[]; waitsFor?: DiskWait }
  /** A fault or a cancel; the files are as they were, but for `notes`. */
  | { kind: 'rolled-back'; message: string; notes: FileNote[] }
  /** Rolling back failed too. The message says what the history holds of the files; `recover` tries again. */
  | { kind: 'stuck'; message: string; notes: FileNote[] };

export interface Recovery {
  batchId: string;
  /** False where the journal stays open, or after a dry run. */
  restored: boolean;
  message: string;
  notes: FileNote[];
  /** Only while the journal stays open and holds up other batches. */
  waitsFor?: DiskWait | 'repair';
}

export interface Progress {
  action: 'apply' | 'undo' | 'redo' | 'recover';
  step: 'waiting' | 'checking' | 'editing' | 'moving' | 'copying' | 'flushing' | 'rolling-back';
  done: number;
  total: number;
  /** Where whole files are copied or compared. The time left is null until there is a pace to go by. */
  bytes?: { done: number; total: number; secondsLeft: number | null };
}

const id = z.string().min(1);
/** The person vouches for the disk that is at the batch's paths. */
const thisDisk = z.boolean().optional();
/** Without an id: the newest batch not undone, or the one undone last. */
const replayParams = z.strictObject({
  id: id.optional(),
  skip: z.boolean().default(false),
  dryRun: z.boolean().default(false),
  /** Also take the files that were edited since, where the edits touch other lines. */
  merge: z.boolean().optional(),
  /** From a dry run: do just the merges that it showed, or nothing. */
  mergeId: z.string().optional(),
  thisDisk,
});

export const historyMethods = {
  /** Warnings for the summary before Confirm: no room on a disk, or older batches that would be dropped. `title` is the batch's. */
  forecast: answers<{ warnings: string[]; hasRoom: boolean; title?: string }>()(z.strictObject({ previewId: z.int() })),
  /** A preview can be applied once, and only while it is the newest. Afterwards the folders are read again. */
  apply: answers<Outcome>()(z.strictObject({ previewId: z.int() })),
  /** With `chain`, the later batches in its way are undone too, or nothing is. */
  undo: answers<Outcome>()(replayParams.extend({ chain: z.boolean().optional() })),
  redo: answers<Outcome>()(replayParams),
  /** Clients call it when they start. `abandon` closes a journal that cannot be restored. */
  recover: answers<Recovery[]>()(z.strictObject({ dryRun: z.boolean().default(false), abandon: z.boolean().default(false), thisDisk })),
  history: answers<History>()(z.strictObject({})),
  /** The files whose old or new path holds the text, in any case. A full path also finds a file that only moved with its folder. */
  findInHistory: answers<FoundFiles>()(z.strictObject({ text: z.string().min(1), limit: z.int().min(1).optional() })),
  /** The changes that the batch made when it was applied. `withStates` costs a look at each file. */
  batchRows: answers<Omit<RowPage, 'previewId'>>()(z.strictObject({ id, ...pageFields, withStates: z.boolean().optional() })),
  batchDiff: answers<FileDiff>()(z.strictObject({ id, ...diffFields })),
  batchRecipe: answers<{ paths: string[]; recipe: Recipe }>()(z.strictObject({ id })),
  exportBatch: answers<null>()(z.strictObject({ id, format: z.enum(['csv', 'patch']), file: z.string().min(1) })),
  setHistoryLimit: answers<History>()(z.strictObject({ bytes: z.int().min(1) })),
  clearHistory: answers<History>()(z.strictObject({})),
};
