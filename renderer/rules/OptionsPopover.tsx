import { SlidersHorizontal, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { counted } from '#shared/format';
import { editsContents } from '#shared/rules/kinds/target-of';
import { useOptionsInEffect } from '../job/options';
import { useRecipe } from '../job/recipe';
import { useSlots, type JobOption } from '../job/slots';
import { spellOut } from '../text/hidden-characters';
import { Button, IconButton } from '../ui/Button';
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

/** One line, which names the options in effect so that none works unseen. */
export function OptionsPopover(): ReactNode {
  const inEffect = useOptionsInEffect().map(({ text, reset }) => ({ text: spellOut(text), reset }));
  const texts = inEffect.map(({ text }) => text);
  const line = (
    <Button look="quiet" icon={SlidersHorizontal} className="options-line" aria-label="Options" title={texts.join('\n')}>
      {texts.length > 0 ? counted(texts.length, 'option') : 'Options'}
      <span className="muted clip">{texts.join(' · ')}</span>
    </Button>
  );
  return (
    <Popover label="Options" trigger={line}>
      <Groups />
      {inEffect.length > 0 && (
        <ul className="options-in-effect" aria-label="Options in effect">
          {inEffect.map(({ text, reset }) => (
            <li key={text} title={text}>
              <span className="clip">{text}</span>
              <IconButton icon={X} label={`Switch off: ${text}`} onClick={reset} />
            </li>
          ))}
        </ul>
      )}
    </Popover>
  );
}
