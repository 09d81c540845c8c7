import { readFileSync } from 'node:fs';
import { isLinux } from '../../engine/system/platform';
import { decodeUtf8 } from '../../engine/system/utf8';

/** Node turns bytes that are not UTF-8 into U+FFFD, which would name another file. Linux still has the bytes. */
export function exactArguments(): string[] {
  const args = process.argv.slice(2);
  if (!isLinux || !args.some((arg) => arg.includes('\ufffd'))) return args;
  const words = decodeUtf8(readFileSync('/proc/self/cmdline')).split('\0');
  return words.slice(-1 - args.length, -1);
}
