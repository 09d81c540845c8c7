/** The lines of the list of matches, whole, for a person to type in. */
import { formatCount } from '#shared/format';
import type { FileLines, LineList, TextLine } from '#shared/protocol/lines';
import type { View } from '#shared/protocol/preview';
import { UserError } from '#shared/user-error';
import type { ChangedLine } from '../../formats/patch/changed-lines';
import { Pace } from '../../system/pace';
import type { Preview } from '../preview';
import { pathOf, relativePathOf, type Entry } from '../scan/entry';
import type { EditedFile } from '../workers/content-result';
import { withLines, type OpenLines } from './listed-lines';
import { listedContent, listedFiles } from './match-outline';

const MAX_TYPED_LINE_BYTES = 1024 * 1024;
const TOO_LONG = 'A line of more than 1 MiB cannot be typed in.';
const NO_PLAIN_TEXT = 'Only the lines of plain text files can be typed in.';

const isTooLong = ({ start, end }: ChangedLine): boolean => end - start > MAX_TYPED_LINE_BYTES;

/** Reads lines with their ticked changes, and says for each whether one is left out. */
function lineReader({ input: { choices } }: Preview, entry: Entry, file: EditedFile, open: OpenLines) {
  const { originalHash: hash, encoding, guessed } = file;
  const path = pathOf(entry);
  const unticked = choices.untickedChanges(path, hash);
  const isTicked = ({ id }: { id: number }): boolean => choices.isTicked(entry) && !unticked.has(id);
  return (line: ChangedLine): { line: TextLine; isOpen: boolean } => {
    const { number, start, end, changes } = line;
    const typed = file.typed?.lines.get(number);
    const place = { path, hash, encoding, guessed, number, start, was: open.oldText(start, end) };
    const isOpen = !typed && changes.every((change) => isTicked(change) || open.isKept(change));
    return { line: { place, text: typed?.text ?? open.withChanges(line, isTicked) }, isOpen };
  };
}

export async function readLine(preview: Preview, path: string, number: number): Promise<TextLine> {
  const entry = preview.find(path);
  const file = entry && listedContent(preview, entry);
  if (file?.shown) throw new UserError(NO_PLAIN_TEXT);
  const found =
    file &&
    (await withLines(entry, file, (open) => {
      for (const line of open.at(null)) {
        if (line.number !== number) continue;
        if (isTooLong(line)) throw new UserError(TOO_LONG);
        return lineReader(preview, entry, file, open)(line).line;
      }
      return null;
    }));
  if (!found) throw new UserError('That line is no longer among the matches.');
  return found;
}

/** `onlyOpen` passes over the lines that the person has typed or unticked. */
export async function readLines(preview: Preview, view: View, limit: number, onlyOpen = false): Promise<LineList> {
  const files: FileLines[] = [];
  const leftOut = new Map<string, number>();
  const leaveOut = (reason: string, count: number): unknown => count > 0 && leftOut.set(reason, (leftOut.get(reason) ?? 0) + count);
  const pace = new Pace();
  let room = limit;
  for (const { entry, content, found, lineCount } of await listedFiles(preview, view)) {
    if (!content) continue;
    const lines: TextLine[] = [];
    let unread = lineCount;
    const read = (open: OpenLines): void => {
      const textOf = lineReader(preview, entry, content, open);
      for (const changed of open.at(found)) {
        if (lines.length === room) return;
        unread--;
        const text = isTooLong(changed) ? null : textOf(changed);
        if (!text) leaveOut(TOO_LONG, 1);
        else if (text.isOpen || !onlyOpen) lines.push(text.line);
      }
    };
    let reason = content.shown ? NO_PLAIN_TEXT : `At most ${formatCount(limit)} are opened at once. Search to narrow the list.`;
    if (!content.shown && room > 0)
      await withLines(entry, content, read).catch((error: Error) => (reason = `${relativePathOf(entry)}: ${error.message}`));
    leaveOut(reason, unread);
    room -= lines.length;
    if (lines.length > 0) files.push({ relativePath: relativePathOf(entry), lines });
    if (pace.due) await pace.rest();
  }
  return { files, leftOut: [...leftOut].map(([reason, count]) => ({ reason, count })) };
}
