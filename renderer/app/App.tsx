import { useEffect, type ReactNode } from 'react';
import { ApplyBar } from '../batch/ApplyBar';
import { BatchDialogs } from '../batch/BatchDialogs';
import { DetailPane } from '../detail/DetailPane';
import { ExtractScreen } from '../extract/ExtractScreen';
import { HistoryScreen } from '../history/HistoryScreen';
import { Notices } from '../notices/Notices';
import { Advice } from '../preview/Advice';
import { RowTable } from '../preview/RowTable';
import { RowToolbar } from '../preview/RowToolbar';
import { ManageRecipesDialog } from '../recipes/ManageRecipesDialog';
import { SaveRecipeDialog } from '../recipes/SaveRecipeDialog';
import { RulesPane } from '../rules/RulesPane';
import { RowsOverDetail, SideAndMain } from '../settings/Panes';
import { DropTarget } from '../sources/DropTarget';
import { PathListDialog } from '../sources/PathListDialog';
import { useSources } from '../sources/store';
import { Welcome } from '../sources/Welcome';
import { WatchesDialog } from '../watches/WatchesDialog';
import { ShortcutsDialog } from './ShortcutsDialog';
import { useApp, type DialogName } from './store';
import { TopBar } from './TopBar';
import './app.css';

const DIALOGS: Record<DialogName, () => ReactNode> = {
  'path-list': PathListDialog,
  'save-recipe': SaveRecipeDialog,
  'manage-recipes': ManageRecipesDialog,
  watches: WatchesDialog,
  shortcuts: ShortcutsDialog,
};

function ChangeScreen(): ReactNode {
  useEffect(() => {
    if (document.activeElement === document.body) document.querySelector<HTMLElement>('.rule-body input[type=text]')?.focus();
  }, []);
  return (
    <>
      <SideAndMain side={<RulesPane />}>
        <RowToolbar />
        <Advice />
        <RowsOverDetail detail={<DetailPane />}>
          <RowTable />
        </RowsOverDetail>
      </SideAndMain>
      <ApplyBar />
    </>
  );
}

export function App(): ReactNode {
  const screen = useApp((state) => state.screen);
  const OpenDialog = useApp(({ dialog }) => dialog && DIALOGS[dialog]);
  const hasSources = useSources(({ sources }) => sources.length > 0);
  const Screen = screen === 'history' ? HistoryScreen : !hasSources ? Welcome : screen === 'extract' ? ExtractScreen : ChangeScreen;
  return (
    <>
      <TopBar hasSources={hasSources} />
      <Screen />
      <Notices />
      <DropTarget />
      {OpenDialog && <OpenDialog />}
      <BatchDialogs />
    </>
  );
}
