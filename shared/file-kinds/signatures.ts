/** Formats that can pass for text, having no NUL byte, but hold lengths, offsets or packed data that an edit would break. */

/** A PDF reader looks this far for the header. */
export const SIGNATURE_BYTES = 1024;

/** Each is tried on the file's first bytes, read as Latin-1. None may fit a text that merely speaks of the format. */
const SIGNATURES: [what: string, start: RegExp][] = [
  ['a PDF', /^(?:\xef\xbb\xbf)?\s*%[PF]DF-\d\.\d[ \t]*(?:[\r\n%]|\d+ \d+ obj)/],
  ['a font', /^%!(?:PS-AdobeFont|FontType1)-\d/],
  ['a picture', /^(?:\xff\xd8\xff|\x89PNG\r\n|GIF8[79]a[^]{0,6}[^\t\n\r -~]|RIFF[^]{4}WEBP|AT&TFORM|#\?(?:RADIANCE|RGBE)\n)/],
  ['a picture', /^(?:P[4-6]\s+(?:#.*\s+)*\d+\s+\d+\s|P7\nWIDTH |SIMPLE {2}= {20}T)/],
  ['a sound or video file', /^(?:ID3[\x02-\x04]|RIFF[^]{4}(?:WAVE|AVI )|#!AMR(?:-WB)?\n|YUV4MPEG2 W\d|\x1a\x45\xdf\xa3)/],
  ['an archive', /^(?:!<(?:arch|thin)>\n|PK\x03\x04|\x1f[\x8b\x9d]|BZh[1-9]1AY&SY|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a|\x04\x22\x4d\x18)/],
  ['an archive', /^(?:WARC\/\d\.\d+\r\n|# v[23] git bundle\n|SVN-fs-dump-format-version: \d)/],
  ['a torrent', /^d(?:8:announce|13:announce-list|7:comment|10:created by|4:infod)[\dl]/],
  ['a 3D model', /^ply\r?\nformat binary_/],
  ['an encrypted file', /^(?:Salted__[^]{0,24}[^\t\n\r -~]|age-encryption\.org\/v1\n)/],
];

/** Nearly every file has none, which one pattern finds out sooner than many. */
const ANY_SIGNATURE = new RegExp(`^(?:${SIGNATURES.map(([, start]) => start.source).join('|')})`);

/** Mail and web servers leave their own lines before the header. */
const LATE_PDF = /[\r\n]%PDF-\d\.\d[\r\n]+%[\x80-\xff]{4}/;

/**
 * For a search that cannot look at a file's start alone: each of those files holds one of these, or else a NUL byte in its header.
 * Many more would slow that search down.
 */
export const SIGNATURE_MARKS = [
  ...['%PDF-', '%FDF-', '%!PS-AdobeFont', '%!FontType1', '#?RADIANCE', '#?RGBE', 'P4', 'P5', 'P6', 'P7', 'SIMPLE  =', '#!AMR', 'YUV4MPEG2'],
  ...[
    '!<arch>',
    '!<thin>',
    'WARC/',
    'SVN-fs-dump',
    'd8:announce',
    'd13:announce',
    'd7:comment',
    'd10:created',
    'd4:infod',
    'format binary_',
  ],
  ...['1AY&SY', 'Salted__', 'age-encryption.org'],
];

/** What a file is, such as "a PDF", if its first bytes show that it is no plain text; else null. */
export function formatBySignature(head: string): string | null {
  if (head.includes('%PDF-') && LATE_PDF.test(head)) return 'a PDF';
  return ANY_SIGNATURE.test(head) ? (SIGNATURES.find(([, start]) => start.test(head))?.[0] ?? null) : null;
}
