/** `rename --editor`: the names as lines of text, in the person's own editor. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { counted } from '#shared/format';
import { baseName, parentOf } from '#shared/plan/names';
import type { Row } from '#shared/protocol/preview';
import type { Recipe } from '#shared/recipe';
import { newRule } from '#shared/rules/kinds/index';
import { pathKey } from '#shared/rules/kinds/map';
import { storedRecipe } from '#shared/stored/index';
import { UserError } from '#shared/user-error';
import { markLength, utf16be, utf16le, utf8 } from '../../engine/formats/text/codec';
import { fs } from '../../engine/system/fs';
import { encodeUtf8 } from '../../engine/system/utf8';
import type { Flags } from '../call/flags';
import { EXIT } from '../exit';
import { say } from '../output/terminal';
import { stopIfInterrupted, type Session } from '../session';
import { editorCall } from '../system/editor';
import { allRows, runBatch } from './batch';
import { removeOwn } from '../../engine/system/remove-own';

/** No name holds two slashes in a row, so such a line can name the folder of those below it. */
const HEADING = '//';

function asText(rows: readonly Row[]): string {
  const isOneFolder = rows.every(({ path }) => parentOf(path) === parentOf(rows[0]?.path ?? ''));
  const lines = rows.flatMap(({ path }, index) => {
    if (/[\r\n]/.test(path))
      throw new UserError(`“${path}” holds a line break, so it cannot be edited as a line. Leave it out with --exclude.`);
    const startsFolder = !isOneFolder && parentOf(path) !== parentOf(rows[index - 1]?.path ?? '');
    return [...(startsFolder ? [`${HEADING} ${parentOf(path)}`] : []), baseName(path)];
  });
  return `${lines.join('\n')}\n`;
}

/** Gives the file's text as the editor leaves it. */
export async function runEditor(file: string): Promise<string> {
  const { command, editor } = editorCall(file);
  // Standard output may be a pipe that waits for JSON.
  const child = spawn(command, { shell: true, stdio: ['inherit', process.stdout.isTTY ? 1 : 2, 2] });
  const [status] = (await once(child, 'close')) as [number | null];
  if (status !== 0) throw new UserError(`The editor “${editor}” failed. Nothing was changed. Name another in VISUAL or EDITOR.`);
  const bytes = fs.readFileSync(file);
  const codec = [utf16le, utf16be].find((wide) => markLength(bytes, wide) > 0) ?? utf8;
  return codec.decode(bytes.subarray(markLength(bytes, codec)));
}

export async function renameInEditor(session: Session, flags: Flags, paths: string[], recipe: Recipe): Promise<number> {
  await session.engine.preview({ paths, recipe });
  const rows: Row[] = [];
  for await (const page of allRows(session)) rows.push(...page);
  if (rows.length === 0) return runBatch(session, flags, paths, recipe);
  const text = asText(rows);
  const folder = fs.mkdtempSync(join(tmpdir(), 'rebatch-'));
  const [listFile, recipeFile] = [join(folder, 'names.txt'), join(folder, 'names.json')];
  fs.writeFileSync(listFile, encodeUtf8(text));
  let isWorthKeeping = false;
  try {
    const names = (await runEditor(listFile)).split(/\r?\n/).filter((line) => line !== '' && !line.includes(HEADING));
    stopIfInterrupted(session);
    isWorthKeeping = names.length !== rows.length;
    if (isWorthKeeping) {
      const counts = `${counted(names.length, 'name')} for ${counted(rows.length, 'file')}`;
      throw new UserError(`The text has ${counts}. Keep one line for each, in their order. What you typed is in ${listFile}.`);
    }
    const typed = rows.map((row, index) => ({ ...row, name: names[index] ?? '' })).filter(({ path, name }) => name !== baseName(path));
    isWorthKeeping = typed.length > 0;
    // A table knows a file by its way from the given folder, which files of two such folders can share.
    const fitsTable = new Set(rows.map(({ relativePath }) => pathKey(relativePath))).size === rows.length;
    const table = newRule('map', { rows: typed.map(({ relativePath, name }): [string, string] => [relativePath, name]) });
    const edited = fitsTable ? { ...recipe, rules: [table] } : recipe;
    if (fitsTable) fs.writeFileSync(recipeFile, JSON.stringify(storedRecipe(edited)));
    else await session.engine.adjust({ kind: 'names', names: typed.map(({ path, name }) => ({ path, name })) });
    const status = await runBatch(session, flags, paths, edited);
    isWorthKeeping &&= !flags.apply || status !== EXIT.done;
    if (isWorthKeeping && !fitsTable) say(`What you typed is kept in ${listFile}.`);
    else if (isWorthKeeping) say(`Your names are kept: "rebatch run ${recipeFile}" on the same paths uses them again.`);
    return status;
  } finally {
    if (!isWorthKeeping) removeOwn(folder);
  }
}
