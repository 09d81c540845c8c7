import { isUtf8 } from 'node:buffer';
import { namesOnlyMedia } from '#shared/file-kinds/media';
import { baseName, joinPath, parentOf, splitName } from '#shared/plan/names';
import { Door } from '../../system/contents/door';
import { isLargeMediaAt, withFileToRead } from '../../system/contents/file-to-read';
import { readAhead } from '../../system/contents/read-ahead';
import { memorySource } from '../../system/io/bytes';
import { realDisk } from '../../system/io/disk';
import type { Codec } from './codec';
import { isMostlyUtf8, tellingLines } from './guess';
import { usualIfFaultless, weighEncodings, type Verdict } from './likely';
import { formatOf } from './not-text';

const MAX_NEIGHBOURS = 24;
const HEAD_BYTES = 32 * 1024;

interface Neighbour {
  name: string;
  sample: Buffer;
  isUsual: boolean;
  verdict?: Verdict;
}

/** Null unless it is text in a legacy encoding. */
function sampleOf(path: string): Buffer | null {
  try {
    if (isLargeMediaAt(path)) return null;
    const head = withFileToRead(path, (file) => file.source().read(0, HEAD_BYTES));
    const lines = head.length < HEAD_BYTES ? head : head.subarray(0, head.lastIndexOf('\n') + 1);
    if (isUtf8(lines) || head.includes(0) || formatOf(memorySource(head)) !== null) return null;
    const sample = tellingLines(lines);
    return isMostlyUtf8(sample) ? null : sample;
  } catch {
    return null;
  }
}

async function neighboursIn(folder: string, ext: string): Promise<Neighbour[]> {
  const { names, kinds } = realDisk.list(folder);
  // A better guess is never worth a download.
  const door = new Door();
  const mayRead = (name: string): boolean => !name.startsWith('.') && !door.refusalOf({ folder: { path: folder }, name, kind: 'file' });
  const files = names.filter((name, index) => kinds[index] === 'file' && mayRead(name)).sort();
  const isAlike = (name: string): boolean => splitName(name, false).ext === ext;
  const neighbours: Neighbour[] = [];
  const nearest = [...files.filter(isAlike), ...files.filter((name) => !isAlike(name))].slice(0, MAX_NEIGHBOURS);
  for await (const name of readAhead(nearest, (name) => (namesOnlyMedia(name) ? null : joinPath(folder, name)), 'ends')) {
    const sample = sampleOf(joinPath(folder, name));
    if (sample) neighbours.push({ name, sample, isUsual: (await usualIfFaultless(sample)) !== null });
  }
  return neighbours;
}

/** The files of one folder tend to come from one computer, so a long one can settle the encoding of a short one. */
export class Neighbours {
  private readonly known = new Map<string, Promise<Neighbour[]>>();

  /** The encodings that a file's `sample` is likely in, given that by itself it is likely in `own`. */
  async settle(path: string, sample: Buffer, own: Codec[]): Promise<Codec[]> {
    const others = await this.of(path);
    const isUsual = (await usualIfFaultless(sample)) !== null;
    if (others.every((other) => isUsual && other.isUsual)) return own;

    const { possible } = await weighEncodings(sample);
    const verdicts: Verdict[] = [];
    for (const other of others) verdicts.push((other.verdict ??= await weighEncodings(other.sample)));
    const witnesses = verdicts.filter(({ likely }) => likely.some((codec) => possible.includes(codec)));
    const agreed = possible.filter(
      (codec) => witnesses.some(({ likely }) => likely.includes(codec)) && witnesses.every((witness) => witness.possible.includes(codec)),
    );
    if (agreed.some((codec) => own.includes(codec))) return own.filter((codec) => agreed.includes(codec));
    // The folder speaks against the file's own bytes. It wins where the text is the same anyway; else both have a say.
    const readsAlike = agreed.length > 0 && agreed.every((codec) => codec.decode(sample) === own[0]?.decode(sample));
    return readsAlike ? agreed : [...own, ...agreed];
  }

  private async of(path: string): Promise<Neighbour[]> {
    const [folder, name] = [parentOf(path), baseName(path)];
    const { ext } = splitName(name, false);
    const key = joinPath(folder, ext);
    const all = this.known.get(key) ?? neighboursIn(folder, ext).catch(() => []);
    this.known.set(key, all);
    return (await all).filter((neighbour) => neighbour.name !== name);
  }
}
