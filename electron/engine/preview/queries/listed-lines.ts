/** The lines of one file that the list of matches holds: how many, which ones a search finds, and their text. */
import { inAnyCase } from '#shared/plan/names';
import { CHANGED_SINCE_PREVIEW } from '#shared/plan/problems';
import { UserError } from '#shared/user-error';
import { bookmarkOf, changedLines, countChangedLines } from '../../formats/patch/changed-lines';
import type { Bookmark, ChangedLine, LineChange, PatchedText } from '../../formats/patch/changed-lines';
import { codecFor, markLength, utf8 } from '../../formats/text/codec';
import { withFileToRead } from '../../system/contents/file-to-read';
import { problemOf } from '../../system/errors';
import { withStored, type ByteSource } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import { pathOf, type Entry } from '../scan/entry';
import type { EditedFile } from '../workers/content-result';
import { isAsPreviewed } from './as-previewed';

const LINES_BETWEEN_BOOKMARKS = 256;
const READ_AROUND_BYTES = 256 * 1024;

/** What has been learnt of a file's lines. It is kept for as long as the result of the rules is. */
interface Known {
  count?: number;
  bookmarks: Bookmark[];
  found?: { search: string; lines: number[] };
}

const known = new WeakMap<EditedFile, Known>();

function knownOf(file: EditedFile): Known {
  const facts = known.get(file) ?? { bookmarks: [] };
  known.set(file, facts);
  return facts;
}

/** Serves many small reads from one large one. No later read overwrites an earlier one's bytes, since two readers take turns on it. */
function buffered(open: () => ByteSource): ByteSource {
  const { size } = open();
  let [bytes, bytesAt]: [Buffer, number] = [Buffer.alloc(0), 0];
  return {
    size,
    read(offset, length) {
      if (offset < bytesAt || Math.min(offset + length, size) > bytesAt + bytes.length) {
        bytesAt = Math.max(0, offset - READ_AROUND_BYTES);
        bytes = open().read(bytesAt, length + 2 * READ_AROUND_BYTES);
      }
      return bytes.subarray(offset - bytesAt, offset - bytesAt + length);
    },
  };
}

export class OpenLines {
  constructor(
    private readonly text: PatchedText,
    private readonly bookmarks: Bookmark[],
  ) {}

  count(): number {
    return countChangedLines(this.text);
  }

  /** The lines at these places among the file's listed lines, in rising order; all of them for null. */
  *at(places: readonly number[] | null): Generator<ChangedLine> {
    const { bookmarks } = this;
    const nearest = Math.max(0, Math.min(bookmarks.length - 1, Math.floor((places?.[0] ?? 0) / LINES_BETWEEN_BOOKMARKS)));
    let [place, given] = [nearest * LINES_BETWEEN_BOOKMARKS, 0];
    for (const line of changedLines(this.text, bookmarks[nearest])) {
      if (place === bookmarks.length * LINES_BETWEEN_BOOKMARKS) bookmarks.push(bookmarkOf(line));
      if (!places || places[given] === place) {
        yield line;
        if (++given === places?.length) return;
      }
      place++;
    }
  }

  oldText(from: number, to: number): string {
    return to > from ? this.text.codec.decode(this.text.original.read(from, to - from)) : '';
  }

  newText({ insertedAt, insertedLength }: LineChange, maxBytes = Infinity): string {
    return this.text.codec.decode(this.text.patch.read(insertedAt, Math.min(insertedLength, maxBytes)));
  }

  /** Whether the change only marks a match. */
  isKept({ offset, removed, insertedAt, insertedLength }: LineChange): boolean {
    const { original, patch } = this.text;
    return removed === insertedLength && original.read(offset, removed).equals(patch.read(insertedAt, insertedLength));
  }

  /** The line with the chosen ones of the changes that lie within it. */
  withChanges({ start, end, changes }: ChangedLine, isChosen: (change: LineChange) => boolean): string {
    let [text, reached] = ['', start];
    for (const change of changes) {
      if (change.offset < start || change.offset + change.removed > end || !isChosen(change)) continue;
      text += this.oldText(reached, change.offset) + this.newText(change);
      reached = change.offset + change.removed;
    }
    return (text + this.oldText(reached, end)).replace(/\r\n?/g, '\n');
  }
}

/** Throws a `UserError` that says why the lines cannot be read. */
export async function withLines<Result>(entry: Entry, file: EditedFile, use: (lines: OpenLines) => Result): Promise<Result> {
  const codec = await codecFor(file.encoding);
  const { bookmarks } = knownOf(file);
  try {
    if (file.convertedTo) throw new UserError(`All of it is converted to ${file.convertedTo}.`);
    return withStored(realDisk, (open) => {
      const patch = buffered(() => open(file.shown?.patch ?? file.typed?.listed ?? file.patch));
      const { shown } = file;
      if (shown) return use(new OpenLines({ original: buffered(() => open(shown.text)), patch, codec: utf8, markBytes: 0 }, bookmarks));
      return withFileToRead(pathOf(entry), (opened) => {
        const original = buffered(() => opened.source());
        if (!isAsPreviewed(file, original, opened.stats)) throw new UserError(CHANGED_SINCE_PREVIEW.message);
        const markBytes = markLength(original.read(0, 4), codec);
        return use(new OpenLines({ original, patch, codec, markBytes }, bookmarks));
      });
    });
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(problemOf(error).message);
  }
}

/** Null where the file must be read to tell. */
export const knownLineCount = (file: EditedFile): number | null =>
  (file.typed?.listedCount ?? file.changeCount) === 1 ? 1 : (file.lineCount ?? known.get(file)?.count ?? null);

/** A file that cannot be read gets one row, to say so. */
export async function countLines(entry: Entry, file: EditedFile): Promise<number> {
  return (knownOf(file).count = await withLines(entry, file, (lines) => lines.count()).catch(() => 1));
}

/** The places of the lines that hold a text, before the batch or after it. */
export async function searchLines(entry: Entry, file: EditedFile, search: string): Promise<number[]> {
  const facts = knownOf(file);
  if (facts.found?.search === search) return facts.found.lines;
  const wanted = inAnyCase(search);
  const holds = (text: string): boolean => inAnyCase(text).includes(wanted);
  const lines = await withLines(entry, file, (open) => {
    const places: number[] = [];
    let place = 0;
    for (const line of open.at(null)) {
      if (holds(open.oldText(line.start, line.end)) || holds(open.withChanges(line, () => true))) places.push(place);
      place++;
    }
    return places;
  }).catch(() => []);
  facts.found = { search, lines };
  return lines;
}
