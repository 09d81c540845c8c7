import { ArrowLeft, Eye, History, TextSearch, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '#shared/format';
import { useJob } from '../job/life';
import { showScreen, useScreen, type Screen } from '../job/screen';
import { FiltersPopover } from '../sources/FiltersPopover';
import { AddSourceMenu, SourceChips } from '../sources/SourceChips';
import { Button } from '../ui/Button';
import { useWatches } from '../watches/store';

export function TopBar(): ReactNode {
  const screen = useScreen((state) => state.screen);
  const hasExtracted = useScreen((state) => state.hasExtracted);
  const phase = useJob((job) => job.phase.kind);
  const hasSources = phase !== 'empty';
  const watchCount = useWatches(({ watches }) => watches.length);
  const stoppedCount = useWatches(({ remembered }) => remembered.length);
  const watches =
    watchCount > 0
      ? counted(watchCount, 'watch', 'watches')
      : stoppedCount > 0
        ? counted(stoppedCount, 'stopped watch', 'stopped watches')
        : 'Watches';
  const link = (to: Screen, icon: LucideIcon, label: string): ReactNode => (
    <Button look="quiet" icon={icon} aria-current={screen === to && 'page'} onClick={() => showScreen(to)}>
      {label}
    </Button>
  );
  return (
    <header className="top-bar">
      <h1 className={hasSources ? 'unseen' : undefined}>Rebatch</h1>
      {hasSources && (
        <>
          <SourceChips />
          <AddSourceMenu />
          {(phase !== 'done' || screen === 'extract') && <FiltersPopover />}
        </>
      )}
      <span className="apart" />
      <nav className="cluster rigid" aria-label="Screens">
        {screen !== 'change' && link('change', ArrowLeft, 'Back')}
        {hasSources && hasExtracted && link('extract', TextSearch, 'Extract')}
        {link('watches', Eye, watches)}
        {link('history', History, 'History')}
      </nav>
    </header>
  );
}
