import { Eye, History, PencilLine, TextSearch, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '#shared/format';
import { useJob } from '../job/life';
import { showScreen, useScreen, type Screen } from '../job/screen';
import { FiltersPopover } from '../sources/FiltersPopover';
import { AddSourceMenu, SourceChips } from '../sources/SourceChips';
import { Button } from '../ui/Button';
import { openDialog } from '../ui/open-dialog';
import { useWatches } from '../watches/store';
import { WatchesDialog } from '../watches/WatchesDialog';

export function TopBar(): ReactNode {
  const screen = useScreen((state) => state.screen);
  const phase = useJob((job) => job.phase.kind);
  const hasSources = phase !== 'empty';
  const watchCount = useWatches(({ watches }) => watches.length);
  const stoppedCount = useWatches(({ remembered }) => remembered.length);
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
      {watchCount + stoppedCount > 0 && (
        <Button look="quiet" icon={Eye} className={watchCount > 0 ? 'in-effect rigid' : 'rigid'} onClick={() => openDialog(WatchesDialog)}>
          {watchCount > 0 ? counted(watchCount, 'watch', 'watches') : counted(stoppedCount, 'stopped watch', 'stopped watches')}
        </Button>
      )}
      <nav className="cluster rigid" aria-label="Screens">
        {(hasSources || screen === 'history') && link('change', PencilLine, 'Change')}
        {hasSources && link('extract', TextSearch, 'Extract')}
        {link('history', History, 'History')}
      </nav>
    </header>
  );
}
