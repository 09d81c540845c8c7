/** What a compiled stack of rules offers the engine. */

import type { Warning } from '../../plan/notes';

/** Metadata is read in groups, and only the groups that a stack names. */
export type FactGroup =
  'stat' | 'taken' | 'exif' | 'place' | 'video' | 'doc' | 'audio' | 'album' | 'type' | 'hash.sha256' | 'hash.md5' | `paper:${string}`;

/** A time as a clock showed it, held as if it were UTC so that no time zone can shift it. */
export interface ClockTime {
  clockMs: number;
}

/** Keyed by token name: `size`, `mtime`, `exif.date`, `audio.artist`, `hash.md5`. */
export type Facts = Readonly<Record<string, string | number | ClockTime | undefined>>;

export interface RuleFile {
  /** Relative to the given folder, with `/`. A byte that is not UTF-8 stands as U+DC80–U+DCFF. */
  path: string;
  /** The full path of the folder that holds the file, with `/`. */
  folder: string;
  isFolder: boolean;
  facts: Facts;
  /** Its text is that of a document, in which a paragraph can hold a line break. */
  isDocument?: boolean;
  /** The rules are only tried on this text, so it takes no number and no rule counts as having changed it. */
  isTrial?: boolean;
  /** Takes what a content rule notices. It shows if the file changes, once for each code. */
  warn?: (warning: Warning) => void;
  /** Set by a rule that only finds: the path with marks around its matches. */
  markedPath?: string;
}

/** Receives, in order, what becomes of each stretch of the input. Lengths are UTF-16 units and never cut a pair. */
export interface EditSink {
  keep(length: number): void;
  /** One change that a person can tick: `length` units give way to `inserted`, which differs from them. */
  change(length: number, inserted: string): void;
}

/** Takes one file's text in pieces. Each piece ends with a whole line ending, but for the file's last. */
export interface TextInput {
  write(lines: string): void;
  end(): void;
}

/** Text of which every match holds at least one. */
export interface Needles {
  anyOf: readonly string[];
  ignoreCase: boolean;
}

/** At least so many of these ASCII characters, one after another, are in every match. */
export interface CharacterRow {
  members: string;
  length: number;
}

export interface NameProgram {
  /**
   * The new path, relative to the given folder; `file.path` where no rule changes it. It is not checked or tidied.
   * A sidecar takes the numbers of the file before it. Counters skip to the count after `after`.
   * `destination` is the folder that the new path leads from, if that is not the given one. Throws a `FileProblem`.
   */
  rename(file: RuleFile, options?: { sidecar?: boolean; after?: number; destination?: string }): string;
  /** The new path if every counter stood at `count`, which uses up no number. */
  tryCount(file: RuleFile, count: number): string;
  /** Counters start from 1 again. */
  restart(): void;
}

export interface ContentProgram {
  /** Its changes are matches to show, each replaced by itself. */
  onlyFinds?: boolean;
  /** A file that holds none of these stays as it is. Null where nothing is known. */
  needles: Needles | null;
  /** Likewise a file that lacks this. */
  row: CharacterRow | null;
  /** Each line's result depends on that line alone, so pieces without a needle need not be written. */
  lineByLine: boolean;
  /** The rules name a character outside ASCII, so a wrong guess at an encoding could hide a match. */
  beyondAscii: boolean;
  /** A rule names the byte-order mark, so that of a UTF-8 file is to be written as its first character. */
  seesMark: boolean;
  /** The encoding that the file is to be saved in, if any. `credit` tells the rule that this changed the file. */
  conversionOf(file: RuleFile): { to: string; credit(): void } | null;
  /** False where the rules' own file filters leave the file out. */
  covers(file: RuleFile): boolean;
  /** By the time `end` returns, the sink has heard of the whole input. Throws a `FileProblem`. */
  open(file: RuleFile, sink: EditSink): TextInput;
}

export interface PieceSink {
  /** A piece is the stretch of the input from `start` up to `end`, in UTF-16 units. In order, never overlapping. */
  piece(start: number, end: number): void;
}

export interface SplitProgram {
  /** As typed: a full path, or one relative to each file's own folder. */
  outFolder: string;
  covers(file: RuleFile): boolean;
  /** Throws a `FileProblem`. */
  open(file: RuleFile, sink: PieceSink): TextInput;
}

export interface Stack {
  needs: readonly FactGroup[];
  /** Without a token, nothing depends on which file a text is in. */
  usesTokens: boolean;
  /** By name. */
  tokens: ReadonlySet<string>;
  /** A counter is in use, so files must come once each and in order. */
  counts: { names: boolean; contents: boolean };
  /** The names are right only from the second run over all of them. */
  padsToWidest: boolean;
  names: NameProgram | null;
  contents: ContentProgram | null;
  /** A stack that splits has no other active rule. */
  split: SplitProgram | null;
  /** The ids of the rules that changed something since the last call. */
  takeActiveRules(): readonly string[];
  /** Tells of the rows of tables that have matched since the last call. */
  takeMatchedRows(hear: (ruleId: string, row: number) => void): void;
}

export interface StackOptions {
  /** Fixed for a whole preview, so that `now` and `uuid` (made from the seed and the path) stay as shown. */
  now: ClockTime;
  seed: string;
}
