import { CONVERT_FIRST } from '#shared/encodings';
import { UserError } from '#shared/user-error';
import { FileProblem } from '#shared/rules/core/errors';
import { decodeUtf8, encodeUtf8, hasEscapedBytes } from '../../system/utf8';

export interface Codec {
  name: string;
  /** The bytes of LF, and so the size of a code unit. */
  lineFeed: Buffer;
  carriageReturn: Buffer;
  /** Whether all bytes, broken ones too, come back from decoding and encoding. */
  lossless: boolean;
  decode(bytes: Buffer): string;
  /** Throws a `FileProblem` for a character that the encoding lacks. */
  encode(text: string): Buffer;
  byteLength(text: string): number;
}

const ASCII_ENDINGS = { lineFeed: Buffer.from('\n'), carriageReturn: Buffer.from('\r') };

export const utf8: Codec = {
  name: 'utf-8',
  ...ASCII_ENDINGS,
  lossless: true,
  decode: decodeUtf8,
  encode: encodeUtf8,
  byteLength: (text) => (hasEscapedBytes(text) ? encodeUtf8(text).length : Buffer.byteLength(text)),
};

/** One character for each byte, whatever the bytes mean. */
export const rawBytes: Codec = {
  name: 'bytes',
  ...ASCII_ENDINGS,
  lossless: true,
  decode: (bytes) => bytes.toString('latin1'),
  encode: (text) => Buffer.from(text, 'latin1'),
  byteLength: (text) => text.length,
};

function utf16(name: string, order: (littleEndian: Buffer) => Buffer): Codec {
  const encode = (text: string): Buffer => order(Buffer.from(text, 'utf16le'));
  return {
    name,
    lineFeed: encode('\n'),
    carriageReturn: encode('\r'),
    lossless: true,
    // A stray last byte is no text, and stays where it is.
    decode: (bytes) => order(bytes.subarray(0, bytes.length & ~1)).toString('utf16le'),
    encode,
    byteLength: (text) => text.length * 2,
  };
}

export const utf16le = utf16('utf-16le', (bytes) => bytes);
export const utf16be = utf16('utf-16be', (bytes) => Buffer.from(bytes).swap16());

const lacks = (name: string, character: string): FileProblem =>
  new FileProblem('encoding', `Its encoding, ${name}, has no “${character}”. Use another character, or ${CONVERT_FIRST}`);

/** Bytes that the code page leaves undefined are escaped as in UTF-8, so they come back too. */
function singleByte(name: string, characters: string): Codec {
  const unitOf = Uint16Array.from({ length: 256 }, (_, byte) =>
    characters[byte] === '\ufffd' || characters.indexOf(characters.charAt(byte)) < byte ? 0xdc00 + byte : characters.charCodeAt(byte),
  );
  const byteOf = new Map([...unitOf].map((unit, byte) => [String.fromCharCode(unit), byte]));
  return {
    name,
    ...ASCII_ENDINGS,
    lossless: true,
    decode(bytes) {
      const units = new Uint16Array(bytes.length);
      for (let at = 0; at < bytes.length; at++) units[at] = unitOf[bytes[at] ?? 0] ?? 0;
      return Buffer.from(units.buffer).toString('utf16le');
    },
    encode(text) {
      const bytes = Buffer.allocUnsafe(text.length);
      let at = 0;
      for (const character of text) {
        const byte = byteOf.get(character);
        if (byte === undefined) throw lacks(name, character);
        bytes[at++] = byte;
      }
      return bytes;
    },
    byteLength: (text) => text.length,
  };
}

async function legacy(name: string): Promise<Codec> {
  const { default: iconv } = await import('iconv-lite');
  // Lines are found by their bytes, so an encoding must hold ASCII as it is and keep no state.
  const ascii = 'az+~\r\n';
  if (!iconv.encodingExists(name) || /base64|hex/.test(name) || iconv.encode(ascii, name).toString('latin1') !== ascii) {
    throw new UserError(`Rebatch does not know the encoding “${name}”. Try one such as windows-1252, shift_jis or utf-16le.`);
  }
  const decode = (bytes: Buffer): string => iconv.decode(bytes, name, { stripBOM: false });
  const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  const characters = [...everyByte].map((byte) => decode(Buffer.of(byte))).join('');
  if (characters.length === 256 && characters === decode(everyByte)) return singleByte(name, characters);

  const survives = (text: string): boolean => decode(iconv.encode(text, name)) === text;
  return {
    name,
    ...ASCII_ENDINGS,
    lossless: false,
    decode,
    encode(text) {
      if (!survives(text)) throw lacks(name, [...text].find((character) => !survives(character)) ?? text);
      return iconv.encode(text, name);
    },
    byteLength: (text) => iconv.encode(text, name).length,
  };
}

const UNICODE: Record<string, Codec> = { utf8, utf16: utf16le, utf16le, ucs2: utf16le, utf16be };
const legacyCodecs = new Map<string, Promise<Codec>>();

/** Throws a `UserError` for an unknown name. */
export async function codecFor(encoding: string): Promise<Codec> {
  const name = encoding.toLowerCase();
  const bare = name.replace(/[^a-z0-9]/g, '');
  if (Object.hasOwn(UNICODE, bare)) return UNICODE[bare] ?? utf8;
  const codec = legacyCodecs.get(name) ?? legacy(name);
  legacyCodecs.set(name, codec);
  return codec;
}

/** Whether `text`, decoded from `bytes`, gives those bytes back. */
export function roundTrips(codec: Codec, bytes: Buffer, text = codec.decode(bytes)): boolean {
  try {
    return codec.lossless || codec.encode(text).equals(bytes);
  } catch {
    return false;
  }
}

/** The length of the byte-order mark with which `head` begins, or 0. */
export function markLength(head: Buffer, codec: Codec): number {
  const mark = Object.values(UNICODE).includes(codec) ? codec.encode('\ufeff') : null;
  return mark?.equals(head.subarray(0, mark.length)) ? mark.length : 0;
}
