import { execFile } from 'node:child_process';
import { dirname } from 'node:path';
import { takenFrom, type Taken } from '#shared/media/taken';
import { native } from '../../../system/paths/paths';
import { cleanText } from '../values';
import { parseStamp } from '#shared/media/stamp-text';

/** Only formats that no reader here knows, so that an ordinary folder never waits for it. */
const RARE_FORMATS =
  /\.(?:ai|bpg|djvu?|dpx|eip|eps|exr|flif|flv|fpf|hdp|indd|jxr|lfp|lfr|mie|miff?|mxf|pcd|pgf|pmp|psp|pspimage|r3d|raw|rm|rmvb|wdp|wtv|xcf)$/i;
const DATES = ['DateTimeOriginal', 'DateTimeCreated', 'DateCreated', 'CreateDate'];
const TIMEOUT_MS = 60_000;

/** It takes names one a line, in UTF-8. */
export const isForExiftool = (path: string): boolean => RARE_FORMATS.test(path) && !/[\r\n\p{Cs}]/u.test(path);

function run(paths: readonly string[]): Promise<string> {
  const args = ['-config', '', '-json', '-charset', 'filename=utf8', '-Model', ...DATES.map((tag) => `-${tag}`), '-@', '-'];
  // Windows looks for a program in the current folder first, which must not be one of the user's.
  const options = { cwd: dirname(process.execPath), timeout: TIMEOUT_MS, windowsHide: true };
  return new Promise((resolve) => {
    const { stdin } = execFile('exiftool', args, options, (_, output) => resolve(output));
    stdin?.on('error', () => undefined).end(paths.map((path) => String(native(path))).join('\n'));
  });
}

/** The dates that ExifTool finds, by path. There are none where it is not installed. */
export async function askExiftool(paths: readonly string[]): Promise<Map<string, Taken>> {
  const dates = new Map<string, Taken>();
  try {
    for (const tags of JSON.parse(await run(paths)) as Record<string, unknown>[]) {
      const stamp = DATES.map((tag) => parseStamp(cleanText(tags[tag]))).find(Boolean);
      if (stamp) dates.set(String(tags['SourceFile']), takenFrom(stamp, 'exiftool', cleanText(tags['Model'])));
    }
  } catch {
    // The files then count as having no date.
  }
  return dates;
}
