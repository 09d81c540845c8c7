/** Which other readings of the examples deserve a hearing, and the rows on which they differ from the likeliest. */
import { mediaKindOf } from '../../file-kinds/media';
import { baseName } from '../../plan/names';
import { holds, type Evidence } from './evidence';
import type { Answer } from './inference';
import type { Paths } from './run';
import { innerOf } from './views';
import { plainWordsOf, shapeOf, unique } from './words';

/**
 * `close`: nearly as likely as the best. `deriving`: it gets from the old name what the best takes as fixed text.
 * `distant`: heard only on names of a shape that no example has, about which the examples say little.
 */
type Role = 'best' | 'close' | 'deriving' | 'distant';

interface Standing {
  cost: number;
  unease: number;
  fixedWords: readonly string[];
}

export interface Reading extends Standing {
  role: Role;
  paths: Paths;
}

/** How much more than the best a reading may cost, and how many are heard. */
const ROLES = { close: { margin: 0.65, most: 3 }, deriving: { margin: 4, most: 1 }, distant: { margin: 1.1, most: 2 } };
/** Which of a longer name's words are meant is never sure. */
const MARGIN_AMONG_WORDS = 3;
/** The worse the best stack suits the other names, the less sure its lead: so much of that cost is added, up to a limit. */
const UNEASE = { share: 0.25, most: 0.8 };

/** `readings` are those heard so far, the best first. Null for one that is not worth running. */
export function roleOf({ cost, fixedWords }: Standing, readings: readonly Reading[], { picksWords }: Evidence): Role | null {
  const [best] = readings;
  if (!best) return 'best';
  const lag = cost - best.cost - Math.min(UNEASE.most, UNEASE.share * best.unease);
  const hasRoom = (role: keyof typeof ROLES): boolean =>
    lag <= (picksWords && role === 'distant' ? MARGIN_AMONG_WORDS : ROLES[role].margin) &&
    readings.filter((other) => other.role === role).length < ROLES[role].most;
  const moreFixed = fixedWords.length - best.fixedWords.length;
  if (hasRoom('close')) return 'close';
  if (moreFixed < 0 && hasRoom('deriving')) return 'deriving';
  return moreFixed <= 0 && hasRoom('distant') ? 'distant' : null;
}

const lettersOf = (path: string): string => plainWordsOf(path).join('').toLowerCase();

export function doubtsOf(readings: readonly Reading[], evidence: Evidence): Answer<number>['doubts'] {
  const [best, ...rivals] = readings as [Reading, ...Reading[]];
  const known = new Set(evidence.changes.map(({ file }) => shapeOf(baseName(file.path))));
  // A pattern that sees folders, and a form that sees the whole stem, may drop a subtitle's language.
  const keepsLanguages = evidence.changes.every(({ file, wanted }) => innerOf(file.path, file.isFolder) === innerOf(wanted, file.isFolder));
  const replaced = evidence.wordsReplacedBy(best.fixedWords);
  return evidence.question.files.flatMap(({ path }, file) => {
    const chosen = best.paths[file] ?? path;
    const heard: string[] = [chosen];
    const others = rivals.flatMap(({ paths, role }) => {
      const other = paths[file] ?? path;
      if (other === chosen) return [];
      const matters = other !== path && chosen !== path && !heard.some((answer) => lettersOf(answer) === lettersOf(other));
      if (role !== 'close' && !(matters && (role === 'deriving' || !known.has(shapeOf(baseName(path)))))) return [];
      heard.push(other);
      return other;
    });
    const language = keepsLanguages && mediaKindOf(path) === 'subtitle' ? innerOf(path, false) : '';
    if (!chosen.toLowerCase().includes(language.toLowerCase())) others.push(chosen.replace(/(?=\.[^./]+$)/, () => language));
    // The fixed text may stand for a word by a table that only the person knows, and this name has another word.
    if (others.length === 0 && chosen !== path && replaced.some((word) => !holds(baseName(path), word))) others.push(path);
    return others.length === 0 ? [] : { file, answers: unique([chosen, ...others]) };
  });
}
