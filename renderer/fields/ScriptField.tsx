import type { EditorView } from '@codemirror/view';
import { CircleHelp } from 'lucide-react';
import { useEffect, useEffectEvent, useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import type { RuleFault } from '#shared/rules/core/errors';
import { Button } from '../ui/Button';
import { Field, SelectField } from '../ui/fields';
import { Popover } from '../ui/Popover';
import type { Binding } from './bind';
import { createScriptView, showScript } from './script-view';
import './fields.css';

type ScriptDialect = 'modern' | 'basic' | 'extended';

const DIALECTS: Record<ScriptDialect, string> = { modern: 'Modern', basic: 'Basic (sed)', extended: 'Extended (sed -E)' };
const HELP = {
  's/old/new/g': 'Replace every “old”; add i to ignore case',
  's/(\\w+) (\\w+)/\\2 \\1/': 'Swap two groups; & is the whole match',
  's/.*/\\U&/': 'Upper case; also \\L, \\u, \\l and \\E',
  's/^/${n|pad:3} /': 'A counter or any other token (modern only)',
  '/DEBUG/d': 'Delete the lines that match',
  '/start/,/end/s/a/b/': 'Only between two lines; also 5,10 and $',
  '1i Title': 'Insert a line; a appends, c changes',
  'y/abc/xyz/': 'Exchange characters',
};

function Help(): ReactNode {
  return (
    <Popover
      label="Script help"
      trigger={
        <Button look="quiet" icon={CircleHelp} className="link">
          Help
        </Button>
      }
    >
      <dl className="terms">
        {Object.entries(HELP).map(([script, meaning]) => (
          <div key={script}>
            <dt className="code">{script}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
      <p className="muted">It is GNU sed’s language. You can paste a whole sed or rename command into a Script rule.</p>
    </Popover>
  );
}

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  const column = [...(lines.at(-1) ?? '')].length + 1;
  return text.includes('\n') ? `Line ${lines.length}, column ${column}` : `Column ${column}`;
}

interface Props extends Binding<string> {
  dialect: ScriptDialect;
  fault: RuleFault | undefined;
  example: string;
  /** True if it has dealt with the text. */
  onPaste?: (text: string) => boolean;
}

export function ScriptField({ value, onChange, dialect, fault, example, onPaste }: Props): ReactNode {
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const typed = useEffectEvent((text: string) => text !== value && onChange(text));
  const pasted = useEffectEvent((text: string) => onPaste?.(text) ?? false);
  // Before the card's own effect, which looks for a field to focus.
  useLayoutEffect(() => {
    if (!box.current) return;
    const attributes = { id, 'aria-label': 'Script', 'aria-describedby': `${id}-fault` };
    const made = createScriptView({ parent: box.current, attributes, example, onChange: typed, onPaste: pasted });
    view.current = made;
    return () => made.destroy();
  }, [id, example]);
  useEffect(() => void (view.current && showScript(view.current, value, dialect, fault)), [value, dialect, fault, example]);
  return (
    <Field id={id} label="Script" fault={fault && `${placeOf(value, fault.offset)}: ${fault.message}`} aside={<Help />}>
      <div ref={box} className={`script-box code ${fault ? 'invalid' : ''}`} />
    </Field>
  );
}

export function DialectField(binding: Binding<ScriptDialect>): ReactNode {
  return <SelectField label="Patterns" choices={DIALECTS} {...binding} />;
}
