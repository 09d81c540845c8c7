/** What is said of a value that a file lacks. */
import type { Note } from '../../plan/notes';
import { tokenNamed, tokens, type Token } from './tokens';

/** For the command line, where the way out is syntax. */
export const missingMessage = ({ name, label }: Token): string =>
  name === 'taken'
    ? 'It has no date taken. Leave it as it is, or use its modified date, as in ${taken|or:mtime}.'
    : `It has no ${name} (${label}). Skip the file, or give a default, as in \${${name}|default:unknown}.`;

/** A paper's note may begin with why the value is missing. */
export function missingToken(note: Note | null): Token | undefined {
  if (note?.code !== 'missing-metadata') return undefined;
  const field = tokenNamed(/\$\{(doc\.field:.*)\|default:unknown\}\.$/.exec(note.message)?.[1] ?? '');
  return field ?? tokens.find((token) => note.message.endsWith(missingMessage(token)));
}

/** A label inside a sentence: `Artist` is lowered, `ISO` is not. */
export const inSentence = (label: string): string => label.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase());

/** A note's sentence for the window, where the ways out are buttons. */
export function inPlainWords(note: Note): string {
  if (note.code === 'no-text') return note.message.replace(' (--ocr)', '');
  const token = missingToken(note);
  if (token?.group === 'Episode') return 'Its name and its folders do not tell which episode of which show it is.';
  if (token?.needs === 'album') return 'Its tags, or the songs beside it, do not tell which album it belongs to.';
  return token ? note.message.replace(missingMessage(token), () => `It has no ${inSentence(token.label)}.`) : note.message;
}
