import { visitRegExpAST, type AST } from '@eslint-community/regexpp';

const ONE_CHARACTER = ['Character', 'CharacterClass', 'CharacterSet'];

function takesAnyCharacter({ alternatives }: AST.Group | AST.CapturingGroup): boolean {
  if (!alternatives.every(({ elements }) => elements.length === 1 && ONE_CHARACTER.includes(elements[0]?.type ?? ''))) return false;
  const choices = alternatives.map(({ raw }) => raw);
  if (choices.includes('[^\\n]')) return choices.some((choice) => new RegExp(choice, 'u').test('\n'));
  return choices.includes('\\s') && choices.includes('\\S');
}

const ANY_CLASSES = ['[^]', '[\\s\\S]', '[\\S\\s]'];
const ONE_UNIT = '[\\0-\\ud7ff\\ue000-\\uffff]';
const OTHER = '[^\\0-\\ud7ff\\ue000-\\uffff]';

const STRIDE = 64;

/** A lazy repeat of single code units needs no way back. A greedy one needs one for each round, so it takes long strides. */
function anyText(lazy: string): string {
  const units = lazy ? `${ONE_UNIT}*?` : `(?:${ONE_UNIT.repeat(STRIDE)})*${ONE_UNIT}{0,${STRIDE - 1}}`;
  return `${units}(?:${OTHER}${units})*${lazy}`;
}

export const mayRepeatAnything = (source: string): boolean => source.includes('|') || ANY_CLASSES.some((any) => source.includes(any));

/**
 * `(.|\n)*` and `[\s\S]*` mean "anything", and V8 keeps a way back for each character that they take, until it runs out of room.
 * This writes them so that it need not, with the same groups.
 */
export function withPlainRepeats(source: string, tree: AST.Pattern): string {
  let [result, done] = ['', 0];
  visitRegExpAST(tree, {
    onQuantifierEnter({ element, min, max, greedy, start, end }) {
      const isGroup = element.type === 'Group' || element.type === 'CapturingGroup';
      if (max !== Infinity || min > 1 || !(isGroup ? takesAnyCharacter(element) : ANY_CLASSES.includes(element.raw))) return;
      const lazy = greedy ? '' : '?';
      const lastRound = isGroup ? `${source.slice(element.start, element.alternatives[0]?.start)}[^])` : '[^]';
      result += `${source.slice(done, start)}(?:${anyText(lazy)}${lastRound})${min === 0 ? `?${lazy}` : ''}`;
      done = end;
    },
  });
  return result + source.slice(done);
}
