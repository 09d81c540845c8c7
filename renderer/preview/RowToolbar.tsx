import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import type { View } from '#shared/protocol/preview';
import { showMainView, TABLE, useMainViews } from '../job/main-view';
import { setView, usePreview } from '../job/preview';
import { Segmented } from '../ui/fields';
import { Tab } from '../ui/Tab';
import { ListMenu } from './ListMenu';

export const SEARCH_BOX_ID = 'row-search';

export function RowToolbar(): ReactNode {
  const { show, search } = usePreview((state) => state.view);
  const counts = usePreview((state) => state.counts);
  const { tabs, shown } = useMainViews();
  const unticked = counts?.unticked.rows ?? 0;
  const warned = usePreview(({ settled }) => settled?.warned ?? 0);
  // Where only contents change, the files that do are those of the list of matches.
  const hasOnlyMatches = tabs.some(({ id, isFirst }) => id === 'matches' && isFirst) && show !== 'changed';
  const pick = (key: string): void => {
    const isTable = !tabs.some(({ id }) => id === key);
    showMainView(isTable ? TABLE : key);
    setView({ show: isTable ? (key as View['show']) : 'all' });
  };
  return (
    <div className="toolbar list-bar">
      <Segmented<string>
        className="tabs"
        label="Show"
        value={shown?.id ?? show}
        onChange={pick}
        choices={{
          all: <Tab label="Files" count={counts?.files ?? 0} />,
          ...Object.fromEntries(tabs.map(({ id, label, count }) => [id, <Tab key={id} label={label} count={count} />])),
          ...(!hasOnlyMatches && { changed: <Tab label="Changed" count={counts?.totals.changed ?? 0} /> }),
          problems: <Tab label="Problems" count={counts?.problems ?? 0} alarming />,
          ...((warned > 0 || show === 'warnings') && { warnings: <Tab label="Warnings" count={warned} /> }),
          ...((unticked > 0 || show === 'unticked') && { unticked: <Tab label="Left out" count={unticked} /> }),
          skipped: <Tab label="Skipped" count={counts?.skipped ?? 0} />,
        }}
      />
      <div className="cluster list-tools">
        <div className="search">
          <Search className="muted" />
          <input
            id={SEARCH_BOX_ID}
            type="search"
            aria-label="Search rows"
            placeholder="Search"
            value={search}
            onChange={(event) => setView({ search: event.target.value })}
          />
        </div>
        {!shown && <ListMenu />}
      </div>
    </div>
  );
}
