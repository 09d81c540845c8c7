/** Text that has come in and has not yet been reported on. */
export class TextQueue {
  private current = '';
  private at = 0;
  private waiting: string[] = [];
  private nextWaiting = 0;

  push(text: string): void {
    if (text !== '') this.waiting.push(text);
  }

  skip(length: number): void {
    this.at += length;
    while (this.at > this.current.length) this.advance();
  }

  take(length: number): string {
    let text = this.current.slice(this.at, this.at + length);
    this.at += length;
    while (this.at > this.current.length) {
      this.advance();
      text += this.current.slice(0, this.at);
    }
    return text;
  }

  /** The last few units that were taken or skipped, as far as they lie in one pushed text. */
  behind(length: number): string {
    return this.current.slice(Math.max(0, this.at - length), this.at);
  }

  /** The rest of the pushed text that comes next. */
  ahead(): string {
    return this.at < this.current.length ? this.current.slice(this.at) : (this.waiting[this.nextWaiting] ?? '');
  }

  private advance(): void {
    const next = this.waiting[this.nextWaiting++];
    if (next === undefined) throw new Error('A rule reported on more text than it was given.');
    this.at -= this.current.length;
    this.current = next;
    if (this.nextWaiting * 2 < this.waiting.length) return;
    this.waiting = this.waiting.slice(this.nextWaiting);
    this.nextWaiting = 0;
  }
}
