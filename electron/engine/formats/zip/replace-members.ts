import type { PatchWriter } from '../patch/writer';
import { deflate, fieldFinder, FLAG, METHOD, readField, type Archive, type Field, type Member } from './archive';

/** Each preview packs anew. This level is twice as quick as zlib’s usual one, for members that are a little larger. */
const QUICK_PACKING = 3;

function writeField(bytes: Buffer, { at, bytes: width }: Field, value: number): void {
  if (width === 4) bytes.writeUInt32LE(value, at);
  else bytes.writeBigUInt64LE(BigInt(value), at);
}

/** The member's new local header and data. Its record in `directory` is brought up to date. */
function repack(archive: Archive, member: Member, contents: Buffer, directory: Buffer): Buffer {
  const { packed: deflated, crc } = deflate(contents, QUICK_PACKING);
  const packed = member.method === METHOD.stored ? contents : deflated;
  const header = archive.headerOf(member);
  const extraLength = header.readUInt16LE(28);
  const place = fieldFinder(header, header.length - extraLength, extraLength);
  const local = { flags: 6, crc: 14, size: place(22), packedSize: place(18) };
  const central = { ...member.record, flags: member.record.at + 8, crc: member.record.at + 16 };
  for (const [bytes, fields] of [
    [header, local],
    [directory, central],
  ] as const) {
    bytes.writeUInt16LE(member.flags & ~FLAG.sizesFollow, fields.flags);
    bytes.writeUInt32LE(crc, fields.crc);
    writeField(bytes, fields.size, contents.length);
    writeField(bytes, fields.packedSize, packed.length);
  }
  return Buffer.concat([header, packed]);
}

/** Writes the patch that gives some members new contents. The others keep their bytes and their order. */
export function replaceMembers(archive: Archive, contents: ReadonlyMap<Member, Buffer>, writer: PatchWriter): void {
  const directory = Buffer.from(archive.directory);
  for (const member of [...archive.members].sort((a, b) => a.offset - b.offset)) {
    writeField(directory, member.record.offset, member.offset + writer.growth);
    const bytes = contents.get(member);
    if (bytes) writer.add(member.offset, member.end - member.offset, repack(archive, member, bytes, directory));
  }
  for (const pointer of archive.pointers) writeField(directory, pointer, readField(directory, pointer) + writer.growth);
  writer.add(archive.directoryOffset, directory.length, directory);
}
