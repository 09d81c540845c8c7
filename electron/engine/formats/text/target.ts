import { FileProblem } from '#shared/rules/core/errors';
import { BYTE_ORDER_MARK } from '#shared/rules/stream/mark';
import { codecFor, utf8, type Codec } from './codec';

/** An encoding to convert to. */
export interface Target {
  /** As the preview and the history name it. */
  name: string;
  codec: Codec;
  mark: Buffer;
}

const MARKED_UTF8 = /^utf-?8[-_ ]?(?:bom|sig)$/i;

/** Throws a `UserError` for an unknown name. UTF-16 always gets its mark, since few programs can read it without. */
export async function targetNamed(name: string): Promise<Target> {
  const codec = MARKED_UTF8.test(name) ? utf8 : await codecFor(name);
  const isMarked = MARKED_UTF8.test(name) || codec.lineFeed.length === 2;
  return { name: formatName(codec, isMarked), codec, mark: codec.encode(isMarked ? BYTE_ORDER_MARK : '') };
}

export const formatName = (codec: Codec, isMarked: boolean): string => (codec === utf8 && isMarked ? 'utf-8-bom' : codec.name);

function canEncode(codec: Codec, text: string): boolean {
  try {
    codec.encode(text);
    return true;
  } catch {
    return false;
  }
}

/** `text` was read as `source` and begins on `firstLine`. Throws a `FileProblem` that names what would be lost, and where. */
export function encodeWhole(text: string, source: Codec, { codec }: Target, firstLine: () => number): Buffer {
  const lineAt = (at: number): number => firstLine() + (text.slice(0, at).match(/\r\n?|\n/g)?.length ?? 0);
  const broken = text.search(/\p{Cs}/u);
  if (broken >= 0)
    throw new FileProblem('encoding', `Line ${lineAt(broken)} has bytes that are not ${source.name}. Choose the encoding that it is in.`);
  try {
    return codec.encode(text);
  } catch (error) {
    const lost = [...new Set(text)].find((character) => !canEncode(codec, character));
    if (lost === undefined) throw error;
    const message = `${codec.name} has no “${lost}”, which is on line ${lineAt(text.indexOf(lost))}. Replace it, or convert to utf-8.`;
    throw new FileProblem('encoding', message);
  }
}
