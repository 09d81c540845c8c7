import type { ReactNode } from 'react';
import type { Row } from '#shared/protocol/preview';
import { TemplateField } from '../fields/TemplateField';
import { setOptions, setRules, useRecipe } from '../job/recipe';
import type { JobOption } from '../job/slots';
import { Button } from '../ui/Button';
import { Check } from '../ui/fields';

export function ContinueCheck(): ReactNode {
  const goesOn = useRecipe(({ options }) => options.continue);
  return <Check label="Count on after the names that are there" value={goesOn} onChange={(chosen) => setOptions({ continue: chosen })} />;
}

export const continueOption: JobOption = {
  group: 'names',
  keys: ['continue'],
  describe: () => 'Counters go on after existing names',
  Field: ContinueCheck,
};

export const clashOption: JobOption = {
  group: 'batch',
  keys: ['clash', 'clashFirst'],
  describe: ({ clash, clashFirst }) =>
    clashFirst
      ? 'The first duplicate is numbered too'
      : `Duplicates end in “${clash.replaceAll('${n}', '2').replace(/\$\{[^}]*\}/g, '…')}”`,
  Field: function Clash(): ReactNode {
    const { onConflict, clash, clashFirst } = useRecipe(({ options }) => options);
    if (onConflict !== 'number') return null;
    return (
      <>
        <TemplateField label="Suffix for duplicates" value={clash} fault={undefined} onChange={(typed) => setOptions({ clash: typed })} />
        <Check label="Number the first one too" value={clashFirst} onChange={(chosen) => setOptions({ clashFirst: chosen })} />
      </>
    );
  },
};

/** The ways out for a date such as 03-04-2031. */
export function DayOrMonth({ row }: { row: Pick<Row, 'note'> }): ReactNode {
  if (row.note?.code !== 'ambiguous-date') return null;
  const read = (order: 'dmy' | 'mdy'): void =>
    setRules((rules) => rules.map((rule) => (rule.kind === 'changeDates' && rule.order === 'ask' ? { ...rule, order } : rule)));
  return (
    <>
      <Button onClick={() => read('dmy')}>The day comes first</Button>
      <Button onClick={() => read('mdy')}>The month comes first</Button>
    </>
  );
}
