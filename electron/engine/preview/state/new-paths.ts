const WHOLE = -1;

/**
 * What the rules make of each name, by the entry's id: undefined until they have seen it, null if the name stays.
 * A path stays inside the text that its batch came in, since a string for each would keep the garbage collector busy at every keystroke.
 */
export class NewPaths {
  private readonly texts: (string | null | undefined)[] = [];
  private readonly starts: number[] = [];

  clear(): void {
    this.texts.length = 0;
    this.starts.length = 0;
  }

  has(id: number): boolean {
    return this.texts[id] !== undefined;
  }

  get(id: number): string | null | undefined {
    const text = this.texts[id];
    const start = this.starts[id] ?? WHOLE;
    return text && start !== WHOLE ? text.slice(start, text.indexOf('\0', start)) : text;
  }

  /** With `start`, the path is the part of the text from there up to the next NUL. */
  set(id: number, text: string | null, start = WHOLE): void {
    // Without holes, the arrays stay plain ones in V8.
    while (this.texts.length < id) {
      this.texts.push(undefined);
      this.starts.push(WHOLE);
    }
    this.texts[id] = text;
    this.starts[id] = start;
  }
}
