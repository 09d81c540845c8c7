import { composeLetters, hasMarks } from '../text/accents';
import { compilePattern, type Dialect } from '../pattern/pattern';
import { escapeCharacter } from '../pattern/character-class';
import type { Rewriter } from '../core/primitives';
import type { Template } from '../template/render';
import { substitution } from './substitute';

/** Keeps the pattern within the length that one may have. */
const MAX_LISTED_CHARACTERS = 10_000;

/** sed's `y`, as a substitution of each run of characters that change. */
export function transliteration(characters: ReadonlyMap<string, string>, dialect: Dialect): Rewriter {
  const asStored = dialect !== 'modern' || [...characters.keys()].some(hasMarks);
  const changing = [...characters].filter(([from, to]) => from !== to).map(([from]) => escapeCharacter(from));
  const pattern = compilePattern(changing.length > MAX_LISTED_CHARACTERS ? '[^]' : `[${changing.join('')}]+`, {
    dialect: 'modern',
    asStored,
  });
  const render: Template['render'] = ({ 0: run = '' }) => {
    let result = '';
    for (const character of asStored ? run : composeLetters(run)) result += characters.get(character) ?? character;
    return result;
  };
  const results = [...characters.values()];
  return substitution(pattern, { constant: null, addsLines: results.includes('\n'), rawEndings: results.includes('\r'), render });
}
