/** What a rule kind compiles to. The stack runs these and knows nothing of kinds. */
import type { CharacterRow, EditSink, Needles, RuleFile, SplitProgram, StackOptions, TextInput } from './types';

export type Part = 'name' | 'stem' | 'base' | 'ext' | 'path';

/** Stands among a rule's tokens where it pads to the widest value of the batch. */
export const WIDEST = 'pad:auto';

/** Filled while one rule compiles. */
export interface CompileContext {
  /** The names of the tokens that the rule's templates use. */
  tokens: Set<string>;
}

export interface Count {
  overall: number;
  inFolder: number;
  /** In the folder that the file ends up in, where a rule asks for that. */
  inTarget?: number;
}

/** What one rule knows of the file at hand. */
export interface Scope {
  file: RuleFile;
  /** As the rules before this one left it. */
  path: string;
  /** The result becomes a name, so a `/` from metadata must not make a folder. */
  isName: boolean;
  /** What a rule for names sees of them. */
  part?: Part;
  options: StackOptions;
  /** The first call for a file takes the next numbers. */
  count(): Count;
  /** The file is a companion, with the numbers of the file before it. */
  sharesCount?: boolean;
  /** How many matches in this file have taken a number. */
  matches?: number;
}

export interface NameStep {
  part: Part;
  apply(text: string, scope: Scope): string;
}

/** See `ContentProgram` for the meaning of the fields. Text comes and goes with its own line endings. */
export interface ContentStage {
  needles: Needles | null;
  /** Also promises that all of a piece is reported before `write` returns, and that whole lines stay whole. */
  lineByLine: boolean;
  beyondAscii: boolean;
  row?: CharacterRow | null;
  seesMark?: boolean;
  /** The encoding that the file is to be saved in. */
  convertsTo?: string;
  open(scope: Scope, sink: EditSink): TextInput;
}

/** Empty for a rule that does nothing yet. */
export interface CompiledRule {
  /** It changes nothing. `names` marks its matches, and `contents` reports them as if they were deleted. */
  onlyFinds?: true;
  /** Of a table: the rows that have matched since the stack last emptied this. */
  matchedRows?: Set<number>;
  names?: NameStep;
  contents?: ContentStage;
  split?: Omit<SplitProgram, 'covers'>;
}

export interface Replacer {
  /** Called in order, for stretches that do not overlap. `inserted` differs from the stretch. */
  replace(start: number, end: number, inserted: string): void;
}

/** What a rule's text says about the files that it can change. */
export interface Traits {
  needles: Needles | null;
  beyondAscii: boolean;
  row?: CharacterRow | null;
  /** A pattern names the byte-order mark, and so sees it. */
  seesMark?: boolean;
  /** The rule names a carriage return, and so sees line endings as they are. */
  rawEndings: boolean;
  /** The rule may write a line ending, which must follow its neighbours. */
  addsLines: boolean;
}

/** Changes one text: a name, a line or a whole file. Substitutions, tables of literals and sed programs all are one. */
export interface Rewriter extends Traits {
  /** One pass over many lines gives the same result as a pass over each, and is quicker. */
  takesManyLines: boolean;
  rewrite(text: string, scope: Scope, out: Replacer): void;
}
