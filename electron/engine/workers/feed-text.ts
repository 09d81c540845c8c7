import { FileProblem } from '#shared/rules/errors';
import type { TextInput } from '#shared/rules/types';
import type { ByteOffsets } from '../patch/byte-offsets';
import type { ByteSource } from '../system/bytes';
import { roundTrips } from '../text/codec';
import type { TextFormat } from '../text/detect';
import { linePieces } from '../text/lines';
import type { Pulse } from './pulse';

export interface OpenText extends TextFormat {
  source: ByteSource;
  pulse: Pulse;
}

/**
 * Runs a file's text through a rule; `wanted` sees each piece's bytes first and may leave it out.
 * Gives the problem to raise if the file is to change, where its bytes would not come back from its text.
 */
export function feedText(text: OpenText, offsets: ByteOffsets, input: TextInput, wanted?: (bytes: Buffer) => boolean): FileProblem | null {
  const { source, codec, markBytes, pulse } = text;
  let sound = true;
  for (const bytes of linePieces(source, codec, markBytes)) {
    if (wanted?.(bytes) === false && offsets.caughtUp) {
      offsets.offset += bytes.length;
      continue;
    }
    const lines = codec.decode(bytes);
    sound &&= roundTrips(codec, bytes, lines);
    offsets.add(lines, bytes.length);
    pulse.inRule(() => input.write(lines));
  }
  pulse.inRule(() => input.end());
  return sound
    ? null
    : new FileProblem('encoding', `Some of its bytes are not ${codec.name}, and would be damaged. Choose another encoding.`);
}
