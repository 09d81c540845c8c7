import { baseName } from '#shared/plan/names';
import { engine } from '../bridge/engine';
import { attempt, dismiss, notify } from '../ui/notices';
import { useWatches, type RememberedWatch } from './store';

const TOPIC = 'remembered-watches';

/** Runs `change`, and then reads again which watches are left to resume. */
export async function changeRemembered(change: () => Promise<unknown>): Promise<void> {
  try {
    await change();
  } finally {
    const { watches } = await engine.rememberedWatches({});
    useWatches.setState({ remembered: watches });
    dismiss(TOPIC);
  }
}

/** One whose disk is not connected must not keep the others from starting. */
async function resumeAll(watches: RememberedWatch[]): Promise<void> {
  const restarts = watches.map(({ key }) => engine.restartWatch({ key }));
  await Promise.allSettled(restarts);
  await Promise.all(restarts);
}

/** A watch changes files without asking, so it never resumes by itself. */
export async function offerToResume(): Promise<void> {
  const { watches, unreadable } = await engine.rememberedWatches({});
  useWatches.setState({ remembered: watches });
  for (const { file, reason } of unreadable)
    notify({ topic: file, tone: 'warning', text: `The watch in ${file} cannot be resumed, and is kept as it is. ${reason}` });
  const [first] = watches;
  if (!first) return;
  const [subject, them] =
    watches.length === 1
      ? [`The watch on “${baseName(first.folder) || first.folder}” has`, 'it']
      : [`${watches.length} watches have`, 'them'];
  notify({
    topic: TOPIC,
    tone: 'info',
    text: `${subject} stopped. Resume ${them}, with the files that arrived meanwhile?`,
    action: { label: 'Resume', run: () => attempt(changeRemembered(() => resumeAll(watches))) },
  });
}
