import { useState, type ReactNode } from 'react';
import { formatOffset } from '#shared/media/shift';
import { baseName } from '#shared/plan/names';
import type { Shot } from '#shared/protocol/media';
import { Visible } from '../text/Visible';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { Select } from '../ui/fields';
import type { Selection } from '../ui/Grid';
import { cameraLabel, exactClock } from './clock-text';
import { Thumbnail } from './Thumbnail';
import { Tiles } from './Tiles';
import { useShots } from './use-shots';

const TILE_PX = 168;

function ShotPicker({ camera, onPick }: { camera: string; onPick: (shot: Shot | undefined) => void }): ReactNode {
  const shots = useShots('', camera);
  const [selection, setSelection] = useState<Selection | null>(null);
  const select = (chosen: Selection): void => {
    setSelection(chosen);
    onPick(shots.at(chosen.active));
  };
  return (
    <Tiles label={`Shots of ${cameraLabel(camera)}`} shots={shots} heightPx={TILE_PX} selection={selection} onSelect={select}>
      {({ row, taken }) => (
        <>
          <div className="tile-picture">
            <Thumbnail path={row.path} />
          </div>
          <bdi className="clip">
            <Visible text={baseName(row.path)} />
          </bdi>
          <small className="clip muted">{taken && exactClock(taken.clockMs)}</small>
        </>
      )}
    </Tiles>
  );
}

interface Props {
  /** The one whose clock is off. */
  camera: string;
  others: string[];
  onShift: (seconds: number) => void;
  onClose: () => void;
}

export function SameMomentDialog({ camera, others, onShift, onClose }: Props): ReactNode {
  const [trusted, setTrusted] = useState(others[0] ?? '');
  const [wrong, setWrong] = useState<Shot>();
  const [right, setRight] = useState<Shot>();
  const seconds = wrong?.taken && right?.taken ? Math.round((right.taken.clockMs - wrong.taken.clockMs) / 1000) : null;
  const trust = (name: string): void => {
    setTrusted(name);
    setRight(undefined);
  };
  const submit = (): void => {
    if (seconds !== null) onShift(seconds);
    onClose();
  };
  const buttons = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" look="primary" disabled={seconds === null}>
        {seconds === null ? 'Shift' : `Shift by ${formatOffset(seconds)}`}
      </Button>
    </>
  );
  return (
    <Dialog title="Pick two shots of the same moment" className="same-moment" onClose={onClose} onSubmit={submit} buttons={buttons}>
      <div className="same-moment-sides">
        <p className="clip">
          <span className="muted">The clock that is off:</span> {cameraLabel(camera)}
        </p>
        <p className="cluster">
          <span className="muted rigid">A clock that is right:</span>
          <Select
            label="A clock that is right"
            value={trusted}
            choices={Object.fromEntries(others.map((name) => [name, cameraLabel(name)]))}
            onChange={trust}
          />
        </p>
        <ShotPicker camera={camera} onPick={setWrong} />
        <ShotPicker key={trusted} camera={trusted} onPick={setRight} />
      </div>
    </Dialog>
  );
}
