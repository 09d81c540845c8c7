import { SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { optionsSchema, type ConflictPolicy } from '#shared/options';
import { encodingChoices } from '../text/encodings';
import { IconButton } from '../ui/Button';
import { Check, SelectField } from '../ui/fields';
import { Popover } from '../ui/Popover';
import { OrderField } from './aim';
import { setOptions, useRecipe } from './store';

const DEFAULTS = JSON.stringify(optionsSchema.parse({}));
const POLICIES: Record<ConflictPolicy, string> = { stop: 'Stop, and show it', number: 'Number duplicate names', skip: 'Skip that file' };

export function OptionsPopover(): ReactNode {
  const options = useRecipe((recipe) => recipe.options);
  const inEffect = JSON.stringify(options) !== DEFAULTS;
  return (
    <Popover label="Options" trigger={<IconButton icon={SlidersHorizontal} label="Options" className={inEffect ? 'in-effect' : ''} />}>
      <OrderField label="Order of the files" />
      <Check label="In reverse" value={options.reverse} onChange={(reverse) => setOptions({ reverse })} />
      <Check label="Keep a.jpg, a.cr2 and a.xmp together" value={options.sidecars} onChange={(sidecars) => setOptions({ sidecars })} />
      <SelectField
        label="If a file has a problem"
        choices={POLICIES}
        value={options.onConflict}
        onChange={(onConflict) => setOptions({ onConflict })}
      />
      <SelectField
        label="Encoding of files that are not Unicode"
        choices={{ '': 'Guess for each file', ...encodingChoices(options.encoding) }}
        value={options.encoding ?? ''}
        onChange={(encoding: string) => setOptions({ encoding: encoding || null })}
      />
    </Popover>
  );
}
