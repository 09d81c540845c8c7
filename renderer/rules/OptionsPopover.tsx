import { SlidersHorizontal, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { editsContents } from '#shared/rules/kinds/target-of';
import { useOptionsInEffect } from '../job/options';
import { useRecipe } from '../job/recipe';
import { useSlots, type JobOption } from '../job/slots';
import { spellOut } from '../text/hidden-characters';
import { IconButton } from '../ui/Button';
import { Segmented } from '../ui/fields';
import { Popover } from '../ui/Popover';

const GROUPS: Record<JobOption['group'], string> = { names: 'For names', contents: 'For contents', batch: 'For the batch' };

function Groups(): ReactNode {
  const [shown, setShown] = useState<JobOption['group']>(() => (editsContents(useRecipe.getState().rules) ? 'contents' : 'names'));
  const { options } = useSlots();
  return (
    <>
      <Segmented label="Kind of options" className="segmented option-groups" choices={GROUPS} value={shown} onChange={setShown} />
      {options.map(({ group, Field }, index) => group === shown && <Field key={index} />)}
    </>
  );
}

export function OptionsPopover(): ReactNode {
  const inEffect = useOptionsInEffect().length > 0;
  return (
    <Popover label="Options" trigger={<IconButton icon={SlidersHorizontal} label="Options" className={inEffect ? 'in-effect' : ''} />}>
      <Groups />
    </Popover>
  );
}

/** No option works unseen. */
export function OptionsInEffect(): ReactNode {
  const inEffect = useOptionsInEffect();
  return (
    inEffect.length > 0 && (
      <ul className="options-in-effect" aria-label="Options in effect">
        {inEffect.map(({ text, reset }) => (
          <li key={text} title={spellOut(text)}>
            <span className="clip">{spellOut(text)}</span>
            <IconButton icon={X} label={`Switch off: ${spellOut(text)}`} onClick={reset} />
          </li>
        ))}
      </ul>
    )
  );
}
