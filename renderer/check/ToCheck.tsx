import { CircleAlert, CircleMinus, FileSearch, TriangleAlert } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import { counted, formatCount } from '#shared/format';
import { MAX_FILES_OF_CAUSE, type Cause } from '#shared/protocol/causes';
import { inPlainWords } from '#shared/rules/template/missing';
import { engine } from '../bridge/engine';
import { NOTE_LABELS } from '../changes/note-labels';
import { Readings } from '../fields/Readings';
import { countToCheck, TO_CHECK } from '../job/main-view';
import { adjust, usePreview } from '../job/preview';
import type { MainView } from '../job/slots';
import { WaysOut } from '../job/WaysOut';
import { Visible } from '../text/Visible';
import { Blank } from '../ui/Blank';
import { Button } from '../ui/Button';
import { useAnswer } from '../ui/use-answer';
import { WAYS_OUT } from './causes';
import './check.css';

const FIRST_SHOWN = 5;
const MORE_SHOWN = 100;

const KINDS = {
  problem: { Icon: CircleAlert, tone: 'error-text', effect: 'blocks Apply' },
  warning: { Icon: TriangleAlert, tone: 'warning-text', effect: 'worth a look' },
  skipped: { Icon: CircleMinus, tone: 'muted', effect: 'passed over' },
};

const keyOf = ({ kind, code }: Cause): string => `${kind} ${code}`;

/** The chosen file shows the ways out that are its own. */
function Item({
  item: { row, note },
  isChosen,
  onChoose,
}: {
  item: Cause['items'][number];
  isChosen: boolean;
  onChoose: () => void;
}): ReactNode {
  const { path } = row;
  return (
    <li>
      <button type="button" className="cause-file" aria-expanded={isChosen} onClick={onChoose}>
        <bdi dir="ltr">
          <Visible text={`${row.relativePath}${note.line === undefined ? '' : `:${note.line}`}`} />
        </bdi>
        <span className={isChosen ? undefined : 'muted clip'}>
          <Visible text={inPlainWords(note)} />
        </span>
      </button>
      {isChosen && (
        <div className="cluster file-ways">
          <WaysOut row={{ ...row, note }} />
        </div>
      )}
      {isChosen && note.code.startsWith('encoding') && (
        <Readings path={path} onChoose={(encoding) => adjust({ kind: 'encoding', path, encoding })} />
      )}
    </li>
  );
}

function CauseSection({ cause, onMore }: { cause: Cause; onMore: () => void }): ReactNode {
  const { kind, code, files, total, items } = cause;
  const [chosen, setChosen] = useState(0);
  const { Icon, tone, effect } = KINDS[kind];
  // Some mentions can only be mended by hand.
  const wayOut = code === 'mention' && items.filter(({ note }) => note.changeId !== undefined).length < 2 ? undefined : WAYS_OUT[code];
  const skip = (): void => adjust({ kind: 'tickRange', view: { ...usePreview.getState().view, show: 'problems', code }, ticked: false });
  return (
    <section className="cause" aria-label={NOTE_LABELS[code]}>
      <header>
        <Icon className={tone} />
        <h2>{NOTE_LABELS[code]}</h2>
        <span className="muted apart">
          {counted(files, 'file')} · {effect}
        </span>
        {wayOut && <Button onClick={wayOut.run}>{wayOut.label}</Button>}
        {kind === 'problem' && files > 1 && <Button onClick={skip}>Skip these</Button>}
      </header>
      <ul>
        {items.map((item, index) => (
          <Item key={index} item={item} isChosen={index === Math.min(chosen, items.length - 1)} onChoose={() => setChosen(index)} />
        ))}
      </ul>
      {total > items.length && (
        <Button look="quiet" className="link" disabled={items.length >= MAX_FILES_OF_CAUSE} onClick={onMore}>
          {formatCount(total - items.length)} more{items.length >= MAX_FILES_OF_CAUSE && '; search to find one'}
        </Button>
      )}
    </section>
  );
}

/** Problems, warnings and what was passed over, by cause. */
function ToCheck(): ReactNode {
  const settled = usePreview((state) => state.settled);
  const search = usePreview(({ view }) => view.search);
  const [counts, setCounts] = useState<Record<string, number>>({});
  const causes = useAnswer(
    useCallback(async () => (settled ? engine.causes({ search, count: FIRST_SHOWN, counts }) : []), [settled, search, counts]),
  );
  const showMore = (cause: Cause): void =>
    setCounts({ ...counts, [cause.code]: Math.min(MAX_FILES_OF_CAUSE, cause.items.length + MORE_SHOWN) });
  return (
    <div className="to-check" role="region" aria-label="To check">
      {causes?.map((cause) => (
        <CauseSection key={keyOf(cause)} cause={cause} onMore={() => showMore(cause)} />
      ))}
      {causes?.length === 0 && <Blank icon={FileSearch} text={search === '' ? 'Nothing to check.' : 'No file matches the search.'} />}
    </div>
  );
}

export const toCheckView: MainView = {
  id: TO_CHECK,
  tab({ settled }) {
    const count = countToCheck(settled);
    return count > 0 ? { label: 'To check', count, alarming: settled?.problems !== 0 } : null;
  },
  View: ToCheck,
};
