import { RadioGroup } from 'radix-ui';
import { useCallback, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { exampleOf, formatsOf } from '#shared/rules/template/chip-formats';
import { fallbackOf, readChip, withFallback, writeChip, type Chip } from '#shared/rules/template/chips';
import { spellOut } from '../text/hidden-characters';
import { DraftField } from '../ui/fields';
import { useAnswer } from '../ui/use-answer';
import { useSampleValues } from './sample-file';

interface Props {
  chip: Chip;
  onChange: (chip: Chip) => void;
  onDone: () => void;
}

/** The ways to write a token, each shown by what it gives for the chosen file. */
export function ChipFormats({ chip, onChange, onDone }: Props): ReactNode {
  const text = writeChip(chip);
  const sample = useSampleValues(chip.token.group === 'Unique')?.[chip.token.name];
  const examples = useAnswer(
    useCallback(async () => {
      const now = readChip(text);
      return Promise.all((now ? formatsOf(now, sample) : []).map((format) => exampleOf(format.chip, sample)));
    }, [text, sample]),
  );
  const take = (typed: string): void => {
    const read = readChip(typed);
    if (read) onChange(read);
  };
  // An arrow key clicks too, to try a format out.
  const closeOnPointer = ({ detail }: MouseEvent): void => void (detail > 0 && setTimeout(onDone));
  const closeOnEnter = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
    event.preventDefault();
    onDone();
  };
  return (
    <div className="form" onKeyDown={closeOnEnter}>
      <RadioGroup.Root aria-label="Format" className="formats" value={text} onValueChange={take}>
        {formatsOf(chip, sample).map(({ name, chip: choice }, index) => (
          <RadioGroup.Item key={name} value={writeChip(choice)} className="menu-item" onClick={closeOnPointer}>
            <span className="clip apart">{spellOut(examples?.[index] ?? '')}</span> <span className="menu-aside">{name}</span>
          </RadioGroup.Item>
        ))}
      </RadioGroup.Root>
      <div className="columns">
        {chip.token.needs && chip.token.needs !== 'stat' && (
          <DraftField
            label="Where a file has none"
            placeholder="Show a problem"
            value={fallbackOf(chip) ?? ''}
            onChange={(fallback) => onChange(withFallback(chip, fallback || null))}
          />
        )}
        <DraftField label="As text" className="code" value={text} onChange={take} />
      </div>
    </div>
  );
}
