import { History } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Blank } from '../ui/Blank';
import { attempt, dismiss } from '../ui/notices';
import { SideAndMain } from '../ui/Panes';
import { BatchDetail } from './BatchDetail';
import { HistoryBar } from './HistoryBar';
import { HistoryList } from './HistoryList';
import { loadHistory, useHistory } from './store';
import './history.css';

export function HistoryScreen(): ReactNode {
  const { history, chosenId } = useHistory();
  useEffect(() => {
    // The command line may have added batches while the window was in the background.
    const load = (): void => attempt(loadHistory());
    load();
    dismiss('batch');
    addEventListener('focus', load);
    return () => {
      removeEventListener('focus', load);
      useHistory.setState({ history: null, chosenId: null });
    };
  }, []);
  if (!history) return <main className="column" />;
  const chosen = history.batches.find(({ id }) => id === chosenId) ?? history.batches[0];
  return (
    <>
      <SideAndMain side={<HistoryList history={history} chosen={chosen} />}>
        {chosen ? (
          <BatchDetail key={`${chosen.id} ${chosen.time}`} batch={chosen} />
        ) : (
          <Blank icon={History} text="Each batch that you apply is listed here, to look at and to take back." />
        )}
      </SideAndMain>
      <HistoryBar history={history} />
    </>
  );
}
