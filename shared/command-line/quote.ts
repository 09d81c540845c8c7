const BARE_WORD = /^[\w@%+:,./-][\w@%+=:,./-]*$/;
/** What would not survive being pasted into a terminal: controls but the newline, and bytes that are not UTF-8. */
const UNTYPABLE = /((?:[^\P{Cc}\n]|[\udc80-\udcff])+)/u;

function octalEscapes(text: string): string {
  const bytes = [...text].flatMap((character) => {
    const code = character.charCodeAt(0);
    return code >= 0x80 && code <= 0x9f ? [0xc2, code] : [code & 0xff];
  });
  return bytes.map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
}

/** One word for sh, bash and zsh. */
export function quotePosix(word: string): string {
  if (BARE_WORD.test(word)) return word;
  const parts = word.split(UNTYPABLE).map((part, index) => {
    if (index % 2 === 1) return `"$(printf '${octalEscapes(part)}')"`;
    return part && `'${part.replaceAll("'", "'\\''")}'`;
  });
  return parts.join('') || "''";
}

/** PowerShell takes curly single quotes for straight ones. */
export const quotePowerShell = (word: string): string => `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
