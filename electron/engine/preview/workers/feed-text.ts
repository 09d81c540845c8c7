import { FileProblem } from '#shared/rules/core/errors';
import type { TextInput } from '#shared/rules/core/types';
import type { ByteOffsets } from '../../formats/patch/byte-offsets';
import type { ByteSource } from '../../system/io/bytes';
import { roundTrips } from '../../formats/text/codec';
import type { TextFormat } from '../../formats/text/detect';
import { linePieces } from '../../formats/text/lines';
import type { NeedleFinder } from '../../formats/text/needles';
import type { Heartbeat } from './heartbeat';

export interface OpenText extends TextFormat {
  source: ByteSource;
  heartbeat: Heartbeat;
}

export interface Shortcuts {
  /** Sees all bytes, a piece at a time. */
  onBytes?: (bytes: Buffer) => unknown;
  /** Lines without a needle need not be decoded or shown to the rule. */
  finder?: NeedleFinder | null;
}

const LINE_FEED = 10;
/** So much goes with the line of a needle. It doubles for as long as needles keep coming, since each stretch has its cost. */
const FIRST_REACH_BYTES = 256;

/**
 * Runs a file's text through a rule.
 * Gives the problem to raise if the file is to change, where its bytes would not come back from its text.
 */
export function feedText(text: OpenText, offsets: ByteOffsets, input: TextInput, { onBytes, finder }: Shortcuts = {}): FileProblem | null {
  const { source, codec, markBytes, heartbeat } = text;
  let sound = true;
  const write = (bytes: Buffer): void => {
    const lines = codec.decode(bytes);
    sound &&= roundTrips(codec, bytes, lines);
    offsets.add(lines, bytes.length);
    heartbeat.inRule(() => input.write(lines));
  };
  let reach = FIRST_REACH_BYTES;
  for (const bytes of linePieces(source, codec, markBytes)) {
    onBytes?.(bytes);
    const next = finder?.(bytes);
    for (let done = 0; done < bytes.length;) {
      const found = next && offsets.caughtUp ? next(done) : done;
      const start = found < 0 ? bytes.length : found === done ? done : Math.max(done, bytes.lastIndexOf(LINE_FEED, found - 1) + 1);
      offsets.offset += start - done;
      if (found < 0) break;
      reach = start - done > reach ? FIRST_REACH_BYTES : Math.min(2 * reach, bytes.length);
      done = (next && bytes.indexOf(LINE_FEED, found + reach) + 1) || bytes.length;
      write(bytes.subarray(start, done));
    }
  }
  heartbeat.inRule(() => input.end());
  return sound
    ? null
    : new FileProblem('encoding', `Some of its bytes are not ${codec.name}, and would be damaged. Choose another encoding.`);
}
