/** Ignores case in a part of a pattern, for which JavaScript has no syntax, by spelling out the other cases. */
import type { Spelling } from './classes';

/** Adlam, the last alphabet that has cases, ends here. */
const LAST_CASED = 0x1e943;
let cased: string | undefined;

function otherCases(members: string): string[] {
  cased ??= Array.from({ length: LAST_CASED + 1 }, (_unset, code) => String.fromCodePoint(code))
    .filter((character) => /\p{Cased}/u.test(character))
    .join('');
  try {
    const isMember = new RegExp(`[${members}]`, 'u');
    return (cased.match(new RegExp(`[${members}]`, 'giu')) ?? []).filter((character) => !isMember.test(character));
  } catch {
    // The parser points out what is wrong with the class.
    return [];
  }
}

/** Takes and gives the inside of a class. */
export function inEitherCase([ascii, unicode]: Spelling): Spelling {
  const others = otherCases(unicode);
  // For the Kelvin sign and the long s alone, the pattern does not count as beyond ASCII.
  return [ascii + others.join('').replace(/[\u212a\u017f]/g, ''), unicode + others.join('')];
}
