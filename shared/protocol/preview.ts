import * as z from 'zod';
import type { Download } from '../file-kinds/cloud';
import type { DocumentCounts } from '../file-kinds/documents';
import type { MediaCounts } from '../media/counts';
import type { TakenSource } from '../media/taken';
import type { Note, Warning } from '../plan/notes';
import type { Totals } from '../plan/totals';
import { recipeSchema } from '../recipe';
import type { RuleFault } from '../rules/core/errors';
import type { WarningGroup } from '../warnings/summary';
import { FACT_COLUMNS } from './columns';
import type { FileDiff } from './diff';
import { typedLineSchema } from './lines';
import { answers } from './method';

/** How a change of a past batch stands. The last two are applied, but the file has been edited since, or is not where it was put. */
export type RowState = 'applied' | 'undone' | 'changed' | 'missing';

export interface Row {
  /** The full path, with `/`: the row's key in every call. */
  path: string;
  /** From the given folder. */
  relativePath: string;
  /** The name of that folder, in a page of rows from several. */
  givenFolder?: string;
  isFolder: boolean;
  /** Both null unless the row itself is renamed. A row with a problem shows the name it wanted. */
  newPath: string | null;
  newRelativePath: string | null;
  /** Where a rule only finds and matches the name: the name in pieces, of which those at odd places are the matches. */
  found?: string[];
  /** Ticked changes to the contents. */
  edits: number;
  /** New files cut from this one. */
  pieces: number;
  /** The rules change or cut its contents, whatever is ticked. */
  hasDiff: boolean;
  /** `skipped` covers problems that the policy `skip` set aside. */
  status: 'pending' | 'unchanged' | 'changed' | 'problem' | 'skipped';
  /** The problem, the reason for skipping, or the first warning. */
  note: Note | null;
  warnings: readonly Warning[];
  ticked: boolean;
  namedByHand: boolean;
  /** Where its date comes from, if a rule uses the date taken. */
  takenFrom?: TakenSource;
  /** The words in a paper that its values came from. */
  readFrom?: string[];
  /** For a date that the file holds only in UTC: the zone that it is shown in, and where that is from. */
  takenZone?: string;
  /** The modified time that it gets. */
  newModifiedMs?: number;
  /** The path of its original from the given folder, where the job looks for duplicates. */
  duplicateOf?: string;
  /** Of a file whose contents change or whose encoding was guessed. */
  encoding: string | null;
  /** These three only in a view that folds. With `unchangedRun` the row stands for so many files, of which it is the first. */
  unchangedRun?: number;
  companions?: { names: string[]; isOpen: boolean };
  isCompanion?: boolean;
  /** Only in the history. */
  state?: RowState;
}

export interface RowPage {
  previewId: number;
  /** Rows in the whole view, so far. */
  total: number;
  rows: Row[];
}

export type { Totals };

/** What takes no part in the batch. */
export interface LeftOutCounts {
  /** By the person's own choice: whole files, single matches in other files, and the rows of both. */
  unticked: { files: number; matches: number; rows: number };
  /** The skipped, by Rebatch's reason. */
  skippedFor: Partial<Record<Note['code'], number>>;
  /** Documents whose text was not asked for. */
  unsearched: DocumentCounts;
  /** Documents with links whose addresses the rules would match; absent if there are none. */
  withLinksLeft?: number;
  /** What was passed over because it would have to be downloaded. */
  inCloud: Download;
}

export interface PreviewStatus extends LeftOutCounts {
  previewId: number;
  /** `invalid`: see `faults`. `stopped`: cancelled, or see `message`. Only `ready` can be applied. */
  phase: 'scanning' | 'working' | 'ready' | 'invalid' | 'stopped';
  message: string | null;
  faults: RuleFault[];
  /** Entries found so far, and how many of them the rules have seen. */
  files: number;
  done: number;
  totals: Totals;
  /** Those of the renames that lead to another folder; absent if there are none. */
  moves?: number;
  /** The first thousand of the emptied folders that go. */
  emptied?: string[];
  /** Changes to contents, ticked or not. */
  matches: number;
  problems: number;
  /** Problems that the policy `number` would solve. */
  clashes: number;
  skipped: number;
  /** Files that change and have a warning, and the warnings by kind. Both are known once the preview is ready. */
  warned: number;
  warnings: WarningGroup[];
  /** Files changed, by rule id. */
  filesByRule: Record<string, number>;
  media: MediaCounts;
  /** Set when the tree is too large to watch whole. */
  watchNotice: string | null;
}

export const viewSchema = z.strictObject({
  show: z.enum(['all', 'changed', 'matches', 'problems', 'warnings', 'unticked', 'skipped']).default('all'),
  /** Only the rows with this problem. */
  code: z.string().optional(),
  search: z.string().default(''),
  /** With it, companions and long runs of unchanged files fold into one row, but for those of these paths. */
  opened: z.array(z.string()).optional(),
  /** `order` is the numbering order. */
  sortBy: z.enum(['order', 'name', 'newName', 'folder', 'status', ...FACT_COLUMNS]).default('order'),
  descending: z.boolean().default(false),
});
export type View = z.infer<typeof viewSchema>;

const path = z.string().min(1);
const index = z.int().min(0);
export const pageFields = { start: index, count: z.int().min(1).max(10_000) };
/** `start` and `count` are in changes; `context` is in lines. */
export const diffFields = { path, ...pageFields, context: index.max(10_000) };

/** `withChanges` also forgets the ticks of single changes in those files. */
const tickFields = { ticked: z.boolean(), withChanges: z.boolean().optional() };

/** Choices about single files. They outlast a change of rules, and end when the batch is applied. */
const adjustmentSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('tick'), paths: z.array(path), ...tickFields }),
  /** Rows `first` to `last` of a view, both included; without them the whole view. */
  z.strictObject({ kind: z.literal('tickRange'), view: viewSchema, first: index.optional(), last: index.optional(), ...tickFields }),
  /** To tick some changes in an unticked file takes it in with just those. */
  z.strictObject({ kind: z.literal('tickChanges'), path, ids: z.array(index), ticked: z.boolean() }),
  /** Every match that a view lists, which under a search may be only some of a file's. */
  z.strictObject({ kind: z.literal('tickMatches'), view: viewSchema, ticked: z.boolean() }),
  z.strictObject({ kind: z.literal('lines'), lines: z.array(typedLineSchema) }),
  /** Looks for the typed lines of a file that has changed since. */
  z.strictObject({ kind: z.literal('placeLines'), path }),
  /** Null gives the name back to the rules. */
  z.strictObject({ kind: z.literal('name'), path, name: z.string().nullable() }),
  z.strictObject({ kind: z.literal('names'), names: z.array(z.strictObject({ path, name: z.string().nullable() })) }),
  z.strictObject({ kind: z.literal('encoding'), path, encoding: z.string().nullable() }),
  /** Puts rows before another in the numbering order; null is the end. A new sort order forgets it. */
  z.strictObject({ kind: z.literal('reorder'), paths: z.array(path), before: path.nullable() }),
]);
export type Adjustment = z.infer<typeof adjustmentSchema>;

export interface FileDetails {
  /** Each token's value for this file, by token name; tokens without one are absent. */
  tokens: Record<string, string>;
  thumbnail: { mimeType: string; bytes: Uint8Array } | null;
}

export const previewMethods = {
  /** Starts a preview and cancels the one before. Progress comes as `preview` events. Folders are read again only if paths or filters differ. */
  preview: answers<{ previewId: number }>()(
    z.strictObject({ paths: z.array(path), recipe: recipeSchema, offersMentions: z.boolean().optional() }),
  ),
  /** Answers when the newest preview has stopped working. */
  settled: answers<PreviewStatus>()(z.strictObject({})),
  /** While held, changes on the disk start no new preview. Any call that starts one lets go. */
  hold: answers<null>()(z.strictObject({ held: z.boolean() })),
  /** How many links a ready preview would break. Null once there is a newer one, or with more files than this under the given folders. */
  brokenLinks: answers<{ count: number | null }>()(z.strictObject({ previewId: index, maxFiles: index })),
  /** Reads the folders again. */
  refresh: answers<{ previewId: number }>()(z.strictObject({})),
  adjust: answers<{ previewId: number }>()(adjustmentSchema),
  /** From the next preview on there are no choices about single files, or those of the batch applied last. */
  resetChoices: answers<null>()(z.strictObject({ to: z.enum(['none', 'applied']) })),
  rows: answers<RowPage>()(z.strictObject({ view: viewSchema, ...pageFields })),
  diff: answers<FileDiff>()(z.strictObject(diffFields)),
  /** Hashes cost a read of the whole file, so they are given only when asked for. */
  details: answers<FileDetails>()(z.strictObject({ path, withHashes: z.boolean() })),
  /** Ends the running batch (which rolls back), or else the running preview and extraction. */
  cancel: answers<null>()(z.strictObject({})),
};
