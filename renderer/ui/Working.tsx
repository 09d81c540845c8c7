import { useEffect, useState, type ReactNode } from 'react';
import { counted, formatCount } from '#shared/format';
import { engine } from '../bridge/engine';
import { Button } from './Button';
import { attempt } from './notices';

const QUICK_MS = 250;

/** The progress of a preview or an extraction. Quick work shows none, and so has none to draw. */
export function Working({ phase, done, files }: { phase: string; done: number; files: number }): ReactNode {
  const [isLong, setLong] = useState(false);
  useEffect(() => {
    const timer = setTimeout(setLong, QUICK_MS, true);
    return () => clearTimeout(timer);
  }, []);
  if (!isLong) return null;
  const isScanning = phase === 'scanning';
  return (
    <div className="cluster">
      <progress aria-label="Progress" max={files || 1} value={isScanning ? undefined : done} />
      <span className="muted clip">{isScanning ? `Found ${counted(files, 'file')}` : `${formatCount(done)} of ${formatCount(files)}`}</span>
      <Button onClick={() => attempt(engine.cancel({}))}>Stop</Button>
    </div>
  );
}
