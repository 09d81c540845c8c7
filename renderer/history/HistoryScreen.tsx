import { History } from 'lucide-react';
import { useEffect, type DragEvent, type ReactNode } from 'react';
import { droppedPaths } from '../bridge/desktop';
import { Blank } from '../ui/Blank';
import { attempt, dismiss } from '../ui/notices';
import { SideAndMain } from '../ui/Panes';
import { BatchDetail } from './BatchDetail';
import { FoundFiles } from './FoundFiles';
import { HistoryBar } from './HistoryBar';
import { HistoryList } from './HistoryList';
import { loadHistory, useHistory } from './store';
import './history.css';

function findDropped({ dataTransfer }: DragEvent): void {
  const [path] = droppedPaths(dataTransfer);
  if (path !== undefined) useHistory.setState({ search: path });
}

export function HistoryScreen(): ReactNode {
  const { history, chosenId, search } = useHistory();
  useEffect(() => {
    // The command line may have added batches while the window was in the background.
    const load = (): void => attempt(loadHistory());
    load();
    dismiss('batch');
    addEventListener('focus', load);
    return () => {
      removeEventListener('focus', load);
      useHistory.setState({ history: null, chosenId: null, search: '' });
    };
  }, []);
  if (!history) return <main className="column" />;
  const text = search.trim();
  const chosen = history.batches.find(({ id }) => id === chosenId) ?? history.batches[0];
  return (
    <div className="history-screen" data-takes-files onDrop={findDropped}>
      <SideAndMain side={<HistoryList history={history} chosen={text === '' ? chosen : undefined} />}>
        {text !== '' ? (
          <FoundFiles text={text} history={history} />
        ) : chosen ? (
          <BatchDetail key={`${chosen.id} ${chosen.time}`} batch={chosen} />
        ) : (
          <Blank icon={History} text="Each batch that you apply is listed here, to look at and to take back." />
        )}
      </SideAndMain>
      <HistoryBar history={history} />
    </div>
  );
}
