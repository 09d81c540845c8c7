import { visitRegExpAST, type AST } from '@eslint-community/regexpp';

const ONE_CHARACTER = ['Character', 'CharacterClass', 'CharacterSet'];

function takesAnyCharacter({ alternatives }: AST.Group | AST.CapturingGroup): boolean {
  if (!alternatives.every(({ elements }) => elements.length === 1 && ONE_CHARACTER.includes(elements[0]?.type ?? ''))) return false;
  const choices = alternatives.map(({ raw }) => raw);
  if (choices.includes('[^\\n]')) return choices.some((choice) => new RegExp(choice, 'u').test('\n'));
  return choices.includes('\\s') && choices.includes('\\S');
}

/**
 * `(.|\n)*` is how many people write "anything", and V8 keeps a way back for each character that it takes, until it runs out of room.
 * This writes it as `[^]*`, with the same groups.
 */
export function withPlainRepeats(source: string, tree: AST.Pattern): string {
  let [result, done] = ['', 0];
  visitRegExpAST(tree, {
    onQuantifierEnter({ element, min, max, greedy, start, end }) {
      if (max !== Infinity || min > 1 || (element.type !== 'Group' && element.type !== 'CapturingGroup') || !takesAnyCharacter(element))
        return;
      const lazy = greedy ? '' : '?';
      const lastRound = `${source.slice(element.start, element.alternatives[0]?.start)}[^])`;
      result += `${source.slice(done, start)}(?:[^]*${lazy}${lastRound})${min === 0 ? `?${lazy}` : ''}`;
      done = end;
    },
  });
  return result + source.slice(done);
}
