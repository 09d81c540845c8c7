/** Combining marks belong to their word here; the usual case libraries drop them, which ruins Hindi and decomposed accents. */
const CASE_CHANGE = /(?<=[\p{Ll}\p{N}]\p{M}*)(?=\p{Lu})|(?<=\p{Lu}\p{M}*)(?=\p{Lu}\p{M}*\p{Ll})/gu;
const WORD = /[\p{L}\p{M}\p{N}\p{Cs}]+/gu;

/** `parseHTMLFile`, `parse_html_file` and `Parse html file` have the same three words. */
export const splitWords = (text: string): string[] =>
  text
    .replace(/(?<=\p{L})['’](?=\p{L})/gu, '')
    .replace(CASE_CHANGE, ' ')
    .match(WORD) ?? [];

export const lower = (text: string): string => text.toLowerCase();
export const upper = (text: string): string => text.toUpperCase();
export const capitalise = (text: string): string => text.replace(/^./su, upper);
const proper = (word: string): string => capitalise(lower(word));

export const titleCase = (text: string): string => text.replace(/[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}]|['’](?=\p{L}))*/gu, proper);
export const sentenceCase = (text: string): string => lower(text).replace(/\p{L}/u, upper);

type Spell = (word: string) => string;
const style =
  (first: Spell, rest: Spell, separator: string) =>
  (words: string[]): string =>
    words.map((word, index) => (index === 0 ? first : rest)(word)).join(separator);

/** Ways to join words. Where two give the same for one word, the earlier is the likelier. */
export const wordStyles = {
  camel: style(lower, proper, ''),
  pascal: style(proper, proper, ''),
  constant: style(upper, upper, '_'),
  snake: style(lower, lower, '_'),
  kebab: style(lower, lower, '-'),
  upperKebab: style(upper, upper, '-'),
  train: style(proper, proper, '-'),
  properSnake: style(proper, proper, '_'),
  spaced: style(lower, lower, ' '),
  sentence: style(proper, lower, ' '),
  title: style(proper, proper, ' '),
  shouted: style(upper, upper, ' '),
};
