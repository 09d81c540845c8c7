/** Which files the examples are meant for: all, those of their own type, or all but the names that are to stay. */
import { globFor } from '../text/globs';
import type { RuleFile } from '../core/types';
import type { Draft, Reach } from './draft';
import { extensionOf, goesWith, type Evidence, type Outcome } from './evidence';
import { unique } from './words';

/** Where this share of the files is of the examples' type, the few others are likely there by the way. */
const CLEAR_MAJORITY = 0.7;
const COSTS = { ownType: 0.5, ownTypeAmongMany: 1.5, exception: 2.5, stranger: 1, renamedStranger: 2 };

export class Reaches {
  private readonly all: Reach[];
  private readonly ownType: Reach[] = [];
  private readonly hasPins: boolean;

  constructor(private readonly evidence: Evidence) {
    const { changes, witnesses, question } = evidence;
    const pins = witnesses.filter(({ file, wanted }) => wanted === file.path).map(({ file }) => file.path);
    this.hasPins = pins.length > 0;
    const andWithoutPins = (reach: Reach): Reach[] => {
      const covers = (file: RuleFile): boolean => !pins.includes(file.path) && reach.covers(file);
      return this.hasPins
        ? [reach, { ...reach, except: pins.map(globFor).join(', '), covers, cost: reach.cost + COSTS.exception }]
        : [reach];
    };
    this.all = andWithoutPins({ only: '', except: '', covers: () => true, cost: 0 });

    const types = [...new Map(changes.map(({ file }) => [`${file.isFolder} ${extensionOf(file)}`, file])).values()];
    const own = new Set(question.files.filter((file) => types.some((example) => goesWith(file, example))));
    const extensions = unique([...own].map(extensionOf));
    if (own.size === question.files.length || own.size === changes.length || !extensions.every((ext) => /^[\p{L}\d.]+$/u.test(ext))) return;
    const cost = own.size >= CLEAR_MAJORITY * question.files.length ? COSTS.ownType : COSTS.ownTypeAmongMany;
    this.ownType = andWithoutPins({
      only: extensions.map((ext) => `*.${ext}`).join(', '),
      except: '',
      covers: (file) => own.has(file),
      cost,
    });
  }

  /** A pattern that says what a name must look like needs no limit by type. */
  for({ isBroad }: Draft): Reach[] {
    return isBroad || this.hasPins ? [...this.all, ...this.ownType] : this.all;
  }

  /** What it costs a broad rule to change a file of another type that is not like the examples either. */
  strangerCost({ isBroad, discardsName }: Draft, outcomes: readonly Outcome[]): number {
    const [ownType] = this.ownType;
    const touches = this.evidence.witnesses.some(
      ({ file, kinship }, at) => kinship < 0.6 && ownType?.covers(file) === false && outcomes[at]?.path !== file.path,
    );
    return !touches || !isBroad ? 0 : discardsName ? COSTS.renamedStranger : COSTS.stranger;
  }
}
