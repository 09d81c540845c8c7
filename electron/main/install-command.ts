/** The Mac app's `rebatch` command. An app that is dragged into place has no installer to put it on the PATH. */
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { app, dialog } from 'electron';
import { fs } from '../engine/system/fs';

const LINK = '/usr/local/bin/rebatch';
/** The paths travel as arguments, so that no character in them can be read as a command. */
const LINK_AS_ADMINISTRATOR = `on run {command, link}
  do shell script "mkdir -p /usr/local/bin && ln -sfn " & quoted form of command & " " & quoted form of link with administrator privileges
end run`;
const CANCELLED = '(-128)';

async function linkCommand(): Promise<string> {
  if (!app.isInApplicationsFolder()) return 'Move Rebatch to the Applications folder first, so that the command keeps working.';
  const there = fs.lstatSync(LINK, { throwIfNoEntry: false });
  if (there && !there.isSymbolicLink()) return `${LINK} is another program. Remove it first.`;
  await promisify(execFile)('/usr/bin/osascript', ['-e', LINK_AS_ADMINISTRATOR, join(process.resourcesPath, 'bin', 'rebatch'), LINK]);
  return 'You can now use the rebatch command in Terminal.';
}

export async function installCommand(): Promise<void> {
  const message = await linkCommand().catch((error: Error) =>
    error.message.includes(CANCELLED) ? null : `Could not make the link ${LINK}. ${error.message}`,
  );
  if (message !== null) await dialog.showMessageBox({ message });
}
