/** Joins the stores to each other, to the engine and to the main process. */
import type { DesktopEvent } from '#shared/protocol/desktop';
import type { EngineEvent } from '#shared/protocol/index';
import { bridge, desktop } from '../bridge/desktop';
import { connectEngine, engine } from '../bridge/engine';
import { receiveExtractStatus, requestExtract } from '../extract/store';
import { loadHistory } from '../history/store';
import { cancelApply } from '../job/apply';
import { closeStage, recover, useBatch } from '../job/batches';
import { forgetExamples } from '../job/by-hand';
import { addPaths, receivePaths } from '../job/change-sources';
import { leaveDoneIfBatchIsGone } from '../job/done';
import { rememberRules } from '../job/last-rules';
import { onNewJob } from '../job/life';
import { forgetPreview, receiveStatus, requestPreview } from '../job/preview';
import { useRecipe } from '../job/recipe';
import { useScreen } from '../job/screen';
import { followSources, useSources } from '../job/sources';
import { attempt, notify } from '../ui/notices';
import { loadSettings, saveSettings } from '../ui/settings';
import { announceRun } from '../watches/announce';
import { offerToResume } from '../watches/remembered';
import { useWatches } from '../watches/store';
import { onShortcut, runCommand } from './commands';
import { keepFocus } from './keep-focus';
import { mirrorInTaskBar } from './task-bar';

function onEngineEvent(event: EngineEvent): void {
  switch (event.kind) {
    case 'preview':
      return receiveStatus(event.status);
    case 'progress':
      return useBatch.setState({ progress: event.progress });
    case 'history':
      attempt(leaveDoneIfBatchIsGone());
      return useScreen.getState().screen === 'history' ? attempt(loadHistory()) : undefined;
    case 'sources':
      return followSources(event.paths);
    case 'extract':
      return receiveExtractStatus(event.status);
    case 'watches':
      return useWatches.setState({ watches: event.watches });
    case 'watch-run':
      return announceRun(event.run);
  }
}

async function takeUpNewEngine(): Promise<void> {
  connectEngine(onEngineEvent);
  closeStage();
  cancelApply();
  forgetPreview();
  forgetExamples();
  useWatches.setState({ watches: [] });
  const text = 'The engine stopped and was started again. Your rules are kept; ticks and names given by hand are not.';
  notify({ topic: 'engine', tone: 'warning', text });
  await recover();
  attempt(offerToResume());
  requestPreview();
  if (useScreen.getState().screen === 'extract') requestExtract();
}

function onDesktopEvent(event: DesktopEvent): void {
  switch (event.kind) {
    case 'command':
      return runCommand(event.command);
    case 'paths':
      return attempt(receivePaths(event.paths));
    case 'engine-restarted':
      return attempt(takeUpNewEngine());
    case 'closing':
      useScreen.setState({ closing: true });
      return attempt(saveSettings().finally(() => desktop.readyToClose({})));
  }
}

/** Answers when there is enough to draw the first screen. */
export async function start(): Promise<void> {
  connectEngine(onEngineEvent);
  bridge.listen(onDesktopEvent);
  addEventListener('keydown', onShortcut);
  keepFocus();
  mirrorInTaskBar();
  const settings = loadSettings();
  attempt(settings);
  const [paths] = await Promise.all([desktop.takePaths({}), settings.catch(() => undefined)]);
  rememberRules();
  onNewJob(forgetExamples);
  useRecipe.subscribe(requestPreview);
  useSources.subscribe(requestPreview);
  attempt(recover().then(offerToResume));
  // After a crash of the page, the engine still has its watches.
  attempt(engine.watches({}).then((watches) => useWatches.setState({ watches })));
  // An empty preview starts the workers, so that the first drop does not wait for them.
  if (paths.length === 0) requestPreview();
  else await addPaths(paths);
}
