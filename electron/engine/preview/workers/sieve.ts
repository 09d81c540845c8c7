import { isUtf8 } from 'node:buffer';
import type { ContentProgram, SplitProgram } from '#shared/rules/core/types';
import { BLOCK_BYTES, fill } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import type { EncodingChoice } from '../../formats/text/detect';
import { needleFinder, rowSearch, type NeedleFinder } from '../../formats/text/needles';
import { mayNotBeText, OVERLAP_BYTES } from '../../formats/text/not-text';
import { NO_NEEDLE, UNCHANGED, type ContentResult } from './content-result';

type Search = (bytes: Buffer) => boolean;

const mayBeUtf16 = (start: Buffer): boolean => (start[0] ?? 0) >= 0xfe;

/** Passes over the files whose bytes show that the rules cannot match them. */
export class Sieve {
  readonly finder: NeedleFinder | null;
  /** Each with the result of a file in which it finds nothing. */
  private readonly searches: [Search, ContentResult][] = [];
  /** ASCII has the same bytes in every encoding that can be guessed, UTF-16 aside. */
  private readonly onlyAscii: boolean;
  /** No needle, row or escape takes more bytes. */
  private readonly longestBytes: number;

  constructor(program: ContentProgram | SplitProgram) {
    const { needles = null, row = null, beyondAscii = true } = 'needles' in program ? program : {};
    const [finder, findRow] = [needleFinder(needles), rowSearch(row)];
    const texts = needles?.anyOf ?? [];
    this.finder = finder;
    if (finder) this.searches.push([(bytes) => finder(bytes)(0) >= 0, NO_NEEDLE]);
    if (findRow) this.searches.push([findRow, UNCHANGED]);
    this.onlyAscii = !beyondAscii && !/[^\0-\x7f]/.test(texts.join(''));
    this.longestBytes = texts.reduce((longest, { length }) => Math.max(longest, 3 * length), Math.max(OVERLAP_BYTES, row?.length ?? 0));
  }

  /** Null where the rules must see the file. */
  judge(whole: Buffer, choice: EncodingChoice): ContentResult | null {
    for (const [search, result] of this.searches) if (this.lacks(search, whole, choice)) return result;
    return null;
  }

  /** The same for a file of any size, which is read into `room` until something is found. */
  judgeInBlocks(fd: number, room: Buffer, { fallback, forced }: EncodingChoice): ContentResult | null {
    const [search, result] = this.searches[0] ?? [];
    if (!search || !result || forced || fallback || !this.onlyAscii || this.longestBytes > BLOCK_BYTES / 2) return null;
    for (let position = 0; ; position += BLOCK_BYTES - this.longestBytes) {
      const block = room.subarray(0, fill(realDisk, fd, room.subarray(0, BLOCK_BYTES), position));
      if ((position === 0 && mayBeUtf16(block)) || mayNotBeText(block, position === 0) || search(block)) return null;
      if (block.length < BLOCK_BYTES) return result;
    }
  }

  private lacks(search: Search, bytes: Buffer, { fallback, forced }: EncodingChoice): boolean {
    if (forced || mayBeUtf16(bytes) || mayNotBeText(bytes) || search(bytes)) return false;
    return (this.onlyAscii && !fallback) || isUtf8(bytes);
  }
}
