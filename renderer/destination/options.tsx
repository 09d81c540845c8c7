import type { ReactNode } from 'react';
import { describeDestination } from '#shared/options';
import { setOptions, useRecipe } from '../job/recipe';
import type { JobOption } from '../job/slots';
import { spellOut } from '../text/hidden-characters';
import { Button } from '../ui/Button';
import { Check, Segmented } from '../ui/fields';
import { attempt } from '../ui/notices';
import { chooseDestination, wayOf, type Way } from './choose';

const WAYS: Record<Way, string> = { inPlace: 'In place', copy: 'Copy to…', move: 'Move to…' };

export const destinationOption: JobOption = {
  group: 'batch',
  keys: ['out', 'move'],
  describe: (options) => describeDestination(options)[0] ?? WAYS.inPlace,
  Field: function Destination(): ReactNode {
    const options = useRecipe((recipe) => recipe.options);
    const way = wayOf(options);
    const choose = (chosen: Way): void => {
      if (chosen === 'inPlace') setOptions({ out: null, move: false });
      else if (way === 'inPlace') attempt(chooseDestination(chosen));
      else setOptions({ move: chosen === 'move' });
    };
    return (
      <div className="field">
        <div className="field-head">Where the files go</div>
        <Segmented label="Where the files go" className="segmented option-groups" choices={WAYS} value={way} onChange={choose} />
        {way !== 'inPlace' && (
          <div className="cluster">
            <span className="clip apart" title={spellOut(options.out ?? '')}>
              {spellOut(options.out ?? '')}
            </span>
            <Button onClick={() => attempt(chooseDestination(way))}>Other folder…</Button>
          </div>
        )}
      </div>
    );
  },
};

export const keepModifiedOption: JobOption = {
  group: 'contents',
  keys: ['keepModified'],
  describe: () => 'Modified dates are kept',
  Field: function KeepModified(): ReactNode {
    const keeps = useRecipe(({ options }) => options.keepModified);
    return <Check label="Edited files keep their modified date" value={keeps} onChange={(keepModified) => setOptions({ keepModified })} />;
  },
};
