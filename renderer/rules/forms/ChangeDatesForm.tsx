import { useState, type ReactNode } from 'react';
import { RuleText } from '../../fields/RuleText';
import { SelectField } from '../../ui/fields';
import type { FormProps } from '../bind';

const FORMATS: Record<string, string> = {
  'yyyy-MM-dd': '2031-03-24',
  yyyyMMdd: '20310324',
  yyyy_MM_dd: '2031_03_24',
  'yyyy.MM.dd': '2031.03.24',
  'dd.MM.yyyy': '24.03.2031',
  'dd-MM-yyyy': '24-03-2031',
  'MM-dd-yyyy': '03-24-2031',
  'd MMMM yyyy': '24 March 2031',
  'MMM d, yyyy': 'Mar 24, 2031',
  'yyyy-MM': '2031-03',
};
const OWN = 'own';
const ORDERS = { ask: 'Ask where unclear', dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' };
const PLACES = { same: 'Where it is', start: 'At the start', end: 'At the end' };

export function ChangeDatesForm({ rule, set, bind, checked }: FormProps<'changeDates'>): ReactNode {
  const [wantsOwn, setWantsOwn] = useState(false);
  const isOwn = wantsOwn || !Object.hasOwn(FORMATS, rule.format);
  const choose = (format: string): void => {
    setWantsOwn(format === OWN);
    if (format !== OWN) set({ format });
  };
  return (
    <>
      <div className="columns">
        <SelectField label="Write as" choices={{ ...FORMATS, [OWN]: 'Another way…' }} value={isOwn ? OWN : rule.format} onChange={choose} />
        <SelectField label="Where" choices={PLACES} {...bind('at')} />
      </div>
      {isOwn && <RuleText label="Format" {...checked('format')} />}
      <SelectField label="The old names have" choices={ORDERS} {...bind('order')} />
    </>
  );
}
