import { create } from 'zustand';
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

type Tab = NonNullable<ReturnType<MainView['tab']>>;
type ViewTab = Pick<MainView, 'id' | 'View' | 'icon'> & Tab;

/** The views that this job has a use for, and the one to show; without one it is the table. */
export function useMainViews(): { tabs: ViewTab[]; shown: ViewTab | undefined } {
  const counts = usePreview((state) => state.counts);
  const picked = usePicked(({ id }) => id);
  const { views } = useSlots();
  // As text, so that a keystroke which leaves the tabs as they are draws nothing.
  const offered = JSON.parse(useRecipe((recipe) => JSON.stringify(views.map(({ tab }) => tab({ recipe, counts }))))) as (Tab | null)[];
  const tabs = views.flatMap(({ id, View, icon }, index) => (offered[index] ? [{ id, View, icon, ...offered[index] }] : []));
  return { tabs, shown: tabs.find(({ id, isFirst }) => (picked === null ? isFirst : id === picked)) };
}
