import { Copy, Ellipsis } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { counted } from '#shared/format';
import { isBusy } from '../job/preview';
import { useRecipe } from '../job/recipe';
import { useSources } from '../job/sources';
import { Button, IconButton } from '../ui/Button';
import { Menu, MenuItem } from '../ui/Menu';
import { attempt } from '../ui/notices';
import { SideAndMain } from '../ui/Panes';
import { Working } from '../ui/Working';
import { Results } from './Results';
import { SearchForm } from './SearchForm';
import { copyResults, requestExtract, saveFoundFiles, saveResults, useExtract } from './store';

function ExtractBar(): ReactNode {
  const status = useExtract((state) => state.status);
  const table = useSources(({ sources }) => sources.find((source) => source.table)?.table);
  const isEmpty = status?.phase !== 'ready' || status.total === 0;
  return (
    <footer className="bottom-bar">
      <p className="clip apart" role="status" aria-busy={isBusy(status)}>
        {status && `${counted(status.total, 'result')} in ${counted(status.filesWithResults, 'file')}`}
        {status && status.skipped > 0 && ` · ${counted(status.skipped, 'file')} skipped`}
      </p>
      {status && isBusy(status) && <Working {...status} />}
      <Button icon={Copy} disabled={isEmpty} onClick={() => attempt(copyResults())}>
        Copy
      </Button>
      <Button disabled={isEmpty} onClick={() => attempt(saveResults('text'))}>
        Save as text…
      </Button>
      <Button disabled={isEmpty} onClick={() => attempt(saveResults('csv'))}>
        Save as CSV…
      </Button>
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label="More to save" disabled={isEmpty} />}>
        <MenuItem label="The list of these files…" hint="For another job to start from" onSelect={() => attempt(saveFoundFiles())} />
        {table && (
          <MenuItem
            label="Their rows of the table…"
            hint="From the table that named them"
            onSelect={() => attempt(saveFoundFiles(table))}
          />
        )}
      </Menu>
    </footer>
  );
}

export function ExtractScreen(): ReactNode {
  const search = useExtract((state) => state.search);
  const sources = useSources((state) => state.sources);
  const filters = useRecipe((recipe) => recipe.filters);
  useEffect(requestExtract, [search, sources, filters]);
  return (
    <>
      <SideAndMain side={<SearchForm />}>
        <Results />
      </SideAndMain>
      <ExtractBar />
    </>
  );
}
