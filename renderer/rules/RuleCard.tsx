import { useSortable } from '@dnd-kit/sortable';
import { CSS } from '@dnd-kit/utilities';
import { ArrowDown, ArrowUp, Copy, Ellipsis, Funnel, GripVertical, Trash2 } from 'lucide-react';
import { memo, useEffect, useRef, useState, type ReactNode } from 'react';
import { hasUnsearchedDocuments } from '#shared/file-kinds/documents';
import { counted } from '#shared/format';
import { describeRule, type Rule } from '#shared/rules/kinds/index';
import { type Fields } from '../fields/bind';
import { useByHand } from '../job/by-hand';
import { usePreview } from '../job/preview';
import { changeRule, duplicateRule, hasTyping, moveRule, removeRule } from '../job/recipe';
import { IconButton } from '../ui/Button';
import { TextField } from '../ui/fields';
import { Menu, MenuItem } from '../ui/Menu';
import { ruleFields } from './bind';
import { Examples, Parts } from './Examples';
import { forms } from './forms/index';
import { KindSwitch, titleOf } from './merged-kinds';
import { useRulesPane } from './store';

const isLimited = ({ only, except, containing }: Rule): boolean => only + except + containing !== '';

function Tally({ rule }: { rule: Rule }): ReactNode {
  const files = usePreview(({ settled }) => (settled?.phase === 'ready' ? (settled.filesByRule[rule.id] ?? 0) : null));
  const isOutdated = usePreview(({ counts, settled }) => counts !== settled);
  const isWhole = usePreview(({ settled }) => !hasUnsearchedDocuments(settled));
  if (!rule.enabled) return <span className="muted">Off</span>;
  if (isOutdated) return null;
  if (files) return <span className="tally">{counted(files, 'file')}</span>;
  return files === 0 && hasTyping(rule) && <span className="warning-text">{isWhole ? 'No matches' : 'Not all searched'}</span>;
}

function Body({ rule, showsFilter }: { rule: Rule; showsFilter: boolean }): ReactNode {
  const fault = usePreview(({ faults }) => faults.find(({ ruleId }) => ruleId === rule.id));
  const fields = ruleFields(rule, fault);
  // The compiler cannot see that a rule and the form under its kind belong together.
  const Form = forms[rule.kind].Form as unknown as (props: Fields<Rule>) => ReactNode;
  const made = useByHand((state) => state.made);
  // Once the rule is edited, its examples may no longer hold.
  const origin = made.rules.includes(rule) ? made.origins?.[rule.id] : undefined;
  const examples = made.examples.filter((_, at) => (origin ? origin.examples.includes(at) : made.rules[0] === rule));
  const form = (
    <>
      <KindSwitch rule={rule} />
      <Form {...fields} />
    </>
  );
  return (
    <div className="form rule-body">
      {examples.length > 0 && <Examples examples={examples} />}
      {origin && examples.length === 0 && <p className="muted">{describeRule({ ...rule, only: '', except: '' })}</p>}
      {made.rules.some(({ id }) => id === rule.id) ? (
        <details>
          <summary>Pattern</summary>
          <div className="form">
            {origin && <Parts parts={origin.parts} />}
            {form}
          </div>
        </details>
      ) : (
        form
      )}
      {showsFilter && (
        <TextField
          label="Only these files"
          placeholder="*.doc, *.txt"
          autoFocus={!isLimited(rule)}
          fault={fields.checked('only').fault?.message}
          {...fields.bind('only')}
        />
      )}
      {showsFilter && <TextField label="But not these" fault={fields.checked('except').fault?.message} {...fields.bind('except')} />}
      {showsFilter && <TextField label="Only with this text inside" {...fields.bind('containing')} />}
      {fault && !(fault.field in rule) && (
        <p className="fault" role="alert">
          {fault.message}
        </p>
      )}
    </div>
  );
}

function Card({ rule, index, isLast }: { rule: Rule; index: number; isLast: boolean }): ReactNode {
  const { setNodeRef, setActivatorNodeRef, attributes, listeners, transform, transition, isDragging } = useSortable({ id: rule.id });
  const card = useRef<HTMLElement>(null);
  const [showsFilter, setShowsFilter] = useState(isLimited(rule));
  useEffect(() => {
    if (useRulesPane.getState().focusId !== rule.id) return;
    useRulesPane.setState({ focusId: null });
    const find = (controls: string): HTMLElement | null | undefined => card.current?.querySelector(`.rule-body :is(${controls})`);
    // A table draws its lines a frame later.
    requestAnimationFrame(() => {
      (find('input[type=text], textarea, [role=textbox]') ?? find('input, select'))?.focus();
      card.current?.scrollIntoView({ block: 'nearest' });
    });
  }, [rule.id]);

  const isByExample = useByHand(({ made }) => made.rules.includes(rule));
  const title = isByExample ? 'By example' : titleOf(rule.kind);
  const toggleFilter = (): void => {
    if (showsFilter && isLimited(rule)) changeRule(rule, { only: '', except: '', containing: '' });
    setShowsFilter(!showsFilter);
  };
  return (
    <li
      ref={setNodeRef}
      className={isDragging ? 'dragged' : undefined}
      style={{ transform: CSS.Translate.toString(transform), transition }}
    >
      <section ref={card} className="rule" aria-label={`Rule ${index + 1}: ${title}`}>
        <div className="rule-head">
          <IconButton ref={setActivatorNodeRef} icon={GripVertical} label="Reorder" className="grip" {...attributes} {...listeners} />
          <label className="check">
            <input type="checkbox" checked={rule.enabled} onChange={(event) => changeRule(rule, { enabled: event.target.checked })} />
            <strong className="clip">{title}</strong>
          </label>
          <Tally rule={rule} />
          <Menu align="end" trigger={<IconButton icon={Ellipsis} label="Rule actions" />}>
            <MenuItem
              icon={Funnel}
              label={showsFilter ? 'For all files' : 'Only some files'}
              disabled={!rule.enabled}
              onSelect={() => setTimeout(toggleFilter)}
            />
            <MenuItem icon={Copy} label="Duplicate" onSelect={() => duplicateRule(rule)} />
            <MenuItem icon={ArrowUp} label="Move up" disabled={index === 0} onSelect={() => moveRule(rule.id, index - 1)} />
            <MenuItem icon={ArrowDown} label="Move down" disabled={isLast} onSelect={() => moveRule(rule.id, index + 1)} />
            <MenuItem icon={Trash2} label="Remove" onSelect={() => removeRule(rule)} />
          </Menu>
        </div>
        {rule.enabled && <Body rule={rule} showsFilter={showsFilter} />}
      </section>
    </li>
  );
}

export const RuleCard = memo(Card);
