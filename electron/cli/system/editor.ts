import { quotePosix } from '#shared/command-line/quote';
import { isWindows } from '../../engine/system/platform';

/** The person's editor may carry arguments, so a shell reads it, as it does for git. */
export function editorCall(file: string): { command: string; editor: string } {
  const editor = process.env['VISUAL'] || process.env['EDITOR'] || (isWindows ? 'notepad' : 'vi');
  return { editor, command: `${editor} ${isWindows ? `"${file}"` : quotePosix(file)}` };
}
