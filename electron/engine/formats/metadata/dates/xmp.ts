import type { Stamp } from '#shared/media/taken';
import type { Region } from '../image/region';
import { cleanText, decodeText } from '../values';
import { parseStamp } from '#shared/media/stamp-text';

const MAX_PACKET_BYTES = 2 * 1024 * 1024;

/** A simple property is written as an attribute or as an element. */
const property = (name: string): RegExp => new RegExp(String.raw`[<\s](?:${name})(?:\s*=\s*["']|(?:\s[^<>]{0,200})?>)([^"'<]{1,80})`);

const SHOT = [property('exif:DateTimeOriginal'), property('photoshop:DateCreated')];
const MADE = [property('exif:DateTimeDigitized'), property('x[am]p:CreateDate')];
const MODEL = property('tiff:Model');

interface XmpDates {
  shot?: Stamp;
  /** When the file was made, which for a scan or an export is later than the shot. */
  made?: Stamp;
  camera?: string;
}

/** Adobe's programs keep there the metadata of every file that went into this one. */
function withoutPantry(text: string): string {
  const [start, end] = [text.indexOf('<xmpMM:Pantry'), text.lastIndexOf('</xmpMM:Pantry>')];
  return start < 0 ? text : text.slice(0, start) + (end < 0 ? '' : text.slice(end));
}

export function xmpDates(packet: Region): XmpDates {
  // Dropping the NULs reads the ASCII of UTF-16 too.
  const text = withoutPantry(packet.text(0, MAX_PACKET_BYTES).replaceAll('\0', ''));
  const first = (patterns: RegExp[]): Stamp | undefined => patterns.map((pattern) => parseStamp(pattern.exec(text)?.[1])).find(Boolean);
  return { shot: first(SHOT), made: first(MADE), camera: cleanText(decodeText(Buffer.from(MODEL.exec(text)?.[1] ?? '', 'latin1'))) };
}
