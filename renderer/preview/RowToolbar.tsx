import { List, Search } from 'lucide-react';
import type { ComponentType, ReactNode } from 'react';
import { showMainView, TABLE, useMainViews } from '../job/main-view';
import { setView, usePreview } from '../job/preview';
import { Segmented } from '../ui/fields';
import { Tab } from '../ui/Tab';
import { ListMenu } from './ListMenu';

export const SEARCH_BOX_ID = 'row-search';

function Look({ label, icon: Icon }: { label: string; icon: ComponentType }): ReactNode {
  return (
    <span title={label}>
      <Icon />
      <span className="unseen">{label}</span>
    </span>
  );
}

export function RowToolbar(): ReactNode {
  const search = usePreview(({ view }) => view.search);
  const files = usePreview(({ counts }) => counts?.files ?? 0);
  const { tabs, shown } = useMainViews();
  const looks = tabs.flatMap(({ id, label, icon }) => (icon ? [[id, <Look key={id} label={label} icon={icon} />] as const] : []));
  const others = tabs.flatMap(({ id, icon, label, count, alarming }) =>
    icon ? [] : [[id, <Tab key={id} label={label} count={count} alarming={alarming} />] as const],
  );
  const isOnFiles = !shown || shown.icon !== undefined;
  return (
    <div className="toolbar list-bar">
      <Segmented<string>
        className="tabs"
        label="Show"
        value={isOnFiles ? TABLE : shown.id}
        onChange={showMainView}
        choices={{ [TABLE]: <Tab label="Files" count={files} />, ...Object.fromEntries(others) }}
      />
      <div className="cluster list-tools">
        {isOnFiles && looks.length > 0 && (
          <Segmented<string>
            className="segmented looks"
            label="Show the files as"
            value={shown?.id ?? TABLE}
            onChange={showMainView}
            choices={{ [TABLE]: <Look label="List" icon={List} />, ...Object.fromEntries(looks) }}
          />
        )}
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
