import type { ByteSource } from '../../system/io/bytes';
import { codecFor, type Codec } from './codec';

/** As far as a browser looks. */
const HEAD_BYTES = 1024;
const IN_XML = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.-]+)/;
const IN_HTML = /^\s*(?:<!--[^]*?-->\s*)?<(?:!doctype html|html|head)\b[^]*?<meta\s[^>]*?\bcharset\s*=\s*["']?([\w.-]+)/i;
const LESS_THAN = 0x3c;
const SPACE = 0x20;

/** The legacy encoding that an XML or HTML file names for itself, if Rebatch knows it. */
export async function declaredEncoding(source: ByteSource): Promise<Codec | null> {
  const bytes = source.read(0, HEAD_BYTES);
  if (bytes.find((byte) => byte > SPACE) !== LESS_THAN) return null;
  const head = bytes.toString('latin1');
  const name = (IN_XML.exec(head) ?? IN_HTML.exec(head))?.[1];
  if (name === undefined || /^u(?:tf|cs)/i.test(name)) return null;
  // Browsers read Latin-1 as Windows-1252, and pages rely on that. XML parsers do not.
  return codecFor(!IN_XML.test(head) && /^(?:iso-8859-1|latin1)$/i.test(name) ? 'windows-1252' : name).catch(() => null);
}
