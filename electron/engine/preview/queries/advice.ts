import type { EncodingReading } from '#shared/encodings';
import type { adviceMethods } from '#shared/protocol/advice';
import type { Api } from '#shared/protocol/method';
import { FileToRead } from '../../system/contents/file-to-read';
import { fullPath } from '../../system/paths/paths';
import { detectText } from '../../formats/text/detect';
import { weighEncodings } from '../../formats/text/likely';
import { Neighbours } from '../../formats/text/neighbours';
import { readingsOf } from '../../formats/text/readings';
import { folderSignsOf } from './folder-signs';
import { findHint, findMissedApostrophe, findMissedExtension } from './hint';
import type { Session } from '../session';

async function readingsAt(path: string): Promise<EncodingReading[]> {
  const file = new FileToRead(path);
  try {
    const format = file.stats.isFile() ? await detectText(file.source(), { among: { neighbours: new Neighbours(), path } }) : null;
    if (!format?.guess) return [];
    const { sample, likely } = format.guess;
    // Where one encoding stands out, the person may still know better.
    return readingsOf(sample, likely.length > 1 ? likely : [...new Set([...likely, ...(await weighEncodings(sample)).possible])]);
  } finally {
    file.close();
  }
}

export const adviceHandlers = (session: Session): Api<typeof adviceMethods> => ({
  folderSigns: async () => folderSignsOf((await session.settled()).input.scan),
  hint: async ({ partial }) =>
    (await findHint(session)) ?? (await findMissedApostrophe(session)) ?? (partial ? findMissedExtension(session) : null),
  // The row, or the table's own message, says why a file cannot be read.
  async readings({ path }) {
    const door = session.current?.preview.input.scan.door;
    return door?.refusalAt(fullPath(path)) ? [] : readingsAt(fullPath(path)).catch(() => []);
  },
});
