import type { Stamp } from '#shared/media/taken';
import type { Region } from '../image/region';
import { parseStamp } from '#shared/media/stamp-text';

const MAX_BLOCK_BYTES = 256 * 1024;
const MARKER = 0x1c;
const APPLICATION_RECORD = 2;
/** The datasets of the date and time created, then of those digitised. */
const DATES = [
  [55, 60],
  [62, 63],
] as const;

export function iptcStamp(block: Region): Stamp | undefined {
  const bytes = block.bytes(0, MAX_BLOCK_BYTES);
  const datasets = new Map<number, string>();
  for (let at = 0; at + 5 <= bytes.length && bytes[at] === MARKER;) {
    const end = at + 5 + bytes.readUInt16BE(at + 3);
    if (bytes[at + 1] === APPLICATION_RECORD) datasets.set(bytes.readUInt8(at + 2), bytes.toString('latin1', at + 5, end));
    at = end;
  }
  const spelled = DATES.map(([date, time]) => {
    const day = datasets.get(date)?.replace(/^(\d{4})(\d\d)(\d\d)/, '$1-$2-$3');
    return day && `${day} ${datasets.get(time)?.replace(/^(\d\d)(\d\d)(\d\d)/, '$1:$2:$3') ?? ''}`;
  });
  return spelled.map(parseStamp).find(Boolean);
}
