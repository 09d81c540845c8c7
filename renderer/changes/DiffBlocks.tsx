import { ChevronsUpDown } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { counted } from '#shared/format';
import type { DiffBlock, DiffChange, DiffLine } from '#shared/protocol/diff';
import { Visible } from '../text/Visible';

export interface DiffLook {
  sideBySide: boolean;
  showWhitespace: boolean;
  /** The change that Next and Previous have reached. */
  current: number | null;
  /** Absent where the changes are past choosing. */
  onTick?: (ids: number[], ticked: boolean) => void;
  onUnfold: () => void;
}

type ChangeBlock = Extract<DiffBlock, { kind: 'change' }>;

function Tick({ changes, onTick }: { changes: DiffChange[]; onTick: NonNullable<DiffLook['onTick']> }): ReactNode {
  const ids = changes.map(({ id }) => id);
  const all = changes.every(({ ticked }) => ticked);
  const first = (changes[0]?.index ?? 0) + 1;
  return (
    <input
      type="checkbox"
      aria-label={ids.length === 1 ? `Change ${first}` : `Changes ${first} to ${first + ids.length - 1}`}
      checked={all}
      ref={(box) => void (box && (box.indeterminate = !all && changes.some(({ ticked }) => ticked)))}
      onChange={() => onTick(ids, !all)}
    />
  );
}

interface TextProps {
  line: DiffLine | undefined;
  side: 'same' | 'removed' | 'added';
  look: DiffLook;
  changes?: DiffChange[];
  /** The span before which each change has its own tick. */
  ticksAt?: Map<object, DiffChange>;
}

function LineText({ line, side, look, changes, ticksAt }: TextProps): ReactNode {
  if (!line) return <span className="diff-text absent" />;
  const Mark = side === 'added' ? 'ins' : 'del';
  return (
    <span className={`diff-text ${side}`}>
      {line.spans.map((span, index) => {
        if (span.cut)
          return (
            <span key={index} className="cut">
              {span.text}
            </span>
          );
        const change = changes?.find(({ id }) => id === span.change);
        const plain = look.showWhitespace ? span.text : span.text.replace(/[\r\n]+$/, '');
        if (!change) return <Visible key={index} text={plain} tabs whitespace={look.showWhitespace} />;
        return (
          <Fragment key={index}>
            {ticksAt?.has(span) && look.onTick && <Tick changes={[change]} onTick={look.onTick} />}
            <Mark
              data-change={change.index}
              className={`${change.ticked ? '' : 'left-out'} ${change.index === look.current ? 'current' : ''}`}
            >
              <Visible text={span.text} tabs whitespace />
            </Mark>
          </Fragment>
        );
      })}
    </span>
  );
}

function Line({ tick, numbers, texts }: { tick?: ReactNode; numbers: (number | undefined)[]; texts: ReactNode[] }): ReactNode {
  return (
    <div className="diff-line">
      <span className="diff-tick">{tick}</span>
      <span className="diff-number">{numbers[0]}</span>
      {texts.length > 1 && texts[0]}
      <span className="diff-number">{numbers[1]}</span>
      {texts.at(-1)}
    </div>
  );
}

/** Where a block has several changes, each gets a tick before its new text, or before its old if it only deletes. */
function placeTicks({ removed, added, changes }: ChangeBlock): Map<object, DiffChange> {
  const spans = changes.length > 1 ? [...added, ...removed].flatMap((line) => line.spans) : [];
  return new Map(changes.map((change) => [spans.find((span) => span.change === change.id && !span.cut) ?? change, change]));
}

function Change({ block, look }: { block: ChangeBlock; look: DiffLook }): ReactNode {
  const { removed, added, changes } = block;
  const ticksAt = placeTicks(block);
  const text = (line: DiffLine | undefined, side: 'removed' | 'added'): ReactNode => (
    <LineText {...{ line, side, look, changes, ticksAt }} />
  );
  const lines = look.sideBySide
    ? Array.from({ length: Math.max(removed.length, added.length) }, (_, at) => ({
        numbers: [removed[at]?.number, added[at]?.number],
        texts: [text(removed[at], 'removed'), text(added[at], 'added')],
      }))
    : [
        ...removed.map((line) => ({ numbers: [line.number, undefined], texts: [text(line, 'removed')] })),
        ...added.map((line) => ({ numbers: [undefined, line.number], texts: [text(line, 'added')] })),
      ];
  return (
    <div className={changes.some(({ ticked }) => ticked) ? undefined : 'left-out'}>
      {lines.map((line, index) => (
        <Line key={index} {...line} tick={index === 0 && look.onTick && <Tick changes={changes} onTick={look.onTick} />} />
      ))}
    </div>
  );
}

export function DiffBlocks({ blocks, look }: { blocks: DiffBlock[]; look: DiffLook }): ReactNode {
  return blocks.map((block, index) => {
    if (block.kind === 'change') return <Change key={`change ${block.changes[0]?.id}`} block={block} look={look} />;
    if (block.kind === 'fold') {
      return (
        <button key={index} type="button" className="diff-fold" title="Show more lines around each change" onClick={look.onUnfold}>
          <ChevronsUpDown /> {counted(block.lineCount, 'line')}
        </button>
      );
    }
    return block.lines.map((line, offset) => {
      const text = <LineText line={line} side="same" look={look} />;
      return (
        <Line
          key={`${index} ${offset}`}
          numbers={[line.number, block.firstNewNumber + offset]}
          texts={look.sideBySide ? [text, text] : [text]}
        />
      );
    });
  });
}
