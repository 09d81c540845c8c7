import { useEffect, useState, type ReactNode } from 'react';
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

/** The main screen's first drawing takes twice as long as any later one, so it is done once unseen, while the window waits for a drop. */
function Rehearsal(): ReactNode {
  const [step, setStep] = useState(0);
  useEffect(() => {
    if (step > 1) return;
    const idle = requestIdleCallback(() => setStep(step + 1));
    return () => cancelIdleCallback(idle);
  }, [step]);
  return (
    step === 1 && (
      <div className="column rehearsal" inert>
        <ChangeScreen />
      </div>
    )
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
      {Screen === Welcome && <Rehearsal />}
      <Notices />
      <DropTarget />
      {OpenDialog && <OpenDialog />}
      <BatchDialogs />
    </>
  );
}
