import { useEffect, useState, type ReactNode } from 'react';
import { BatchDialogs } from '../batch/BatchDialogs';
import { DoneScreen } from '../done/DoneScreen';
import { ExtractScreen } from '../extract/ExtractScreen';
import { SampleFile } from '../fields/sample-file';
import { HistoryScreen } from '../history/HistoryScreen';
import { useJob } from '../job/life';
import { useScreen } from '../job/screen';
import { useSelection } from '../job/selection';
import { SlotsContext } from '../job/slots';
import { DropTarget } from '../sources/DropTarget';
import { Welcome } from '../sources/Welcome';
import { NoticeList } from '../ui/NoticeList';
import { useOpenDialog } from '../ui/open-dialog';
import { WatchesScreen } from '../watches/WatchesScreen';
import { ChangeScreen } from './ChangeScreen';
import { SLOTS } from './slots';
import { TopBar } from './TopBar';
import './app.css';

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

function Screen(): ReactNode {
  const screen = useScreen((state) => state.screen);
  const phase = useJob((job) => job.phase);
  if (screen === 'history') return <HistoryScreen />;
  if (screen === 'watches') return <WatchesScreen />;
  if (phase.kind === 'empty') {
    return (
      <>
        <Welcome />
        <Rehearsal />
      </>
    );
  }
  if (screen === 'extract') return <ExtractScreen />;
  return phase.kind === 'done' ? <DoneScreen {...phase} /> : <ChangeScreen />;
}

function OpenDialog(): ReactNode {
  const { Shown } = useOpenDialog();
  return Shown && <Shown />;
}

function WithSampleFile({ children }: { children: ReactNode }): ReactNode {
  return <SampleFile value={useSelection(({ chosen }) => chosen?.path ?? null)}>{children}</SampleFile>;
}

export function App(): ReactNode {
  return (
    <SlotsContext value={SLOTS}>
      <WithSampleFile>
        <TopBar />
        <Screen />
        <NoticeList />
        <DropTarget />
        <OpenDialog />
        <BatchDialogs />
      </WithSampleFile>
    </SlotsContext>
  );
}
