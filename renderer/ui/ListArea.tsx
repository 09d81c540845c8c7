import { useId, useState, type ReactNode } from 'react';
import { Field } from './fields';

const MAX_ROWS = 8;

interface Props {
  label: string;
  value: readonly string[];
  onChange: (texts: string[]) => void;
  placeholder?: string;
  fault?: string;
  code?: boolean;
}

/** Texts, one a line, in a box that grows with them. Empty lines last only while it has the focus. */
export function ListArea({ label, value, onChange, placeholder = '', fault, code }: Props): ReactNode {
  const id = useId();
  const [draft, setDraft] = useState<string | null>(null);
  const text = draft ?? value.join('\n');
  const type = (typed: string): void => {
    setDraft(typed);
    onChange(typed.split('\n').filter((line) => line !== ''));
  };
  return (
    <Field id={id} label={label} fault={fault}>
      <textarea
        id={id}
        className={code ? 'code' : undefined}
        rows={(text || placeholder).split('\n', MAX_ROWS).length}
        wrap="off"
        spellCheck={false}
        placeholder={placeholder}
        aria-invalid={Boolean(fault)}
        aria-describedby={fault && `${id}-fault`}
        value={text}
        onChange={(event) => type(event.target.value)}
        onBlur={() => setDraft(null)}
      />
    </Field>
  );
}
