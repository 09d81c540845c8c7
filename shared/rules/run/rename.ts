/** Runs the name steps of a stack on one file after another. */
import { splitBase } from '../../file-kinds/inner-extensions';
import { joinName, parentOf, splitName } from '../../plan/names';
import { FileProblem } from '../core/errors';
import type { Count, NameStep, Part, Scope } from '../core/primitives';
import { MAX_NAME_CHARS, nameTooLong } from '../rewrite/names';
import { Counter } from '../core/scope';
import { rootOf } from '../template/tokens';
import type { NameProgram, RuleFile, StackOptions } from '../core/types';

export interface RuleState {
  /** Null for a rule without a file filter. */
  covers: ((path: string) => boolean) | null;
  /** The fact that a file has if it holds the text that the rule asks for. */
  holds?: string;
  /** It has changed something since this was last cleared. */
  isActive: boolean;
  onlyFinds?: true;
}

/** What the counters of all rules know of the file at hand. */
interface Turn {
  /** Stays the same for a file and its sidecars. */
  family: number;
  isSidecar: boolean;
  after: number;
  fixed: Count | null;
  /** The folder that the file ends up in, where a rule counts in those. */
  target?: string;
}

const NO_FILE: RuleFile = { path: '', folder: '', isFolder: false, facts: {} };

/** One rule's step, which is also its scope: nothing is allocated for a file that it leaves alone. */
class Renamer implements Scope {
  readonly isName = true;
  file = NO_FILE;
  path = '';
  matches = 0;
  private readonly counter = new Counter();
  private counted: { family: number; count: Count } | null = null;

  constructor(
    readonly step: NameStep,
    readonly state: RuleState,
    readonly options: StackOptions,
    private readonly turn: Turn,
  ) {}

  get part(): Part {
    return this.step.part;
  }

  get sharesCount(): boolean {
    return this.turn.isSidecar;
  }

  count(): Count {
    const { family, after, fixed, target } = this.turn;
    if (fixed) return fixed;
    if (this.counted?.family !== family) this.counted = { family, count: this.counter.next(this.file.folder, after, target) };
    return this.counted.count;
  }

  /** With `lacksStem`, an earlier rule left only the extension, which then is not taken for a hidden file's name. */
  rename(lacksStem: boolean): string {
    const { step, path, file } = this;
    if (step.part === 'path') return step.apply(path, this);
    const nameStart = path.lastIndexOf('/') + 1;
    const name = path.slice(nameStart);
    let result: string;
    if (step.part === 'name') result = step.apply(name, this);
    else {
      const { stem, ext } = lacksStem
        ? { stem: '', ext: name.slice(1) }
        : (step.part === 'base' ? splitBase : splitName)(name, file.isFolder);
      if (step.part !== 'ext') result = joinName(step.apply(stem, this), ext);
      else result = file.isFolder ? name : joinName(stem, step.apply(ext, this));
    }
    return result === name ? path : path.slice(0, nameStart) + result;
  }
}

/** Whether a file that had a stem is left with only its extension. */
function lostStem(before: string, after: string, isFolder: boolean, part: Part): boolean {
  const nameStart = after.lastIndexOf('/') + 1;
  if (after.charCodeAt(nameStart) !== 46) return false;
  const { ext } = (part === 'base' ? splitBase : splitName)(before.slice(before.lastIndexOf('/') + 1), isFolder);
  return ext !== '' && after.slice(nameStart + 1) === ext;
}

export function nameProgram(
  steps: readonly { step: NameStep; state: RuleState }[],
  options: StackOptions,
  countsInTargets: boolean,
): NameProgram {
  const turn: Turn = { family: 0, isSidecar: false, after: 0, fixed: null };
  const fresh = (): Renamer[] => steps.map(({ step, state }) => new Renamer(step, state, options, turn));
  let renamers = fresh();
  const run = (file: RuleFile): string => {
    let { path } = file;
    let lacksStem = false;
    for (const renamer of renamers) {
      const { state } = renamer;
      if (state.covers && !state.covers(path)) continue;
      if (state.holds && !file.facts[state.holds]) continue;
      renamer.file = file;
      renamer.path = path;
      renamer.matches = 0;
      const result = renamer.rename(lacksStem);
      if (result === path) continue;
      if (result.length > MAX_NAME_CHARS) throw nameTooLong();
      state.isActive = true;
      if (state.onlyFinds) {
        if (path === file.path) file.markedPath = result;
        continue;
      }
      if (lacksStem) lacksStem = result[result.lastIndexOf('/') + 1] === '.';
      else lacksStem = renamer.step.part !== 'path' && lostStem(path, result, file.isFolder, renamer.part);
      path = result;
    }
    if (!lacksStem) return path;
    throw new FileProblem(
      'bad-value',
      'The new name is empty but for its extension, which would hide the file. If you mean that, apply the rule to the path.',
    );
  };
  return {
    rename(file, options) {
      turn.isSidecar = options?.sidecar ?? false;
      if (!turn.isSidecar) turn.family++;
      turn.after = options?.after ?? 0;
      if (countsInTargets && !turn.isSidecar) {
        // A later rule may move the file, so the rules are first tried to see where it lands.
        turn.fixed = { overall: 1, inFolder: 1 };
        turn.target = `${options?.destination ?? rootOf(file)}/${parentOf(run(file))}`;
      }
      turn.fixed = null;
      return run(file);
    },
    tryCount(file, count) {
      turn.isSidecar = false;
      turn.fixed = { overall: count, inFolder: count };
      return run(file);
    },
    restart: () => void (renamers = fresh()),
  };
}
