import { ChevronsUpDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '#shared/format';
import type { DiffBlock, DiffChange, DiffLine } from '#shared/protocol/diff';
import { Visible } from '../text/Visible';

export interface DiffLook {
  sideBySide: boolean;
  showWhitespace: boolean;
  /** The change that is chosen in the list of matches. */
  current: number | null;
  onUnfold: () => void;
  /** Where changes have ticks, a click on one turns its tick. */
  onTick?: (change: DiffChange) => void;
}

type ChangeBlock = Extract<DiffBlock, { kind: 'change' }>;

interface TextProps {
  line: DiffLine | undefined;
  side: 'same' | 'removed' | 'added';
  look: DiffLook;
  changes?: DiffChange[];
}

function LineText({ line, side, look, changes }: TextProps): ReactNode {
  if (!line) return <span className="diff-text absent" />;
  const Mark = ({ added: 'ins', removed: 'del', same: 'mark' } as const)[side];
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
        const onTick = side === 'same' ? undefined : look.onTick;
        return (
          <Mark
            key={index}
            data-change={change.index}
            title={onTick && (change.ticked ? 'Click to leave this change out' : 'Click to take this change in')}
            onClick={onTick && (() => getSelection()?.isCollapsed !== false && onTick(change))}
            className={`${change.ticked ? '' : 'left-out'} ${change.index === look.current ? 'current' : ''}`}
          >
            <Visible text={span.text} tabs whitespace={look.showWhitespace || 'unclear'} />
          </Mark>
        );
      })}
    </span>
  );
}

function Line({ numbers, texts }: { numbers: (number | undefined)[]; texts: ReactNode[] }): ReactNode {
  return (
    <div className="diff-line">
      <span className="diff-number">{numbers[0]}</span>
      {texts.length > 1 && texts[0]}
      <span className="diff-number">{numbers[1]}</span>
      {texts.at(-1)}
    </div>
  );
}

function Change({ block, look }: { block: ChangeBlock; look: DiffLook }): ReactNode {
  const { removed, added, changes } = block;
  const text = (line: DiffLine | undefined, side: TextProps['side']): ReactNode => <LineText {...{ line, side, look, changes }} />;
  // A rule that only finds leaves each line as it is.
  const textsOf = (side: DiffLine[]): string => JSON.stringify(side.map(({ spans }) => spans));
  const isKept =
    textsOf(removed) === textsOf(added) && !removed.some(({ spans }) => spans.some(({ cut, change }) => cut && change !== undefined));
  const lines = isKept
    ? removed.map((line, at) => ({
        numbers: [line.number, added[at]?.number],
        texts: look.sideBySide ? [text(line, 'same'), text(line, 'same')] : [text(line, 'same')],
      }))
    : look.sideBySide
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
        <Line key={index} {...line} />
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
