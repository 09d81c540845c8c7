import type { ReactNode } from 'react';
import { RuleText } from '../../fields/RuleText';
import { Check, SelectField } from '../../ui/fields';
import type { FormProps } from '../bind';

const ACTIONS = {
  delete: 'Delete lines',
  keep: 'Keep only lines',
  deleteBlank: 'Delete blank lines',
  trimEnd: 'Trim line ends',
  trimStart: 'Trim line starts',
  trim: 'Trim both',
};
const WHICH = { matching: 'That contain text', between: 'Between markers' };

export function LinesForm({ rule, bind, checked }: FormProps<'lines'>): ReactNode {
  const selects = rule.action === 'delete' || rule.action === 'keep';
  const isBlock = rule.where === 'between';
  return (
    <>
      <div className="columns">
        <SelectField label="Action" choices={ACTIONS} {...bind('action')} />
        {selects && <SelectField label="Which" choices={WHICH} {...bind('where')} />}
      </div>
      {selects && (
        <>
          <RuleText label={isBlock ? 'First marker' : 'Text'} code={rule.regex} {...checked('find')} />
          {isBlock && <RuleText label="Last marker" code={rule.regex} {...checked('until')} />}
          <div className="columns checks">
            <Check label="Ignore case" {...bind('ignoreCase')} />
            <Check label="Regex" {...bind('regex')} />
            {isBlock && <Check label="Marker lines too" {...bind('markers')} />}
          </div>
        </>
      )}
    </>
  );
}
