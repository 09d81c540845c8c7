import type { ReactNode } from 'react';
import { describeAge, isAgeOrDate, splitAge } from '#shared/ages-and-sizes';
import { formatMoment } from '#shared/format';
import { DraftField, SelectField } from '../ui/fields';

const USUAL_AGES = ['1d', '1w', '1mo', '3mo', '6mo', '1y', '2y', '5y'];
const DATE_CHARS = 'yyyy-MM-dd'.length;

interface Props {
  label: string;
  /** What no limit is called. */
  none: string;
  value: string | null;
  onChange: (value: string | null) => void;
}

/** One of the usual ages, or a date. */
export function AgeField({ label, none, value, onChange }: Props): ReactNode {
  const isDate = value !== null && !splitAge(value);
  const ages = [...USUAL_AGES, ...(value === null || isDate ? [] : [value])];
  const choose = (key: string): void =>
    onChange(key === 'none' ? null : key === 'date' ? formatMoment(Date.now()).slice(0, DATE_CHARS) : key);
  return (
    <div className="form">
      <SelectField<string>
        label={label}
        choices={{ none, ...Object.fromEntries(ages.map((age) => [age, describeAge(age)])), date: 'A date…' }}
        value={isDate ? 'date' : (value ?? 'none')}
        onChange={choose}
      />
      {isDate && (
        <DraftField
          type="date"
          label={`${label}: date`}
          value={value.slice(0, DATE_CHARS)}
          onChange={(date) => isAgeOrDate(date) && onChange(date)}
        />
      )}
    </div>
  );
}
