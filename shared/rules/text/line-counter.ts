/** Finds the line of an offset in a text that comes in pieces. Offsets must not go back, nor lie before the last piece. */
export class LineCounter {
  private readonly ending = /\r\n?|\n/g;
  private piece = '';
  private pieceStart = 0;
  private line = 1;
  /** Where in the piece the next line begins. */
  private nextLine = Infinity;

  add(piece: string): void {
    if (piece === '') return;
    this.at(this.pieceStart + this.piece.length);
    this.ending.lastIndex = this.piece.endsWith('\r') && piece.startsWith('\n') ? 1 : 0;
    this.pieceStart += this.piece.length;
    this.piece = piece;
    this.findNextLine();
  }

  at(offset: number): number {
    for (; this.nextLine <= offset - this.pieceStart; this.findNextLine()) this.line++;
    return this.line;
  }

  private findNextLine(): void {
    this.nextLine = this.ending.test(this.piece) ? this.ending.lastIndex : Infinity;
  }
}
