/** What a file's first bytes say that it is, as an extension. */
import type { ByteSource } from '../../system/io/bytes';
import { Archive } from '../zip/archive';

const HEAD_BYTES = 8192;
const OFFICE_PARTS = { 'word/document.xml': 'docx', 'xl/workbook.xml': 'xlsx', 'ppt/presentation.xml': 'pptx' };
const DECLARED_TYPES = {
  'epub+zip': 'epub',
  'vnd.oasis.opendocument.text': 'odt',
  'vnd.oasis.opendocument.spreadsheet': 'ods',
  'vnd.oasis.opendocument.presentation': 'odp',
};

/** The library would stream through the archive, which fails on older versions of Node. */
function typeOfZip(source: ByteSource, head: string): string {
  const declared = Object.entries(DECLARED_TYPES).find(([type]) => head.startsWith(`mimetypeapplication/${type}`, 30));
  if (declared) return declared[1];
  const names = new Set(new Archive(source).members.map(({ name }) => name));
  return Object.entries(OFFICE_PARTS).find(([part]) => names.has(part))?.[1] ?? 'zip';
}

/** Any kind of song may begin with an ID3 tag, which can hold a large picture. */
function pastId3(head: Buffer): number {
  if (head.length < 10 || head.toString('latin1', 0, 3) !== 'ID3') return 0;
  return 10 + [...head.subarray(6, 10)].reduce((size, byte) => size * 128 + (byte & 0x7f), 0);
}

export async function readTrueType(source: ByteSource): Promise<string | undefined> {
  const head = Buffer.from(source.read(0, HEAD_BYTES));
  const text = head.toString('latin1');
  if (text.startsWith('%PDF-')) return 'pdf';
  if (text.startsWith('{\\rtf')) return 'rtf';
  if (text.startsWith('PK\x03\x04')) return typeOfZip(source, text);
  // Some signatures are only two or three letters, with which a text may begin too: “BMW”, “GIFTS”.
  if (/^(?:\xff\xfe|\xfe\xff)/.test(text) || !head.some((byte) => byte < 9)) return undefined;
  const start = pastId3(head);
  const { fileTypeFromBuffer } = await import('file-type/core');
  const found = await fileTypeFromBuffer(start > 0 && start < source.size ? Buffer.from(source.read(start, HEAD_BYTES)) : head);
  // An MP3 frame and a bitmap have so short a signature that other data has it by chance.
  if (found?.ext === 'bmp' && head.readUInt32LE(2) !== source.size) return undefined;
  if (found?.ext === 'mp3' && start === 0 && !/Xing|Info|LAME|VBRI/.test(text)) return undefined;
  return found?.ext === 'tar.gz' ? 'gz' : found?.ext;
}
