import type { NameRules } from './folder-view';
import type { Problem } from './notes';

const MAX_NAME_LENGTH = 255;
const DEVICE_NAME = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[1-9¹²³]) *(?:\.|$)/i;
const FORBIDDEN_CHARACTER = /[<>:"\\|?*]|[^ -\uffff]/;

/** Why Windows would refuse a name, or null. */
export function windowsObjection(name: string): string | null {
  const character = FORBIDDEN_CHARACTER.exec(name)?.[0];
  if (character) return `Windows forbids ${character < ' ' ? 'control characters' : `“${character}”`} in a name.`;
  if (name.endsWith('.') || name.endsWith(' ')) return 'Windows forbids a dot or a space at the end of a name.';
  return DEVICE_NAME.test(name) ? 'Windows keeps this name for a device.' : null;
}

function byteLength(name: string): number {
  let bytes = 0;
  for (const character of name) {
    const point = character.codePointAt(0) ?? 0;
    const isEscapedByte = point >= 0xdc80 && point <= 0xdcff;
    bytes += point < 0x80 || isEscapedByte ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
  }
  return bytes;
}

/** What keeps one part of a path from being a name on a volume. */
export function checkName(name: string, rules: NameRules): Problem | null {
  if (name === '') return { code: 'empty-name', message: 'The new name is empty. Change the rule, or leave this file out.' };
  if (name === '.' || name === '..') return { code: 'illegal-name', message: `“${name}” cannot be a name.` };
  if (name.length * 3 > MAX_NAME_LENGTH) {
    const length = rules.lengthIn === 'bytes' ? byteLength(name) : name.length;
    if (length > MAX_NAME_LENGTH) {
      const unit = rules.lengthIn === 'bytes' ? 'bytes' : 'characters';
      return { code: 'name-too-long', message: `The new name is too long: ${length} ${unit}, where the disk takes ${MAX_NAME_LENGTH}.` };
    }
  }
  if (/[\0\ud800-\udc7f\udd00-\udfff]/u.test(name))
    return { code: 'illegal-name', message: 'The new name holds a character that no name can.' };
  const objection = rules.likeWindows ? windowsObjection(name) : null;
  return objection ? { code: 'illegal-name', message: `This disk follows Windows’ rules. ${objection}` } : null;
}
