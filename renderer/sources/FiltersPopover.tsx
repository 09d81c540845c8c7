import { ListFilter } from 'lucide-react';
import type { ReactNode } from 'react';
import { MEDIA_GLOBS } from '#shared/file-kinds/media';
import { STARTER_GLOBS } from '#shared/media-starters';
import { filtersSchema, type Filters } from '#shared/options';
import { splitGlobs } from '#shared/rules/text/globs';
import { setFilters, useRecipe } from '../job/recipe';
import { showFilters, useScreen } from '../job/screen';
import { Button } from '../ui/Button';
import { Check, DraftField, SelectField, type Choices } from '../ui/fields';
import { ListArea } from '../ui/ListArea';
import { Popover } from '../ui/Popover';
import { describeFactFilters, FactFilters } from './FactFilters';

const KINDS: Choices<Filters['kinds']> = { files: 'Files', folders: 'Folders', both: 'Files and folders' };

const depthLabel = (depth: number): string => (depth === 1 ? 'No subfolders' : `${depth} levels`);

const globLabel = (glob: string): string =>
  Object.entries({ ...MEDIA_GLOBS, ...STARTER_GLOBS }).find(([, known]) => known === glob)?.[0] ?? glob;

/** No filter works unseen: the button says which ones hold. */
function summaryOf(filters: Filters): string {
  const { include, exclude, containing, notContaining, depth, kinds, hidden, packages, ignored, download } = filters;
  return [
    include.map(globLabel).join(', '),
    exclude.length > 0 && `not ${exclude.join(', ')}`,
    ...containing.map((text) => `with “${text}”`),
    ...notContaining.map((text) => `without “${text}”`),
    ...describeFactFilters(filters),
    depth !== null && depthLabel(depth).toLowerCase(),
    kinds !== 'files' && KINDS[kinds]?.toLowerCase(),
    hidden && 'hidden too',
    packages && 'inside apps too',
    ignored && 'ignored too',
    download && 'with downloads',
  ]
    .filter(Boolean)
    .join(' · ');
}

export function FiltersPopover(): ReactNode {
  const filters = useRecipe((recipe) => recipe.filters);
  const field = useScreen(({ filterField }) => filterField);
  const summary = summaryOf(filters);
  const depths = Object.fromEntries([1, 2, 3, 4, 5, filters.depth ?? 1].map((depth) => [`to ${depth}`, depthLabel(depth)]));
  return (
    <Popover
      label="Filters"
      open={field !== null}
      onOpenChange={(isOpen) => showFilters(isOpen ? '' : null)}
      firstField={field}
      trigger={
        <Button look="quiet" icon={ListFilter} className={summary && 'in-effect'} title={summary}>
          <span className="clip">Filters{summary && `: ${summary}`}</span>
        </Button>
      }
    >
      <DraftField
        label="Include"
        placeholder="All files, or *.jpg, *.png"
        value={filters.include.join(', ')}
        onChange={(text) => setFilters({ include: splitGlobs(text) })}
      />
      <DraftField
        label="Exclude"
        placeholder="Nothing, or drafts, *.bak"
        value={filters.exclude.join(', ')}
        onChange={(text) => setFilters({ exclude: splitGlobs(text) })}
      />
      <div className="columns">
        <ListArea
          label="Containing"
          placeholder="Any text"
          value={filters.containing}
          onChange={(containing) => setFilters({ containing })}
        />
        <ListArea label="Not containing" value={filters.notContaining} onChange={(notContaining) => setFilters({ notContaining })} />
      </div>
      <div className="columns">
        <SelectField label="Work on" value={filters.kinds} choices={KINDS} onChange={(kinds) => setFilters({ kinds })} />
        <SelectField<string>
          label="Depth"
          value={filters.depth === null ? 'all' : `to ${filters.depth}`}
          choices={{ all: 'All subfolders', ...depths }}
          onChange={(key) => setFilters({ depth: key === 'all' ? null : Number(key.slice('to '.length)) })}
        />
      </div>
      <FactFilters filters={filters} />
      <Check
        label="Hidden files"
        hint="Also what the system keeps, such as Thumbs.db"
        value={filters.hidden}
        onChange={(hidden) => setFilters({ hidden })}
      />
      <Check
        label="Inside apps and libraries"
        hint="Changes there can break them"
        value={filters.packages}
        onChange={(packages) => setFilters({ packages })}
      />
      <Check label="Files that .gitignore leaves out" value={filters.ignored} onChange={(ignored) => setFilters({ ignored })} />
      <Check
        label="Download files that are only in the cloud"
        hint="Where the job must read them"
        value={filters.download}
        onChange={(download) => setFilters({ download })}
      />
      <Button disabled={summary === ''} onClick={() => setFilters(filtersSchema.parse({}))}>
        Clear filters
      </Button>
    </Popover>
  );
}
