/** Lines that a person typed, as changes among those of the rules. */
import { sharedEnd, sharedStart } from '#shared/compare';
import type { TextLine } from '#shared/protocol/lines';
import type { ByteSource } from '../../system/io/bytes';
import { markLength, type Codec } from '../text/codec';
import { LineFinder } from '../text/line-finder';
import { changeIdAt, PatchCursor } from './reader';
import type { PatchWriter } from './writer';

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{M}\p{N}]+|[^]/gu) ?? [];

/** From the first word that differs to the last, so that all other bytes of the line stay. `id` is what a patch gives that change. */
export function typedChange({ place, text }: TextLine, codec: Codec): { id: number; offset: number; removed: number; inserted: string } {
  const [before, after] = [wordsOf(place.was), wordsOf(text)];
  const head = sharedStart(before, after);
  const tail = sharedEnd(before, after, head);
  const offset = place.start + codec.byteLength(before.slice(0, head).join(''));
  const removed = codec.byteLength(before.slice(head, before.length - tail).join(''));
  return { id: changeIdAt(offset, removed), offset, removed, inserted: after.slice(head, after.length - tail).join('') };
}

/** A typed line in the bytes of its file. */
export interface EncodedLine {
  start: number;
  end: number;
  offset: number;
  removed: number;
  inserted: Buffer;
}

/** Null unless the file holds the old line in that place. Throws a `FileProblem` for a character that the encoding lacks. */
export function encodeLine(line: TextLine, source: ByteSource, codec: Codec, finder: LineFinder): EncodedLine | null {
  const { start, was } = line.place;
  const end = finder.endFrom(start);
  if (codec.decode(source.read(start, end - start)) !== was || codec.byteLength(was) !== end - start) return null;
  const { offset, removed, inserted } = typedChange(line, codec);
  const ending = (): string => {
    // A last line without an ending takes that of the first.
    const at = finder.startAfter(end) === Infinity ? finder.endFrom(0) : end;
    const next = finder.startAfter(at);
    return next === Infinity ? '\n' : codec.decode(source.read(at, next - at));
  };
  return { start, end, offset, removed, inserted: codec.encode(inserted.replace(/\r\n?|\n/g, ending)) };
}

/** A change of the line's ending alone does not touch it, unless it takes out an empty line. */
function touches({ offset, removed, insertedLength }: PatchCursor, { start, end }: EncodedLine): boolean {
  if (removed === 0) return offset >= start && offset <= end;
  return (offset < end && offset + removed > start) || (start === end && offset === start && insertedLength === 0);
}

/** Writes a patch in which each typed line takes the place of the changes that touch it. The lines are in order. */
export function writeWithLines(patch: ByteSource, lines: readonly EncodedLine[], write: PatchWriter['add']): void {
  let next = 0;
  const writeLinesBefore = (cursor: PatchCursor | null): void => {
    for (let line = lines[next]; line && (!cursor || (line.end <= cursor.offset && !touches(cursor, line))); line = lines[++next]) {
      write(line.offset, line.removed, line.inserted);
    }
  };
  for (const cursor = new PatchCursor(patch); cursor.next();) {
    writeLinesBefore(cursor);
    const line = lines[next];
    if (!line || !touches(cursor, line)) write(cursor.offset, cursor.removed, cursor.inserted.read(0, Infinity));
  }
  writeLinesBefore(null);
}

/** Where each of these texts stands as a whole line. */
export function findLines(source: ByteSource, codec: Codec, texts: readonly string[]): Map<string, { number: number; start: number }[]> {
  const found = new Map(texts.map((text): [string, { number: number; start: number }[]] => [text, []]));
  const finder = new LineFinder(source, codec);
  for (let start = markLength(source.read(0, 4), codec), number = 1; start < source.size; number++) {
    const end = finder.endFrom(start);
    found.get(codec.decode(source.read(start, end - start)))?.push({ number, start });
    start = finder.startAfter(end);
  }
  return found;
}
