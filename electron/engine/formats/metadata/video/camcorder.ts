/** AVCHD and DV have no header. Their cameras write the date into each frame, in packs of five bytes with decimal digits. */
import { stampAt } from '#shared/media/taken';
import type { Region } from '../image/region';
import type { Film } from './film';

const SEARCHED_BYTES = 128 * 1024;
const AVCHD = { label: 'MDPM', date: 0x18, time: 0x19, searchedBytes: 256 };
const PACKET = { bytes: 188, headerBytes: 4, timeBytes: 4, hasFiller: 0x20 };
const DV = { blockBytes: 80, blocksPerSequence: 150, auxiliarySection: 2, date: 0x62, time: 0x63 };

const decimal = (byte = 0xff, mask = 0xff): number => Number((byte & mask).toString(16));

/** The start of each stream in the file, without the headers of the packets that it is cut into. */
function streamsIn(text: string): string[] {
  const lead = /^G.{187}G.{187}G/s.test(text) ? 0 : PACKET.timeBytes;
  const streams = new Map<number, string>();
  for (let at = lead; at + PACKET.bytes <= text.length; at += PACKET.bytes + lead) {
    const id = ((text.charCodeAt(at + 1) & 0x1f) << 8) | text.charCodeAt(at + 2);
    const filler = text.charCodeAt(at + 3) & PACKET.hasFiller ? 1 + text.charCodeAt(at + 4) : 0;
    streams.set(id, (streams.get(id) ?? '') + text.slice(at + PACKET.headerBytes + filler, at + PACKET.bytes));
  }
  return [...streams.values()];
}

export function readAvchd(file: Region, film: Film): void {
  const head = file.text(0, SEARCHED_BYTES);
  const stream = [...streamsIn(head), head].find((text) => text.includes(AVCHD.label));
  if (!stream) return;
  const start = stream.indexOf(AVCHD.label) + AVCHD.label.length;
  // H.264 puts a 3 after two zeros, so that data never looks like the start of a frame.
  const bytes = Buffer.from(stream.slice(start, start + AVCHD.searchedBytes).replaceAll('\0\0\x03', '\0\0'), 'latin1');
  // After their count the packs come in the order of their tags, so a time code stands before the date.
  let pack = 1;
  while ((bytes[pack] ?? Infinity) < AVCHD.date) pack += 5;
  if (bytes[pack] !== AVCHD.date || bytes[pack + 5] !== AVCHD.time) return;
  const at = (index: number): number => decimal(bytes[pack + index]);
  film.stamp = stampAt(at(2) * 100 + at(3), at(4), at(6), at(7), at(8), at(9));
}

export function readDv(file: Region, film: Film): void {
  const bytes = file.bytes(0, DV.blockBytes * DV.blocksPerSequence);
  for (let block = 0; block + DV.blockBytes <= bytes.length; block += DV.blockBytes) {
    if (bytes.readUInt8(block) >> 5 !== DV.auxiliarySection) continue;
    for (let pack = block + 3; pack + 10 <= block + DV.blockBytes; pack += 5) {
      if (bytes[pack] !== DV.date || bytes[pack + 5] !== DV.time) continue;
      const at = (index: number, mask?: number): number => decimal(bytes[pack + index], mask);
      const year = at(4) + (at(4) < 90 ? 2000 : 1900);
      // A converter that knows no date writes the start of 1970.
      film.stamp ??= year === 2070 ? undefined : stampAt(year, at(3, 0x1f), at(2, 0x3f), at(9, 0x3f), at(8, 0x7f), at(7, 0x7f));
    }
  }
}
