import { NEVER_OPENED, type Note, type Problem, type SkipCode, type Warning } from '#shared/plan/notes';
import type { Stored } from '#shared/plan/plan';
import type { TextLine } from '#shared/protocol/lines';
import type { Shown } from '../../formats/patch/shown-diff';
import { HOW_TO_ALLOW_WRITING } from '../../system/errors';

export interface Patch {
  patch: Stored;
  patchedSize: number;
  changeCount: number;
}

export interface Reading {
  encoding: string;
  guessed: boolean;
  /** What the rules warned of. */
  noticed?: Warning[];
}

/** The part that typed lines have in an edit. */
interface Typed {
  /** By their numbers. */
  lines: ReadonlyMap<number, TextLine>;
  /** The edit together with the matches that are only found, for the list of matches. */
  listed: Stored;
  listedCount: number;
  /** Where the edit's own changes are, if the list has more. */
  offsets?: number[];
}

export interface EditedFile extends Patch, Reading {
  kind: 'edited';
  originalSize: number;
  originalHash: string;
  /** While the file has this stamp, its diff is shown without hashing it again. */
  stamp?: string | null;
  /** The bytes that the rules saw, of a small file on a slow volume. Its diff is drawn from them. */
  asRead?: Uint8Array;
  convertedTo?: string;
  /** Names the file behind a path that has other hard links. */
  inode: string | null;
  /** Where the file's own bytes would tell a person nothing. */
  shown?: Shown;
  /** It is a symbolic link, which gets a new target and no patch. */
  relink?: { from: string; to: string };
  /** Its changes are only matches to show, and take no part in the plan. */
  onlyFound?: true;
  /** How many lines its changes begin in, where that was cheap to tell. */
  lineCount?: number;
  typed?: Typed;
  /** Where in a document the rules would match, beyond what they change. */
  left?: Warning;
}

/** What the content rules make of one file. */
export type ContentResult =
  | EditedFile
  | ({ kind: 'split'; pieces: Patch[] } & Reading)
  /** `no-needle` holds for any rule that looks for the same text. */
  | { kind: 'unchanged' | 'no-needle'; left?: Warning }
  | { kind: 'skipped'; note: Note<SkipCode>; encoding?: string }
  /** `ofCopy` is the edit where only writing to the file itself is in the way. */
  | { kind: 'problem'; problem: Problem; ofCopy?: EditedFile };

export const READ_ONLY: Problem = { code: 'read-only', message: `It is read-only. ${HOW_TO_ALLOW_WRITING}, or leave it out.` };
export const UNCHANGED: ContentResult = { kind: 'unchanged' };
export const NO_NEEDLE: ContentResult = { kind: 'no-needle' };
export const notText = (what: string): ContentResult => ({
  kind: 'skipped',
  note: { code: 'binary', message: `It is ${what}, so its contents are left alone.` },
});
export const LINK: ContentResult = {
  kind: 'skipped',
  note: { code: 'link', message: 'It is a symbolic link, which is never edited through.' },
};
export const SPECIAL: ContentResult = { kind: 'skipped', note: NEVER_OPENED };
