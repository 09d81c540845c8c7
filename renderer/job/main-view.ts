import { create } from 'zustand';
import { onNewJob } from './life';
import { usePreview } from './preview';
import { useRecipe } from './recipe';
import { useSlots, type MainView } from './slots';

/** Stands for the table of files among the views' ids. */
export const TABLE = 'table';

/** Null until the person picks a tab. */
const usePicked = create<{ id: string | null }>(() => ({ id: null }));

export const showMainView = (id: string): void => usePicked.setState({ id });
onNewJob(() => usePicked.setState({ id: null }));

type ViewTab = Pick<MainView, 'id' | 'View'> & NonNullable<ReturnType<MainView['tab']>>;

/** The views that this job has a use for, and the one to show; without one it is the table. */
export function useMainViews(): { tabs: ViewTab[]; shown: ViewTab | undefined } {
  const recipe = useRecipe();
  const counts = usePreview((state) => state.counts);
  const picked = usePicked(({ id }) => id);
  const tabs = useSlots().views.flatMap(({ id, tab, View }) => {
    const offered = tab({ recipe, counts });
    return offered ? [{ id, View, ...offered }] : [];
  });
  return { tabs, shown: tabs.find(({ id, isFirst }) => (picked === null ? isFirst : id === picked)) };
}
