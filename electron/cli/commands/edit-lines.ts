/** `edit --editor`: the matching lines of all files, in the person's own editor. */
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { counted } from '#shared/format';
import type { Recipe } from '#shared/recipe';
import { UserError } from '#shared/user-error';
import { fs } from '../../engine/system/fs';
import { encodeUtf8 } from '../../engine/system/utf8';
import type { Flags } from '../call/flags';
import { EXIT } from '../exit';
import { say } from '../output/terminal';
import { visible } from '../output/text';
import { stopIfInterrupted, type Session } from '../session';
import { runBatch } from './batch';
import { runEditor } from './editor';
import { readList, writeList } from './line-list';
import { removeOwn } from '../../engine/system/remove-own';

export async function editLinesInEditor(session: Session, flags: Flags, paths: string[], recipe: Recipe): Promise<number> {
  const { engine } = session;
  await engine.preview({ paths, recipe });
  const { phase } = await engine.settled({});
  stopIfInterrupted(session);
  const view = { show: 'matches', search: '', sortBy: 'order', descending: false } as const;
  const list = phase === 'ready' ? await engine.readLines({ view, limit: Number.MAX_SAFE_INTEGER }) : { files: [], leftOut: [] };
  for (const { reason, count } of list.leftOut) say(visible(`${counted(count, 'line is', 'lines are')} not listed. ${reason}`));
  const lines = list.files.flatMap((file) => file.lines);
  if (lines.length === 0) return runBatch(session, flags, paths, recipe);

  const folder = fs.mkdtempSync(join(tmpdir(), 'rebatch-'));
  const [file, listed] = [join(folder, 'lines.txt'), encodeUtf8(writeList(lines))];
  const kept = `What you typed is kept in ${file}.`;
  const wasTypedIn = (): boolean => fs.existsSync(file) && !fs.readFileSync(file).equals(listed);
  let isKept = false;
  try {
    fs.writeFileSync(file, listed);
    const { changed, trimmed } = readList(lines, await runEditor(file));
    stopIfInterrupted(session);
    if (trimmed > 0)
      say(`Left as it was, since the editor seems to trim lines: ${counted(trimmed, 'line')} that only lost spaces at the end.`);
    await engine.adjust({ kind: 'lines', lines: changed });
    const status = await runBatch(session, flags, paths, recipe);
    isKept = changed.length > 0 && (!flags.apply || status !== EXIT.done || flags['on-conflict'] === 'skip');
    if (isKept) say(kept);
    return status;
  } catch (error) {
    isKept = wasTypedIn();
    if (isKept && error instanceof UserError) throw new UserError(`${error.message} ${kept}`);
    if (isKept) say(kept);
    throw error;
  } finally {
    if (!isKept) removeOwn(folder);
  }
}
