import { useState, type ReactNode } from 'react';
import { describeAge, parseSize, spellSize } from '#shared/ages-and-sizes';
import type { Filters } from '#shared/options';
import { AgeField } from '../fields/AgeField';
import { setFilters } from '../job/recipe';
import { DraftField, SelectField, type Choices } from '../ui/fields';

const DUPLICATES: Choices<Filters['duplicates']> = {
  include: 'Treat them like any file',
  only: 'Only the duplicates',
  skip: 'Leave the duplicates out',
};

export const describeFactFilters = ({ olderThan, newerThan, largerThan, smallerThan, duplicates }: Filters): (string | false)[] => [
  olderThan !== null && `older than ${describeAge(olderThan)}`,
  newerThan !== null && `newer than ${describeAge(newerThan)}`,
  largerThan !== null && `over ${spellSize(largerThan)}`,
  smallerThan !== null && `under ${spellSize(smallerThan)}`,
  duplicates !== 'include' && (duplicates === 'only' ? 'only duplicates' : 'no duplicates'),
];

function SizeField({
  label,
  value,
  onChange,
}: {
  label: string;
  value: number | null;
  onChange: (bytes: number | null) => void;
}): ReactNode {
  const [isUnclear, setUnclear] = useState(false);
  const type = (text: string): void => {
    const bytes = parseSize(text.trim());
    setUnclear(bytes === null && text.trim() !== '');
    onChange(bytes);
  };
  return (
    <DraftField
      label={label}
      placeholder="Any size, or 500 MB"
      fault={isUnclear && value === null ? 'Add kB, MB or GB.' : undefined}
      value={value === null ? '' : spellSize(value)}
      onChange={type}
    />
  );
}

/** The filters that look at more of a file than its name. */
export function FactFilters({ filters }: { filters: Filters }): ReactNode {
  return (
    <>
      <div className="columns">
        <AgeField label="Older than" none="Any age" value={filters.olderThan} onChange={(olderThan) => setFilters({ olderThan })} />
        <AgeField label="Newer than" none="Any age" value={filters.newerThan} onChange={(newerThan) => setFilters({ newerThan })} />
      </div>
      <div className="columns">
        <SizeField label="Larger than" value={filters.largerThan} onChange={(largerThan) => setFilters({ largerThan })} />
        <SizeField label="Smaller than" value={filters.smallerThan} onChange={(smallerThan) => setFilters({ smallerThan })} />
      </div>
      <SelectField
        label="Duplicates"
        choices={DUPLICATES}
        value={filters.duplicates}
        onChange={(duplicates) => setFilters({ duplicates })}
      />
    </>
  );
}
