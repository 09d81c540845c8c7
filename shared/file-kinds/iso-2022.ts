/** ISO 2022 writes Japanese, Korean and Chinese with the bytes of ASCII, between escapes that switch the character set. */

export const ESCAPE_BYTE = 0x1b;

/** Only switches to an East Asian set count. A coloured log has `ESC [`, and `ESC ( B` and `ESC ( 0` too. */
const SWITCH = /\x1b(?:\$[@AB][!-~]{2}|\$\([@-Q][!-~]{2}|\$[)*+][A-M]|\(I[!-_])/;

/** Every switch begins with one of these. */
export const SWITCH_MARKS = ['\x1b$', '\x1b(I'];

/** `bytes` is read as Latin-1. */
export const holdsIso2022 = (bytes: string): boolean => SWITCH.test(bytes);
