import type { ReactNode } from 'react';
import { formatOffset } from '#shared/media/shift';
import type { Options } from '#shared/options';
import { usePreview } from '../job/preview';
import { setOptions, useRecipe } from '../job/recipe';
import type { JobOption } from '../job/slots';
import { Button } from '../ui/Button';
import { SelectField } from '../ui/fields';
import { openDialog } from '../ui/open-dialog';
import { cameraLabel } from './clock-text';
import { ClocksDialog } from './ClocksDialog';

const TOGETHER = { companions: 'Photos, videos and their companions', sidecars: 'All files that share a stem', none: 'Nothing' };
const UNDATED: Record<Options['undated'], string> = { stop: 'Stop, and ask', leave: 'Leave it as it is', mtime: 'Use the modified date' };

/** These options show only in a job that uses the date taken. */
const useHasDates = (): boolean => usePreview(({ settled }) => Boolean(settled?.media.cameras));

export const companionsOption: JobOption = {
  group: 'names',
  keys: ['sidecars', 'companions'],
  describe: ({ sidecars, companions }) =>
    sidecars ? 'Files with one stem stay together' : companions ? 'Companions stay together' : 'Companions may be parted',
  Field: function Companions(): ReactNode {
    const together = useRecipe(({ options }) => (options.sidecars ? 'sidecars' : options.companions ? 'companions' : 'none'));
    return (
      <SelectField<keyof typeof TOGETHER>
        label="Keep together"
        choices={TOGETHER}
        value={together}
        onChange={(chosen) => setOptions({ sidecars: chosen === 'sidecars', companions: chosen !== 'none' })}
      />
    );
  },
};

export const undatedOption: JobOption = {
  group: 'names',
  keys: ['undated'],
  describe: ({ undated }) => (undated === 'mtime' ? 'Undated files use the modified date' : 'Undated files stay as they are'),
  Field: function Undated(): ReactNode {
    const undated = useRecipe(({ options }) => options.undated);
    return (
      useHasDates() && (
        <SelectField
          label="If a file has no date taken"
          choices={UNDATED}
          value={undated}
          onChange={(chosen) => setOptions({ undated: chosen })}
        />
      )
    );
  },
};

export const shiftOption: JobOption = {
  group: 'names',
  keys: ['shift'],
  describe: ({ shift }) => `Clock: ${shift.map(({ camera, seconds }) => `${cameraLabel(camera)} ${formatOffset(seconds)}`).join(', ')}`,
  Field: function Shift(): ReactNode {
    return useHasDates() && <Button onClick={() => openDialog(ClocksDialog)}>Set the cameras’ clocks…</Button>;
  },
};
