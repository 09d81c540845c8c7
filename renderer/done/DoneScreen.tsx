import { CircleCheck, Repeat, Undo2 } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { counted } from '#shared/format';
import { BatchChanges } from '../changes/BatchChanges';
import { replay } from '../job/batches';
import { keepRulesForOtherFiles } from '../job/change-sources';
import { startNewBatch } from '../job/done';
import type { Done } from '../job/life';
import { spellOut } from '../text/hidden-characters';
import { describeWithMoves } from '../text/totals';
import { Button } from '../ui/Button';
import { Segmented } from '../ui/fields';
import { attempt } from '../ui/notices';
import { Tab } from '../ui/Tab';
import { LeftOutList } from './LeftOutList';
import './done.css';

/** What the batch did and what it left out, and the ways to go on. */
export function DoneScreen({ batch, rules, leftOut }: Done): ReactNode {
  const [shown, setShown] = useState<'changed' | 'leftOut'>('changed');
  const heading = useRef<HTMLHeadingElement>(null);
  // Not a button: a second press of Enter on Confirm must do nothing.
  useEffect(() => heading.current?.focus(), []);
  const how = spellOut(rules.join('; ') || 'Names given by hand');
  return (
    <>
      <main className="column" aria-label="Done">
        <div className="done-head">
          <CircleCheck />
          <div className="item-text">
            <h2 ref={heading} tabIndex={-1}>
              Done: {describeWithMoves(batch.totals, batch.moves)}
            </h2>
            <p className="muted clip" title={how}>
              {how}
            </p>
          </div>
        </div>
        <div className="toolbar">
          <Segmented
            className="tabs"
            label="Show"
            value={shown}
            onChange={setShown}
            choices={{
              changed: <Tab label="Changed" count={batch.totals.changed} />,
              ...(leftOut.total > 0 && { leftOut: <Tab label="Left out" count={leftOut.total} /> }),
            }}
          />
        </div>
        {shown === 'changed' ? <BatchChanges id={batch.id} /> : <LeftOutList {...leftOut} />}
      </main>
      <footer className="bottom-bar">
        <p className="clip apart" role="status" aria-busy={false}>
          {counted(batch.totals.changed, 'item')} {batch.totals.copies ? 'copied' : 'changed'}
          {leftOut.total > 0 && ` · ${counted(leftOut.total, 'item')} left out`}
        </p>
        <Button icon={Undo2} onClick={() => attempt(replay('undo', batch.id))}>
          Undo
        </Button>
        <Button icon={Repeat} onClick={keepRulesForOtherFiles}>
          Same rules on other files
        </Button>
        <Button look="primary" className="large" onClick={startNewBatch}>
          New batch
        </Button>
      </footer>
    </>
  );
}
