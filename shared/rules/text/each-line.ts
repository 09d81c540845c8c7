/** Visits each line of a text without its ending, which is LF, CRLF, CR or, for the last line, nothing. */
export function eachLine(text: string, visit: (line: string, ending: string) => void): void {
  let lineFeed = -1;
  let carriageReturn = -1;
  const next = (sign: string, from: number): number => (text.indexOf(sign, from) + 1 || text.length + 1) - 1;
  for (let start = 0; start < text.length;) {
    if (lineFeed < start) lineFeed = next('\n', start);
    if (carriageReturn < start) carriageReturn = next('\r', start);
    const end = Math.min(lineFeed, carriageReturn);
    const ending = end === text.length ? '' : end === lineFeed ? '\n' : text[end + 1] === '\n' ? '\r\n' : '\r';
    visit(text.slice(start, end), ending);
    start = end + ending.length;
  }
}
