import { useState, type ReactNode } from 'react';
import { withWayBack } from '../../job/recipe';
import { Check, Segmented } from '../../ui/fields';
import { OrderField } from '../shared-fields';
import type { FormProps } from '../bind';
import { TableField } from '../TableField';

const SHAPES = { table: 'Old and new', list: 'New only' };

export function MapForm({ rule, set, checked }: FormProps<'map'>): ReactNode {
  const [chosen, setChosen] = useState<keyof typeof SHAPES>('table');
  const shape = rule.names.length > 0 ? 'list' : rule.rows.length > 0 ? 'table' : chosen;
  const choose = (other: keyof typeof SHAPES): void => {
    setChosen(other);
    withWayBack('The old rows are gone.', rule.names.length + rule.rows.length > 0, () => set({ names: [], rows: [] }));
  };
  return (
    <>
      <Segmented label="The list has" choices={SHAPES} value={shape} onChange={choose} />
      {shape === 'table' ? (
        <>
          <TableField<[string, string]>
            kind="map"
            headings={['Old path', 'New name']}
            ruleId={rule.id}
            onNames={(names) => set({ names })}
            {...checked('rows')}
          />
          <Check
            label="Files keep their extensions"
            hint="The table may then leave them out"
            value={rule.keepExtensions}
            onChange={(keepExtensions) => set({ keepExtensions })}
          />
        </>
      ) : (
        <>
          <TableField<[string]>
            kind="names"
            headings={['New name']}
            fault={checked('names').fault}
            value={rule.names.map((name) => [name])}
            onChange={(lines) => set({ names: lines.flat() })}
          />
          <OrderField label="The files, in order of" />
        </>
      )}
    </>
  );
}
