/** Controls, marks that turn text round, the byte-order mark, and bytes that are not UTF-8. */
const UNSAFE = /[\p{Cc}\p{Cs}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu;
const PLAIN = /^[\t -~]*$/;
const NAMED: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0);
  const isByte = code < 0x80 || (code >= 0xdc80 && code <= 0xdcff);
  return NAMED[character] ?? (isByte ? `\\x${(code & 0xff).toString(16).padStart(2, '0')}` : `\\u${code.toString(16).padStart(4, '0')}`);
}

/** Users' text, made unable to move the cursor or recolour a terminal. `kept` are the controls to leave alone. */
export const visible = (text: string, kept = ''): string =>
  PLAIN.test(text) && (kept.includes('\t') || !text.includes('\t'))
    ? text
    : text.replace(UNSAFE, (found) => (kept.includes(found) ? found : escapeCharacter(found)));

const STYLES = { bold: [1, 22], dim: [2, 22], inverse: [7, 27], red: [31, 39], green: [32, 39], yellow: [33, 39] } as const;

export type Paint = (style: keyof typeof STYLES, text: string) => string;

export function painterFor(isTerminal: boolean, env: NodeJS.ProcessEnv = process.env): Paint {
  const forced = env['FORCE_COLOR'] === undefined ? null : !['0', 'false'].includes(env['FORCE_COLOR']);
  if (env['NO_COLOR'] || !(forced ?? (isTerminal && env['TERM'] !== 'dumb'))) return (_style, text) => text;
  return (style, text) => (text === '' ? '' : `\x1b[${STYLES[style][0]}m${text}\x1b[${STYLES[style][1]}m`);
}
