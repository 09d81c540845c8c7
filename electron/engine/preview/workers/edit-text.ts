import { MAX_GROWTH_BYTES, MAX_GROWTH_FACTOR } from '#shared/limits';
import { growsWithoutBound } from '#shared/rules/core/errors';
import type { ContentProgram, EditSink, RuleFile, SplitProgram } from '#shared/rules/core/types';
import { ByteOffsets } from '../../formats/patch/byte-offsets';
import { countChangedLines } from '../../formats/patch/changed-lines';
import { PatchWriter, type Spool } from '../../formats/patch/writer';
import { asBuffer, blocksOf, hashOf, memorySource } from '../../system/io/bytes';
import type { RunningHash } from '../../system/io/side-hash';
import type { NeedleFinder } from '../../formats/text/needles';
import type { Patch } from './content-result';
import { feedText, type OpenText } from './feed-text';

class PatchSink implements EditSink {
  private lastText = '';
  private lastBytes: Buffer = Buffer.alloc(0);

  constructor(
    private readonly text: OpenText,
    private readonly offsets: ByteOffsets,
    private readonly writer: PatchWriter,
  ) {}

  keep(length: number): void {
    this.offsets.advance(length);
  }

  change(length: number, inserted: string): void {
    const start = this.offsets.offset;
    const end = this.offsets.advance(length);
    if (inserted !== this.lastText) {
      this.lastBytes = this.text.codec.encode(inserted);
      this.lastText = inserted;
    }
    this.writer.add(start, end - start, this.lastBytes);
    if (this.writer.growth > MAX_GROWTH_BYTES + MAX_GROWTH_FACTOR * end) throw growsWithoutBound();
    if (length > 0) this.text.heartbeat.beat();
  }
}

export interface EditJob {
  program: ContentProgram;
  spool: Spool;
  finder: NeedleFinder | null;
  /** Takes the very bytes that the rule sees, even if the file changes meanwhile. A file in memory needs none until it is known to change. */
  hash: RunningHash | null;
  /** Sees all the lines, some at a time, so that a check need not read them again. */
  onLines?: (bytes: Buffer) => void;
}

/** Null if nothing changes. */
export function editText(text: OpenText, file: RuleFile, job: EditJob): (Patch & { originalHash: string; lineCount?: number }) | null {
  const { source, markBytes } = text;
  const offsets = new ByteOffsets(text.codec, markBytes);
  const writer = new PatchWriter(job.spool);
  const { hash } = job;
  hash?.update(source.read(0, markBytes));
  const input = job.program.open(file, new PatchSink(text, offsets, writer));
  const damage = feedText(text, offsets, input, {
    onBytes(bytes) {
      hash?.update(bytes);
      job.onLines?.(bytes);
    },
    finder: job.program.lineByLine ? job.finder : null,
  });
  if (writer.changeCount === 0) return null;
  if (damage) throw damage;
  if (!offsets.caughtUp) throw new Error('A rule lost track of the text.');
  const patch = writer.finish();
  // Counted while both are in memory, this spares the list of matches a second reading of every file.
  const isInMemory = !hash && patch instanceof Uint8Array && writer.changeCount > 1;
  return {
    patch,
    ...(isInMemory && {
      lineCount: countChangedLines({ original: source, patch: memorySource(asBuffer(patch)), codec: text.codec, markBytes }),
    }),
    patchedSize: source.size + writer.growth,
    changeCount: writer.changeCount,
    originalHash: hash?.digest('base64') ?? hashOf(blocksOf(source)),
  };
}

/** Each piece is a patch on nothing: the file's byte-order mark and a stretch of its own bytes. */
export function splitText(text: OpenText, file: RuleFile, program: SplitProgram, spool: Spool): Patch[] {
  const offsets = new ByteOffsets(text.codec, text.markBytes);
  const stretches: [number, number][] = [];
  let reached = 0;
  const piece = (start: number, end: number): void => {
    stretches.push([offsets.advance(start - reached), offsets.advance(end - start)]);
    reached = end;
    text.heartbeat.beat();
  };
  const damage = feedText(text, offsets, program.open(file, { piece }));
  if (damage && stretches.length > 0) throw damage;
  return stretches.map(([start, end]) => {
    const writer = new PatchWriter(spool);
    if (text.markBytes > 0) writer.add(0, 0, text.source.read(0, text.markBytes));
    for (const block of blocksOf(text.source, start, end)) writer.add(0, 0, block);
    return { patch: writer.finish(), patchedSize: writer.growth, changeCount: 0 };
  });
}
