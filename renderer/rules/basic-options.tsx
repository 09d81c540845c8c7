import type { ReactNode } from 'react';
import type { ConflictPolicy } from '#shared/options';
import { setOptions, useRecipe } from '../job/recipe';
import type { JobOption } from '../job/slots';
import { encodingChoices } from '../text/encodings';
import { Check, SelectField } from '../ui/fields';
import { OrderField, ORDERS } from './shared-fields';

const POLICIES: Record<ConflictPolicy, string> = { stop: 'Stop, and show it', number: 'Number duplicate names', skip: 'Skip that file' };

export const orderOption: JobOption = {
  group: 'names',
  keys: ['sort', 'reverse'],
  describe: ({ sort, reverse }) => `In ${reverse ? 'reverse ' : ''}order of ${ORDERS[sort].toLowerCase()}`,
  Field: function Order(): ReactNode {
    const reverse = useRecipe(({ options }) => options.reverse);
    return (
      <>
        <OrderField label="Order of the files" />
        <Check label="In reverse" value={reverse} onChange={(chosen) => setOptions({ reverse: chosen })} />
      </>
    );
  },
};

export const problemsOption: JobOption = {
  group: 'batch',
  keys: ['onConflict'],
  describe: ({ onConflict }) => (onConflict === 'skip' ? 'Files with a problem are skipped' : 'Duplicate names are numbered'),
  Field: function Policy(): ReactNode {
    const policy = useRecipe(({ options }) => options.onConflict);
    return (
      <SelectField
        label="If a file has a problem"
        choices={POLICIES}
        value={policy}
        onChange={(onConflict) => setOptions({ onConflict })}
      />
    );
  },
};

export const encodingOption: JobOption = {
  group: 'contents',
  keys: ['encoding'],
  describe: ({ encoding }) => `Read as ${encoding ?? 'guessed'}`,
  Field: function Encoding(): ReactNode {
    const encoding = useRecipe(({ options }) => options.encoding);
    return (
      <SelectField
        label="Encoding of files that are not Unicode"
        choices={{ '': 'Guess for each file', ...encodingChoices(encoding) }}
        value={encoding ?? ''}
        onChange={(chosen: string) => setOptions({ encoding: chosen || null })}
      />
    );
  },
};
