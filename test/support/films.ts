/** Small videos, laid out as each format's cameras do. They hold headers and no picture. */
import { be, box, bytes, le } from './photos';

const secondsFrom1904 = (iso) => (iso ? (Date.parse(iso) - Date.UTC(1904, 0, 1)) / 1000 : 0);

/** The header of an MP4 of 3 seconds at 1920 × 1080, made at this time in UTC, with more boxes in it. */
export const movieBox = (iso, ...more) =>
  box(
    'moov',
    box('mvhd', be(0, 4), be(secondsFrom1904(iso), 4), be(0, 4), be(1000, 4), be(3000, 4), Buffer.alloc(80)),
    box('trak', box('tkhd', Buffer.alloc(76), be(1920 * 0x10000, 4), be(1080 * 0x10000, 4))),
    ...more,
  );

export const MP4_START = box('ftyp', 'mp42\0\0\0\0isommp42');

export const mp4 = (iso, ...more) => bytes(MP4_START, box('mdat', Buffer.alloc(64)), movieBox(iso, ...more));

/** Apple's table of keys, such as `creationdate` and `model`. */
export const appleKeys = (values) =>
  box(
    'meta',
    box('hdlr', be(0, 8), 'mdta', be(0, 14)),
    box(
      'keys',
      be(0, 4),
      be(Object.keys(values).length, 4),
      ...Object.keys(values).map((key) => box('mdta', `com.apple.quicktime.${key}`)),
    ),
    box('ilst', ...Object.values(values).map((value, index) => box(be(index + 1, 4), box('data', be(1, 4), be(0, 4), value)))),
  );

const chunk = (type, ...parts) => bytes(type, le(bytes(...parts).length, 4), ...parts, Buffer.alloc(bytes(...parts).length % 2));

export const avi = (date) =>
  chunk(
    'RIFF',
    'AVI ',
    chunk('LIST', 'hdrl', chunk('avih', le(40_000, 4), le(0, 12), le(75, 4), le(0, 12), le(640, 4), le(480, 4)), chunk('IDIT', date)),
  );

const element = (id, ...parts) => bytes(Buffer.from(id, 'hex'), [0x80 | bytes(...parts).length], ...parts);

/** Its segment has no stated length, as when it is recorded live. */
export const matroska = (iso) =>
  bytes(
    element('1a45dfa3', element('4282', 'matroska')),
    Buffer.from('1853806701ffffffffffffff', 'hex'),
    element('1549a966', element('4461', be(BigInt(Date.parse(iso) - Date.UTC(2001, 0)) * 1_000_000n, 8))),
  );
