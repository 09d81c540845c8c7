import { create } from 'zustand';
import type { PreviewStatus } from '#shared/protocol/preview';
import { onNewJob } from './life';
import { usePreview } from './preview';
import { useRecipe } from './recipe';
import { useSlots, type MainView } from './slots';

/** Stands for the table of files among the views' ids. */
export const TABLE = 'table';

export const TO_CHECK = 'to-check';

/** Null until the person picks a tab. */
const usePicked = create<{ id: string | null }>(() => ({ id: null }));

export const showMainView = (id: string): void => usePicked.setState({ id });
onNewJob(() => usePicked.setState({ id: null }));

export const countToCheck = (status: PreviewStatus | null): number => (status ? status.problems + status.warned + status.skipped : 0);

// Once all is settled the tab goes, and the next problem must not bring it back in place of the files.
usePreview.subscribe(({ settled }) => {
  if (settled && usePicked.getState().id === TO_CHECK && countToCheck(settled) === 0) usePicked.setState({ id: null });
});

type Tab = NonNullable<ReturnType<MainView['tab']>>;
type ViewTab = Pick<MainView, 'id' | 'View' | 'icon'> & Tab;

/** The views that this job has a use for, and the one to show; without one it is the table. */
export function useMainViews(): { tabs: ViewTab[]; shown: ViewTab | undefined } {
  const counts = usePreview((state) => state.counts);
  const settled = usePreview((state) => state.settled);
  const picked = usePicked(({ id }) => id);
  const { views } = useSlots();
  // As text, so that a keystroke which leaves the tabs as they are draws nothing.
  const offered = JSON.parse(
    useRecipe((recipe) => JSON.stringify(views.map(({ tab }) => tab({ recipe, counts, settled })))),
  ) as (Tab | null)[];
  const tabs = views.flatMap(({ id, View, icon }, index) => (offered[index] ? [{ id, View, icon, ...offered[index] }] : []));
  return { tabs, shown: tabs.find(({ id, isFirst }) => (picked === null ? isFirst : id === picked)) };
}
