import { commandFor } from '#shared/command-line/index';
import type { Recipe } from '#shared/recipe';
import { bridge, desktop } from '../bridge/desktop';
import { notifyBriefly } from '../ui/notices';

export async function copyAsCommand(paths: string[], recipe: Recipe): Promise<void> {
  await desktop.copyText({ text: commandFor(paths, recipe, bridge.platform === 'win32' ? 'powershell' : 'posix') });
  notifyBriefly('The command is copied, without ticks, and names and lines typed by hand. It only previews until you add --apply.');
}
