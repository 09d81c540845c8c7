import { visitRegExpAST, type AST } from '@eslint-community/regexpp';
import { escapeUnit } from '../text/escapes';
import { formsOf } from '../text/loose';

/** The pattern's source, in which each quote, hyphen and space stands for all its forms. The ends of a range stay as they are. */
export function loosened(tree: AST.Pattern): string {
  let [source, done] = ['', 0];
  visitRegExpAST(tree, {
    onCharacterEnter({ value, parent, start, end }) {
      const forms = parent.type === 'CharacterClassRange' ? undefined : formsOf(String.fromCodePoint(value));
      if (!forms) return;
      const members = [...forms].map(escapeUnit).join('');
      source += tree.raw.slice(done, start) + (parent.type === 'CharacterClass' ? members : `[${members}]`);
      done = end;
    },
  });
  return source + tree.raw.slice(done);
}
