import { ToggleGroup } from 'radix-ui';
import { useId, useState, type ComponentProps, type ReactNode } from 'react';

interface Value<Type> {
  label: string;
  value: Type;
  onChange: (value: Type) => void;
}

/** Each choice's label, by its value. */
export type Choices<Key extends string> = Partial<Record<Key, string>>;

/** A label above a control, and under it a mistake in what was typed. */
export function Field({
  id,
  label,
  fault,
  aside,
  children,
}: {
  id: string;
  label: string;
  fault?: string;
  aside?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="field">
      <div className="field-head">
        <label htmlFor={id}>{label}</label>
        {aside}
      </div>
      {children}
      {fault && (
        <p id={`${id}-fault`} className="fault" role="alert">
          {fault}
        </p>
      )}
    </div>
  );
}

export type TextFieldProps = Value<string> & Omit<ComponentProps<'input'>, keyof Value<string>> & { fault?: string; aside?: ReactNode };

/** `aside` stands at the end of the label's line. */
export function TextField({ label, onChange, fault, aside, ...input }: TextFieldProps): ReactNode {
  const id = useId();
  return (
    <Field id={id} label={label} fault={fault} aside={aside}>
      <input
        id={id}
        type="text"
        aria-invalid={Boolean(fault)}
        aria-describedby={fault && `${id}-fault`}
        onChange={(event) => onChange(event.target.value)}
        {...input}
      />
    </Field>
  );
}

/** What is typed stays as typed while the box has the focus, though the value it stands for reads otherwise. */
export function DraftField({ value, onChange, ...rest }: TextFieldProps): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const type = (text: string): void => {
    setDraft(text);
    onChange(text);
  };
  return <TextField {...rest} value={draft ?? value} onChange={type} onBlur={() => setDraft(null)} />;
}

export function NumberField({
  value,
  onChange,
  min,
  max = 999_999_999,
  ...field
}: Value<number> & { min: number; max?: number; fault?: string }): ReactNode {
  const accept = (text: string): void => {
    if (/^-?\d+$/.test(text)) onChange(Math.min(max, Math.max(min, Number(text))));
  };
  return <DraftField type="number" {...field} min={min} max={max} value={String(value)} onChange={accept} />;
}

export function Select<Key extends string>({
  label,
  value,
  onChange,
  choices,
  id,
}: Value<Key> & { choices: Choices<Key>; id?: string }): ReactNode {
  return (
    <select id={id} aria-label={label} value={value} onChange={(event) => onChange(event.target.value as Key)}>
      {Object.entries<string | undefined>(choices).map(([key, text]) => (
        <option key={key} value={key}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function SelectField<Key extends string>(props: Value<Key> & { choices: Choices<Key> }): ReactNode {
  const id = useId();
  return (
    <Field id={id} label={props.label}>
      <Select id={id} {...props} />
    </Field>
  );
}

export function Check({ label, value, onChange, hint }: Value<boolean> & { hint?: string }): ReactNode {
  return (
    <label className="check" title={hint}>
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}

export function Segmented<Key extends string>({
  label,
  value,
  onChange,
  choices,
  className = 'segmented',
}: Value<Key> & { choices: Partial<Record<Key, ReactNode>>; className?: string }): ReactNode {
  return (
    <ToggleGroup.Root
      type="single"
      className={className}
      aria-label={label}
      value={value}
      onValueChange={(key) => key && onChange(key as Key)}
    >
      {Object.entries<ReactNode>(choices).map(([key, text]) => (
        <ToggleGroup.Item key={key} value={key}>
          {text}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
