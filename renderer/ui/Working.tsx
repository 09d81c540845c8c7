import type { ReactNode } from 'react';
import { counted, formatCount } from '#shared/format';
import { engine } from '../bridge/engine';
import { Button } from './Button';
import { attempt } from './notices';

/** The progress of a preview or an extraction. It fades in late, so that quick work shows nothing. */
export function Working({ phase, done, files }: { phase: string; done: number; files: number }): ReactNode {
  const isScanning = phase === 'scanning';
  return (
    <div className="cluster late">
      <progress aria-label="Progress" max={files || 1} value={isScanning ? undefined : done} />
      <span className="muted clip">{isScanning ? `Found ${counted(files, 'file')}` : `${formatCount(done)} of ${formatCount(files)}`}</span>
      <Button onClick={() => attempt(engine.cancel({}))}>Stop</Button>
    </div>
  );
}
