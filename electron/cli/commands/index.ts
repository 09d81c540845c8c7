import { makeRecipe } from '#shared/recipe';
import type { CommandName } from '../call/commands';
import { takeOperand, type Call } from '../call/parse';
import { codecFor } from '../../engine/formats/text/codec';
import type { Thread } from '../../engine/preview/workers/thread';
import { sayRecoveries, stopIfInterrupted, withSession, type Session } from '../session';
import { runBatch } from './batch';
import { editLinesInEditor } from './edit-lines';
import { renameInEditor } from './editor';
import { renameByExample } from './example';
import { extract } from './extract';
import { history } from './history';
import { readPaths } from './inputs';
import { isPipe, pipeInput, runPipe } from './pipe';
import { findRecipe, listRecipes, withFlags } from './recipes';
import { recover, replay } from './replay';
import { rulesOf } from './rules';
import { watch } from './watch';

type EngineCommand = Exclude<CommandName, 'open' | 'completions'>;
type Handler = (session: Session, call: Call) => Promise<number>;

const batch =
  (command: keyof typeof rulesOf | 'run'): Handler =>
  async (session, call) => {
    const recipe =
      command === 'run'
        ? await findRecipe(session, takeOperand(call, 'RECIPE'), call.flags)
        : { ...makeRecipe({}), rules: await rulesOf[command](session, call) };
    if ((command === 'edit' || command === 'replace') && isPipe(call))
      return runPipe(session, pipeInput(session, call, command), withFlags(recipe, call.flags));
    const inEditor = command === 'edit' ? editLinesInEditor : renameInEditor;
    const run = call.flags.example ? renameByExample : call.flags.editor ? inEditor : runBatch;
    // There the flag names the rule's own folder, and no destination.
    const flags = command === 'split' ? { ...call.flags, out: undefined } : call.flags;
    return run(session, flags, (await readPaths(session, call)).paths, withFlags(recipe, flags));
  };

const HANDLERS: Record<EngineCommand, Handler> = {
  rename: batch('rename'),
  edit: batch('edit'),
  replace: batch('replace'),
  split: batch('split'),
  run: batch('run'),
  undo: (session, call) => replay(session, call, 'undo'),
  redo: (session, call) => replay(session, call, 'redo'),
  recipes: listRecipes,
  extract,
  watch,
  history,
  recover,
};

export function runCommand(command: EngineCommand, call: Call, spareThread?: Thread): Promise<number> {
  return withSession(spareThread, async (session) => {
    // A wrong name is a wrong call, whether or not any file turns out to need it.
    if (call.flags.encoding !== undefined) await codecFor(call.flags.encoding);
    if (command !== 'recover') sayRecoveries(await session.engine.recover({ dryRun: call.flags['dry-run'] ?? false, abandon: false }));
    stopIfInterrupted(session);
    return HANDLERS[command](session, call);
  });
}
