/** How near a name is to an example, and the globs that could tell names like one example from the rest. */
import { baseName, parentOf, splitName } from '../../plan/names';
import type { RuleFile } from '../core/types';
import { extensionOf } from './evidence';
import { editDistance, hasLetter, isNumber, isPunctuation, shapeOf, unique, wordsOf } from './words';

const escaped = (text: string): string => text.replace(/[\\*?[\]{},!+@]/g, '\\$&');
const partsOf = ({ path, isFolder }: RuleFile): { stem: string; ext: string } => splitName(baseName(path), isFolder);

/** All of a name that its distance from an example depends on, so that most names need no reckoning of their own. */
interface Look {
  shape: string;
  /** With the length of each number. */
  digits: string;
  ext: string;
  /** Those of the examples' words that it has. */
  words: string[];
}

export function lookOf(file: RuleFile, telling: ReadonlySet<string>): Look {
  const { stem } = partsOf(file);
  const words = wordsOf(stem).filter((word) => telling.has(word));
  return { shape: shapeOf(stem), digits: stem.replace(/\d/g, '9').replace(/\D+/g, ' '), ext: extensionOf(file), words };
}

export const distance = (name: Look, example: Look): number =>
  editDistance(name.shape, example.shape) +
  (name.digits === example.digits ? 0 : 0.25) +
  (name.ext === example.ext ? 0 : 8) -
  (example.words.some((word) => name.words.includes(word)) ? 0.5 : 0);

/** The plainest first. */
export function globsLike(file: RuleFile): string[] {
  const { stem, ext } = partsOf(file);
  const ending = ext === '' ? '' : `.${escaped(ext)}`;
  const words = wordsOf(stem);
  const outline = (write: (word: string) => string): string =>
    words
      .map((word) => (isPunctuation(word) ? escaped(word) : write(word)))
      .join('')
      .replace(/(?<!\\)\*+/g, '*');
  const marks = unique(words.filter((word) => !isNumber(word))).map(escaped);
  const [first = '', last = ''] = [words[0], words.at(-1)];
  const globs = [
    `*${ending}`,
    isNumber(first) ? '[0-9]*' : `${escaped(first)}*`,
    ...(isNumber(first) ? [] : ['[^0-9]*']),
    ...marks.filter((mark) => mark.length > 1 || !hasLetter(mark)).map((mark) => `*${mark}*${mark === '.' ? ending : ''}`),
    isNumber(last)
      ? `*[0-9]${ending}`
      : `*${escaped(
          words
            .slice(-2)
            .join('')
            .replace(/^[\p{L}\d]+(?=.)/u, ''),
        )}${ending}`,
    '*[0-9]*',
    outline(() => '*') + ending,
    outline((word) => (isNumber(word) ? '?'.repeat(word.length) : '*')) + ending,
    outline((word) => (isNumber(word) ? '[0-9]'.repeat(word.length) : '*')) + ending,
    '?'.repeat(stem.length) + ending,
    ...(file.path.includes('/') ? [`${escaped(parentOf(file.path)).replace(/\/?$/, '/')}*`] : []),
  ];
  return unique(globs).filter((glob) => glob === glob.trim());
}
