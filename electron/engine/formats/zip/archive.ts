/** Reads ZIP archives. Libraries hide where each record lies, which a patch of the archive must know. */
import { gunzipSync, gzipSync } from 'node:zlib';
import type { ByteSource } from '../../system/io/bytes';

const MiB = 1024 * 1024;
/** What may be unpacked from one archive, in all. Pictures and other members that nobody asks for do not count. */
export const MAX_UNPACKED_BYTES = 128 * MiB;
/** Text shrinks to a tenth or so when it is packed. A small file that unpacks to far more would take gigabytes to read. */
const MAX_GROWTH = { times: 100, fromBytes: 16 * MiB };
const MAX_DIRECTORY_BYTES = 16 * MiB;

const SIGNATURE = { local: 0x04034b50, central: 0x02014b50, end64: 0x06064b50, locator: 0x07064b50 };
const END_MARK = Buffer.from('PK\x05\x06', 'latin1');
const BYTES = { local: 30, central: 46, end: 22, locator: 20, comment: 0xffff };
const GZIP_HEADER = Buffer.from('1f8b0800000000000003', 'hex');
/** In a field of four bytes, this says that the value is in a ZIP64 record. */
const SEE_ZIP64 = 0xffffffff;
export const METHOD = { stored: 0, deflated: 8 };
export const FLAG = { encrypted: 1, sizesFollow: 8 };

export class ArchiveFault extends Error {
  constructor(
    readonly reason: 'damaged' | 'encrypted' | 'too-large',
    message: string,
  ) {
    super(message);
  }
}

export const ENCRYPTED = new ArchiveFault(
  'encrypted',
  'It is encrypted, so its text cannot be read. Remove its password or protection first.',
);
export const damaged = (why: string): ArchiveFault => new ArchiveFault('damaged', `It is damaged: ${why}.`);

/** Where a number is held in a record. */
export interface Field {
  at: number;
  bytes: 4 | 8;
}

export interface Member {
  name: string;
  flags: number;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  /** Of its local header, in the archive. */
  offset: number;
  /** Where the next member or the directory begins. */
  end: number;
  /** Places in the directory. */
  record: { at: number; size: Field; packedSize: Field; offset: Field };
}

export const readField = (bytes: Buffer, { at, bytes: width }: Field): number =>
  width === 4 ? bytes.readUInt32LE(at) : Number(bytes.readBigUInt64LE(at));

/** Gives each field's true place. It must be asked in ZIP64's order: size, packed size, offset. */
export function fieldFinder(bytes: Buffer, extraStart: number, extraLength: number): (at: number) => Field {
  let wide = -1;
  for (let at = extraStart; at + 4 <= extraStart + extraLength && wide < 0; at += 4 + bytes.readUInt16LE(at + 2)) {
    if (bytes.readUInt16LE(at) === 1) wide = at + 4;
  }
  return (at) => (wide >= 0 && bytes.readUInt32LE(at) === SEE_ZIP64 ? { at: (wide += 8) - 8, bytes: 8 } : { at, bytes: 4 });
}

/** Node 18 has no CRC-32 of its own, but gzip ends with one. */
export function deflate(bytes: Buffer, level?: number): { packed: Buffer; crc: number } {
  const gzip = gzipSync(bytes, { level });
  return { packed: gzip.subarray(GZIP_HEADER.length, -8), crc: gzip.readUInt32LE(gzip.length - 8) };
}

/** Through gzip, which checks the CRC-32 and the size, and stops at the size that the directory gives. */
function inflate(packed: Buffer, { crc, size }: Member): Buffer {
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(crc);
  trailer.writeUInt32LE(size, 4);
  return gunzipSync(Buffer.concat([GZIP_HEADER, packed, trailer]), { maxOutputLength: size + 1, chunkSize: Math.max(size + 1, 64) });
}

/** Every method throws an `ArchiveFault` for an archive that cannot be read. */
export class Archive {
  /** In the directory's order. */
  readonly members: Member[] = [];
  /** The directory and all that follows it. */
  readonly directory: Buffer;
  readonly directoryOffset: number;
  /** The places in `directory` that hold an offset at or past its own start. */
  readonly pointers: Field[] = [];
  private readonly byName = new Map<string, Member>();
  private readonly bytesRead = { packed: 0, unpacked: 0 };

  constructor(readonly source: ByteSource) {
    try {
      const { offset, size, pointers } = this.locateDirectory();
      if (source.size - offset > MAX_DIRECTORY_BYTES) throw damaged('its list of members is too long');
      this.directoryOffset = offset;
      this.directory = Buffer.from(source.read(offset, source.size - offset));
      this.pointers = pointers.map(({ at, bytes }) => ({ at: at - offset, bytes }));
      for (let at = 0; at < size;) at = this.addMember(at);
    } catch (error) {
      throw error instanceof RangeError ? damaged('its list of members is cut short') : error;
    }
    let end = this.directoryOffset;
    for (const member of [...this.members].sort((a, b) => b.offset - a.offset)) {
      if (member.offset + BYTES.local + member.packedSize > end) throw damaged('its members overlap');
      [member.end, end] = [end, member.offset];
    }
  }

  /** Office takes names without regard to case. */
  find(name: string): Member | undefined {
    return this.byName.get(name.toLowerCase());
  }

  /** The member's local header, with its name and extra fields. */
  headerOf(member: Member): Buffer {
    const fixed = this.source.read(member.offset, BYTES.local);
    const length = BYTES.local + fixed.readUInt16LE(26) + fixed.readUInt16LE(28);
    if (fixed.readUInt32LE(0) !== SIGNATURE.local || member.offset + length + member.packedSize > member.end)
      throw damaged(`${member.name} is not where it is listed`);
    return Buffer.from(this.source.read(member.offset, length));
  }

  read(member: Member): Buffer {
    if (member.flags & FLAG.encrypted) throw ENCRYPTED;
    this.checkLimits(member);
    if (member.method !== METHOD.stored && member.method !== METHOD.deflated) throw damaged(`${member.name} is packed in an unknown way`);
    const packed = this.source.read(member.offset + this.headerOf(member).length, member.packedSize);
    try {
      if (member.method === METHOD.deflated) return inflate(packed, member);
      if (deflate(packed, 0).crc === member.crc) return Buffer.from(packed);
    } catch {
      // Whatever zlib found, it means the same.
    }
    throw damaged(`${member.name} does not unpack to its listed size and checksum`);
  }

  private checkLimits({ size, packedSize }: Member): void {
    const unpacked = (this.bytesRead.unpacked += Math.max(size, packedSize));
    const packed = (this.bytesRead.packed += packedSize);
    const tooLarge = (limit: string): Error =>
      new ArchiveFault('too-large', `It unpacks to more than ${limit}, the limit for one document.`);
    if (unpacked > MAX_UNPACKED_BYTES) throw tooLarge(`${MAX_UNPACKED_BYTES / MiB} MiB`);
    if (unpacked > MAX_GROWTH.fromBytes && unpacked > MAX_GROWTH.times * packed)
      throw tooLarge(`${MAX_GROWTH.fromBytes / MiB} MiB and ${MAX_GROWTH.times} times its packed size`);
  }

  private locateDirectory(): { offset: number; size: number; pointers: Field[] } {
    const { source } = this;
    const start = Math.max(0, source.size - BYTES.locator - BYTES.end - BYTES.comment);
    const tail = Buffer.from(source.read(start, source.size - start));
    const end = tail.length < BYTES.end ? -1 : tail.lastIndexOf(END_MARK, tail.length - BYTES.end);
    if (end < 0) throw damaged('it is no ZIP archive, or its end is missing');
    let [size, offset] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
    const pointers: Field[] = offset === SEE_ZIP64 ? [] : [{ at: start + end + 16, bytes: 4 }];
    const locator = end - BYTES.locator;
    if (locator >= 0 && tail.readUInt32LE(locator) === SIGNATURE.locator) {
      const at = readField(tail, { at: locator + 8, bytes: 8 });
      const record = source.read(at, 56);
      if (record.readUInt32LE(0) !== SIGNATURE.end64) throw damaged('its list of members is missing');
      [size, offset] = [readField(record, { at: 40, bytes: 8 }), readField(record, { at: 48, bytes: 8 })];
      pointers.push({ at: start + locator + 8, bytes: 8 }, { at: at + 48, bytes: 8 });
    }
    if (pointers.length === 0 || pointers.some(({ at }) => at < offset + size)) throw damaged('its list of members is missing');
    return { offset, size, pointers };
  }

  /** Gives the start of the next record. */
  private addMember(at: number): number {
    const { directory } = this;
    if (directory.readUInt32LE(at) !== SIGNATURE.central) throw damaged('its list of members cannot be read');
    const nameEnd = at + BYTES.central + directory.readUInt16LE(at + 28);
    const extraLength = directory.readUInt16LE(at + 30);
    const place = fieldFinder(directory, nameEnd, extraLength);
    const record = { at, size: place(at + 24), packedSize: place(at + 20), offset: place(at + 42) };
    const member: Member = {
      name: directory.toString('utf8', at + BYTES.central, nameEnd).replaceAll('\\', '/'),
      flags: directory.readUInt16LE(at + 8),
      method: directory.readUInt16LE(at + 10),
      crc: directory.readUInt32LE(at + 16),
      size: readField(directory, record.size),
      packedSize: readField(directory, record.packedSize),
      offset: readField(directory, record.offset),
      end: 0,
      record,
    };
    // Programs differ in which of the two they read.
    if (this.find(member.name)?.name === member.name && member.size > 0) throw damaged(`it holds ${member.name} twice`);
    this.members.push(member);
    this.byName.set(member.name.toLowerCase(), member);
    return nameEnd + extraLength + directory.readUInt16LE(at + 32);
  }
}
