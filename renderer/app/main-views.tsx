/** The two lists of a job, each above the pane that shows its chosen file. */
import { ListChecks } from 'lucide-react';
import type { ReactNode } from 'react';
import { DetailPane } from '../detail/DetailPane';
import { useSelection } from '../job/selection';
import type { MainView } from '../job/slots';
import { MatchList } from '../matches/MatchList';
import { MATCHES, showMatchesOf, useMatches } from '../matches/store';
import { matchesTab } from '../matches/tab';
import { isPaper, PaperPane } from '../papers/PaperPane';
import { RowTable } from '../preview/RowTable';
import { Button } from '../ui/Button';
import { attempt } from '../ui/notices';
import { RowsOverDetail } from '../ui/Panes';

function ChosenFile(): ReactNode {
  const row = useSelection((state) => state.chosen);
  const toMatches = row && (
    <Button look="quiet" className="link" icon={ListChecks} onClick={() => attempt(showMatchesOf(row.path))}>
      Choose matches
    </Button>
  );
  return <DetailPane row={row} aside={toMatches} about={row && isPaper(row) && <PaperPane row={row} />} />;
}

function ChosenMatch(): ReactNode {
  const chosen = useMatches((state) => state.chosen);
  return <DetailPane row={chosen?.file ?? null} match={chosen?.kind === 'match' ? chosen.index : null} />;
}

/** The lower pane opens for a diff, for a click on a row with a note, or when asked. */
export function TableView(): ReactNode {
  const isOpen = useSelection(
    ({ chosen, selection, showsDetails }) =>
      showsDetails || chosen?.hasDiff || (selection !== null && Boolean(chosen?.note ?? chosen?.readFrom) && !chosen?.unchangedRun),
  );
  return (
    <RowsOverDetail detail={isOpen && <ChosenFile />}>
      <RowTable />
    </RowsOverDetail>
  );
}

function MatchesView(): ReactNode {
  const isOpen = useMatches(({ chosen }) => chosen !== null);
  return (
    <RowsOverDetail detail={isOpen && <ChosenMatch />}>
      <MatchList />
    </RowsOverDetail>
  );
}

export const matchesView: MainView = { id: MATCHES, tab: matchesTab, View: MatchesView };
