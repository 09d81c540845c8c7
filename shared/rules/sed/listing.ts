const ESCAPES: Record<string, string> = {
  '\\': '\\\\',
  '\x07': '\\a',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\v': '\\v',
};

function utf8Bytes(character: string): number[] {
  const code = character.codePointAt(0) ?? 0;
  // A lone surrogate stands for a byte that is not UTF-8.
  if (code < 0x80 || /\p{Cs}/u.test(character)) return [code & 0xff];
  return encodeURIComponent(character)
    .split('%')
    .slice(1)
    .map((hex) => parseInt(hex, 16));
}

function spell(character: string): string[] {
  const plain = ESCAPES[character] ?? (character >= ' ' && character <= '~' ? character : null);
  return plain ? [plain] : utf8Bytes(character).map((byte) => `\\${byte.toString(8).padStart(3, '0')}`);
}

/** Prints the output of `l`: every character made visible, in lines of `width`. A width of 0 never wraps. */
export function printListing(text: string, width: number, print: (line: string) => void): void {
  let line = '';
  for (const character of text) {
    for (const unit of spell(character)) {
      if (width > 0 && line.length + unit.length >= width) {
        print(`${line}\\\n`);
        line = '';
      }
      line += unit;
    }
  }
  print(`${line}$\n`);
}
