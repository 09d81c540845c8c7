import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { Segmented } from '../ui/fields';
import { Tab } from '../ui/Tab';
import { setView, usePreview } from './store';

export const SEARCH_BOX_ID = 'row-search';

export function RowToolbar(): ReactNode {
  const { show, search } = usePreview((state) => state.view);
  const counts = usePreview((state) => state.counts);
  return (
    <div className="toolbar">
      <Segmented
        className="tabs"
        label="Show"
        value={show}
        onChange={(chosen) => setView({ show: chosen })}
        choices={{
          all: <Tab label="All" count={counts?.files ?? 0} />,
          changed: <Tab label="Changed" count={counts?.totals.changed ?? 0} />,
          problems: <Tab label="Problems" count={counts?.problems ?? 0} alarming />,
          skipped: <Tab label="Skipped" count={counts?.skipped ?? 0} />,
        }}
      />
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
    </div>
  );
}
