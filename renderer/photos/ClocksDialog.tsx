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

const secondsIn = (text: string): number | null => (text.trim() === '' ? 0 : parseOffset(text));

interface BoxProps {
  label: string;
  seconds: number;
  onChange: (seconds: number) => void;
  /** Hears a text that is no shift, and null once it is one. */
  onMistake: (text: string | null) => void;
}

function OffsetBox({ label, seconds, onChange, onMistake }: BoxProps): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const mistake = draft !== null && secondsIn(draft) === null ? draft : null;
  const type = (text: string): void => {
    setDraft(text);
    const typed = secondsIn(text);
    onMistake(typed === null ? text : null);
    if (typed !== null) onChange(typed);
  };
  return (
    <input
      type="text"
      aria-label={label}
      aria-invalid={mistake !== null}
      placeholder="none"
      value={draft ?? (seconds === 0 ? '' : formatOffset(seconds))}
      onChange={(event) => type(event.target.value)}
      onBlur={() => setDraft(mistake)}
    />
  );
}

const spanOf = ({ files, firstMs, lastMs }: Camera): string =>
  `${counted(files, 'file')}, ${[...new Set([firstMs, lastMs].map((clockMs) => exactClock(clockMs).slice(0, -3)))].join(' to ')}`;

export function ClocksDialog(): ReactNode {
  const cameras = usePreview(({ settled }) => settled?.media.cameras ?? NO_CAMERAS);
  const shifts = useRecipe(({ options }) => options.shift);
  const [matched, setMatched] = useState<string | null>(null);
  const [mistakes, setMistakes] = useState<Record<string, string | null>>({});
  const [wasRefused, setRefused] = useState(false);
  const mistake = Object.values(mistakes).find(Boolean);
  const finish = (): void => (mistake ? setRefused(true) : closeDialog());
  const match = (camera: string): void => {
    setMistakes({});
    setMatched(camera);
  };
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
        onMistake={(text) => setMistakes({ ...mistakes, [name]: text })}
      />
      {name !== '' && names.length > 1 && (
        <Button aria-label={`Match two shots for ${cameraLabel(name)}`} onClick={() => match(name)}>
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
    <Dialog title="Camera clocks" className="clocks" onClose={closeDialog} onSubmit={finish} buttons={done}>
      <p className="muted">
        Type how far to move a clock, such as +7h, -1h30m or +365d. Names, order and folders follow. The files’ contents stay as they are.
      </p>
      <ul aria-label="Cameras">
        {cameras.map((camera) => line(camera.name, spanOf(camera)))}
        {line('', 'On top of each camera’s own shift')}
      </ul>
      {wasRefused && mistake && (
        <p className="fault" role="alert">
          “{mistake}” is not a shift. Use d, h, m and s for days, hours, minutes and seconds, or match two shots.
        </p>
      )}
    </Dialog>
  );
}
