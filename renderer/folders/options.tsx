import type { ReactNode } from 'react';
import { inSentence } from '#shared/rules/template/missing';
import { tokenNamed, tokens } from '#shared/rules/template/tokens';
import { setOptions, useRecipe } from '../job/recipe';
import type { JobOption } from '../job/slots';
import { Check, SelectField } from '../ui/fields';

export const emptiedOption: JobOption = {
  group: 'names',
  keys: ['removeEmptied'],
  describe: () => 'Emptied folders stay',
  Field: function Emptied(): ReactNode {
    const removes = useRecipe(({ options }) => options.removeEmptied);
    return (
      <Check
        label="Remove the folders that this empties"
        hint="Undo brings them back"
        value={removes}
        onChange={(removeEmptied) => setOptions({ removeEmptied })}
      />
    );
  },
};

const DATES = Object.fromEntries(tokens.filter(({ isDate, name }) => isDate && name !== 'mtime').map(({ name, label }) => [name, label]));

export const modifiedTimeOption: JobOption = {
  group: 'batch',
  keys: ['setModified'],
  describe: ({ setModified }) => `Modified time set to: ${inSentence(tokenNamed(setModified ?? '')?.label ?? setModified ?? '')}`,
  Field: function ModifiedTime(): ReactNode {
    const token = useRecipe(({ options }) => options.setModified);
    return (
      <SelectField<string>
        label="Set the modified time to"
        choices={{ '': 'Leave it as it is', ...DATES }}
        value={token ?? ''}
        onChange={(chosen) => setOptions({ setModified: chosen || null })}
      />
    );
  },
};
