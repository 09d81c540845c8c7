import { UserError } from '#shared/user-error';
import { version } from '../../package.json';
import type { Thread } from '../engine/preview/workers/thread';
import { commandNamed } from './call/commands';
import { commandHelp, generalHelp } from './call/help';
import { parseCall } from './call/parse';
import { EXIT } from './exit';
import { paintMessage, print, sayLines } from './output/terminal';
import { visible } from './output/text';
import { exactArguments } from './system/arguments';

async function main(spareThread?: Thread): Promise<number> {
  const call = parseCall(exactArguments());
  if (call.flags.version && call.flags.verbose) {
    await print(`${[version, ...(await import('./commands/native-parts')).describeNativeParts()].join('\n')}\n`);
    return EXIT.done;
  }
  if (call.flags.help || call.flags.version) {
    const topic = call.command ?? commandNamed(call.operands[0]);
    await print(`${call.flags.version ? version : topic ? commandHelp(topic) : generalHelp()}\n`);
    return EXIT.done;
  }
  if (call.command === null || call.command === 'open') return (await import('./commands/open')).open(call);
  if (call.command === 'completions') return (await import('./commands/completions')).completions(call);
  return (await import('./commands')).runCommand(call.command, call, spareThread);
}

function complain(error: unknown): number {
  const message = error instanceof Error ? error.message : String(error);
  sayLines([`${paintMessage('red', 'rebatch:')} ${visible(message)}`]);
  return error instanceof UserError ? EXIT.wrongCall : EXIT.failed;
}

/** Pipes that take their data slowly would lose the end of it. */
const exit = (status: number): void => void process.stderr.write('', () => process.exit(status));

export function run(spareThread?: Thread): void {
  // A batch that ends this way has an open journal, so the next start restores its files.
  process.on('uncaughtException', (error) => exit(complain(error)));
  void main(spareThread).catch(complain).then(exit);
}
