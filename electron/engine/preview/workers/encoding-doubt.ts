import { createHash } from 'node:crypto';
import { FileProblem } from '#shared/rules/core/errors';
import type { ContentProgram, RuleFile, SplitProgram } from '#shared/rules/core/types';
import { ByteOffsets } from '../../formats/patch/byte-offsets';
import { HASH } from '../../system/io/bytes';
import { describeReadings, readingsOf } from '../../formats/text/readings';
import type { Target } from '../../formats/text/target';
import { convertedBytes } from './convert-text';
import { feedText, type OpenText } from './feed-text';

/** Equal for two readings of a file in which the rules would write the same bytes at the same places. */
function outcomeOf(text: OpenText, file: RuleFile, program: ContentProgram | SplitProgram, target: Target | null): string {
  const offsets = new ByteOffsets(text.codec, text.markBytes);
  const hash = createHash(HASH);
  const change = (length: number, inserted: string): void => {
    const bytes = text.codec.encode(inserted);
    hash.update(`${offsets.offset} ${offsets.advance(length)} ${bytes.length} `).update(bytes);
    if (length > 0) text.heartbeat.beat();
  };
  let reached = 0;
  const piece = (start: number, end: number): void => {
    offsets.advance(start - reached);
    change(end - start, '');
    reached = end;
  };
  const input =
    'needles' in program ? program.open(file, { keep: (length) => offsets.advance(length), change }) : program.open(file, { piece });
  try {
    if (target && 'needles' in program) return convertedBytes(text, { file, program, target }).join();
    feedText(text, offsets, input);
  } catch (error) {
    if (error instanceof FileProblem && error.code === 'encoding') return 'cannot be written';
    throw error;
  }
  return hash.digest('base64');
}

/** Throws a `FileProblem` where it matters which of its likely encodings a file has. */
export function checkEncodingMatters(text: OpenText, file: RuleFile, program: ContentProgram | SplitProgram, target: Target | null): void {
  if (!text.guess || text.guess.likely.length < 2) return;
  const { sample, likely } = text.guess;
  if (new Set(likely.map((codec) => outcomeOf({ ...text, codec }, file, program, target))).size === 1) return;
  throw new FileProblem(
    'encoding',
    `The result depends on its encoding, which is not clear. It reads ${describeReadings(readingsOf(sample, likely))}. Choose one.`,
  );
}
