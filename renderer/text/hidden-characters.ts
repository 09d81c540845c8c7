/** Controls, marks that turn the text's direction, characters of no width, and bytes that are not UTF-8. Joiners stay: emoji and Persian need them. */
const HIDDEN = /([\0-\x1f\x7f-\x9f\u00ad\u061c\u200b\u200e\u200f\u2028-\u202e\u2060\u2066-\u2069\ufeff\ud800-\udfff])/u;
const HIDDEN_OR_SPACE = new RegExp(`(${HIDDEN.source.slice(1, -1)}|\\p{Zs})`, 'u');
const NAMES: Record<string, string> = { '\n': 'LF', '\r': 'CR', '\t': 'TAB', '\0': 'NUL', '\x1b': 'ESC', '\u00a0': 'NBSP' };

/** Plain text stands at the even places, and one hidden character at each odd one. */
export const splitAtHidden = (text: string, spacesToo: boolean): string[] => text.split(spacesToo ? HIDDEN_OR_SPACE : HIDDEN);

export function nameOfHidden(character: string): string {
  const code = character.charCodeAt(0);
  const hex = code.toString(16).toUpperCase().padStart(4, '0');
  return NAMES[character] ?? (code >= 0xdc80 && code <= 0xdcff ? `\\x${hex.slice(2)}` : `U+${hex}`);
}

/** For tooltips and labels, which take no markup. */
export const spellOut = (text: string): string =>
  splitAtHidden(text, false)
    .map((part, index) => (index % 2 === 0 ? part : `‹${nameOfHidden(part)}›`))
    .join('');
