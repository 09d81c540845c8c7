import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { markLength, utf16be, utf16le, utf8, type Codec } from '../text/codec';
import { damaged, type Archive, type Member } from '../zip/archive';
import { elementsOf, type XmlPart } from './xml';

/** A member that holds XML. Its text includes any byte-order mark. */
export interface Part extends XmlPart {
  member: Member;
  codec: Codec;
}

export interface Relation {
  id: string;
  /** The last word of its type, such as `slide`. */
  type: string;
  target: string;
}

/** The member that an address inside the archive names. */
export function memberNameOf(from: string, address: string): string {
  const path = address.replace(/(?:%[\da-f]{2})+/gi, (bytes) => Buffer.from(bytes.replaceAll('%', ''), 'hex').toString());
  return posix.resolve('/', posix.dirname(from), path).slice(1);
}

/** A document's members, each unpacked once and only if it is asked for. */
export class Parts {
  private readonly known = new Map<Member, Part>();

  constructor(readonly archive: Archive) {}

  find(name: string): Part | undefined {
    const member = this.archive.find(name);
    return member && this.of(member);
  }

  need(name: string): Part {
    const part = this.find(name);
    if (!part) throw damaged(`it lacks ${name}`);
    return part;
  }

  has(pattern: RegExp): boolean {
    return this.archive.members.some(({ name, size }) => size > 0 && pattern.test(name));
  }

  /** In the order of the numbers in their names. */
  matching(pattern: RegExp): Part[] {
    const members = this.archive.members.filter(({ name }) => pattern.test(name));
    return members.sort((a, b) => a.name.length - b.name.length || (a.name < b.name ? -1 : 1)).map((member) => this.of(member));
  }

  /** What a part of an Office file points to inside the archive. The name '' is the file as a whole. */
  relationsOf(name: string): Relation[] {
    const list = this.find(posix.join(posix.dirname(name), '_rels', `${posix.basename(name)}.rels`));
    return elementsOf(list, 'Relationship')
      .filter((element) => element.attribute('TargetMode') !== 'External')
      .map((element) => ({
        id: element.attribute('Id') ?? '',
        type: posix.basename(element.attribute('Type') ?? ''),
        target: memberNameOf(name, element.attribute('Target') ?? ''),
      }));
  }

  /** The part with which an Office file begins, which need not have its usual name. */
  main(usualName: string): Part {
    return this.find(usualName) ?? this.need(this.relationsOf('').find(({ type }) => type === 'officeDocument')?.target ?? usualName);
  }

  private of(member: Member): Part {
    const known = this.known.get(member);
    if (known) return known;
    const bytes = this.archive.read(member);
    const codec = [utf16le, utf16be].find((wide) => markLength(bytes, wide) > 0) ?? utf8;
    const declaresOther = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf-?(?:8|16))/i.test(bytes.toString('latin1', 0, 100));
    if (codec === utf8 && (declaresOther || !isUtf8(bytes))) throw damaged(`${member.name} is in neither UTF-8 nor UTF-16`);
    const part = { name: member.name, xml: codec.decode(bytes), member, codec };
    this.known.set(member, part);
    return part;
  }
}
