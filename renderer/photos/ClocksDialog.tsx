import { useState, type ReactNode } from 'react';
import { counted } from '#shared/format';
import { secondsFor, withShift, type Camera } from '#shared/media/counts';
import { formatOffset, parseOffset } from '#shared/media/shift';
import { usePreview } from '../job/preview';
import { setOptions, useRecipe } from '../job/recipe';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { closeDialog } from '../ui/open-dialog';
import { cameraLabel, exactClock } from './clock-text';
import { SameMomentDialog } from './SameMomentDialog';

const NO_CAMERAS: Camera[] = [];

function OffsetBox({ label, seconds, onChange }: { label: string; seconds: number; onChange: (seconds: number) => void }): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const secondsIn = (text: string): number | null => (text.trim() === '' ? 0 : parseOffset(text));
  const type = (text: string): void => {
    setDraft(text);
    const typed = secondsIn(text);
    if (typed !== null) onChange(typed);
  };
  return (
    <input
      type="text"
      aria-label={label}
      aria-invalid={draft !== null && secondsIn(draft) === null}
      placeholder="none"
      value={draft ?? (seconds === 0 ? '' : formatOffset(seconds))}
      onChange={(event) => type(event.target.value)}
      onBlur={() => setDraft(null)}
    />
  );
}

const spanOf = ({ files, firstMs, lastMs }: Camera): string =>
  `${counted(files, 'file')}, ${[...new Set([firstMs, lastMs].map((clockMs) => exactClock(clockMs).slice(0, -3)))].join(' to ')}`;

export function ClocksDialog(): ReactNode {
  const cameras = usePreview(({ settled }) => settled?.media.cameras ?? NO_CAMERAS);
  const shifts = useRecipe(({ options }) => options.shift);
  const [matched, setMatched] = useState<string | null>(null);
  const names = cameras.map(({ name }) => name);
  const set = (camera: string, seconds: number): void => setOptions({ shift: withShift(shifts, names, { camera, seconds }) });

  if (matched !== null) {
    const shiftBy = (seconds: number): void => set(matched, secondsFor(matched, names, shifts) + seconds);
    return (
      <SameMomentDialog
        camera={matched}
        others={names.filter((name) => name !== matched)}
        onShift={shiftBy}
        onClose={() => setMatched(null)}
      />
    );
  }
  const line = (name: string, about: string): ReactNode => (
    <li key={name}>
      <span className="clock-camera">
        <strong className="clip">{cameraLabel(name)}</strong>
        <small className="clip muted">{about}</small>
      </span>
      <OffsetBox
        label={`Shift for ${cameraLabel(name)}`}
        seconds={secondsFor(name, names, shifts)}
        onChange={(seconds) => set(name, seconds)}
      />
      {name !== '' && names.length > 1 && (
        <Button aria-label={`Match two shots for ${cameraLabel(name)}`} onClick={() => setMatched(name)}>
          Match two shots…
        </Button>
      )}
    </li>
  );
  const done = (
    <Button type="submit" look="primary">
      Done
    </Button>
  );
  return (
    <Dialog title="Camera clocks" className="clocks" onClose={closeDialog} onSubmit={closeDialog} buttons={done}>
      <p className="muted">
        Type how far to move a clock, such as +7h or -1h30m. Names, order and folders follow. The files’ contents stay as they are.
      </p>
      <ul aria-label="Cameras">
        {cameras.map((camera) => line(camera.name, spanOf(camera)))}
        {line('', 'On top of each camera’s own shift')}
      </ul>
    </Dialog>
  );
}
