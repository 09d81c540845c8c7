/** A conversion is one change of the whole file, since half of one would leave a file in two encodings. */
import { createHash } from 'node:crypto';
import { MAX_GROWTH_BYTES, MAX_GROWTH_FACTOR } from '#shared/limits';
import { FileProblem, growsWithoutBound } from '#shared/rules/core/errors';
import { LineCounter } from '#shared/rules/text/line-counter';
import { BYTE_ORDER_MARK } from '#shared/rules/stream/mark';
import { TextQueue } from '#shared/rules/stream/text-queue';
import type { ContentProgram, RuleFile } from '#shared/rules/core/types';
import { ByteOffsets } from '../../formats/patch/byte-offsets';
import { WholeFileWriter } from '../../formats/patch/whole-file';
import type { Spool } from '../../formats/patch/writer';
import { HASH } from '../../system/io/bytes';
import { encodeWhole, type Target } from '../../formats/text/target';
import type { Patch } from './content-result';
import { feedText, type OpenText } from './feed-text';

/** Output is encoded in parts of about this size. */
const PART_CHARS = 64 * 1024;

export interface ConvertJob {
  file: RuleFile;
  program: ContentProgram;
  target: Target;
}

/** Runs the rules, and gives all of their result to `take` in the new encoding. Tells the hashes of the old bytes and the new. */
export function convertedBytes(text: OpenText, { file, program, target }: ConvertJob, take?: (bytes: Buffer) => void): [string, string] {
  const { source, codec, markBytes, heartbeat } = text;
  if (source.size % codec.lineFeed.length !== 0)
    throw new FileProblem('encoding', `It ends with half a character of ${codec.name}, which would be lost.`);
  const [before, after] = [createHash(HASH).update(source.read(0, markBytes)), createHash(HASH)];
  const offsets = new ByteOffsets(codec, markBytes);
  const unreported = new TextQueue();
  const lines = new LineCounter();
  let [part, written] = ['', 0];

  const emit = (bytes: Buffer): void => {
    after.update(bytes);
    take?.(bytes);
  };
  const flush = (): void => {
    const plain = written === 0 && part.startsWith(BYTE_ORDER_MARK) ? part.slice(1) : part;
    emit(encodeWhole(plain, codec, target, () => lines.at(written)));
    lines.add(part);
    [part, written] = ['', written + part.length];
    if (written > MAX_GROWTH_BYTES + MAX_GROWTH_FACTOR * offsets.offset) throw growsWithoutBound();
  };
  const put = (length: number, output: string): void => {
    offsets.advance(length);
    if ((part += output).length > PART_CHARS) flush();
    if (length > 0) heartbeat.beat();
  };

  emit(target.mark);
  const input = program.open(file, {
    keep: (length) => put(length, unreported.take(length)),
    change(length, inserted) {
      unreported.skip(length);
      put(length, inserted);
    },
  });
  const write = (piece: string): void => {
    unreported.push(piece);
    input.write(piece);
  };
  const damage = feedText(text, offsets, { write, end: () => input.end() }, { onBytes: (bytes) => before.update(bytes) });
  if (damage) throw damage;
  flush();
  return [before.digest('base64'), after.digest('base64')];
}

/** Null if no byte changes. An empty file has no encoding, and stays empty. */
export function convertText(text: OpenText, job: ConvertJob, spool: Spool): (Patch & { originalHash: string; convertedTo: string }) | null {
  if (text.source.size === 0) return null;
  const writer = new WholeFileWriter(spool, text.source.size);
  const [originalHash, newHash] = convertedBytes(text, job, (bytes) => writer.add(bytes));
  if (originalHash === newHash) return null;
  return { patch: writer.finish(), patchedSize: writer.size, changeCount: 1, originalHash, convertedTo: job.target.name };
}
