import type { RuleFault } from '#shared/rules/core/errors';

export interface Binding<Value> {
  value: Value;
  onChange: (value: Value) => void;
}

/** What a form gets: its rule, and for each field the props of a control. */
export interface Fields<Of> {
  rule: Of;
  set: (change: Partial<Of>) => void;
  bind: <Key extends keyof Of>(key: Key) => Binding<Of[Key]>;
  /** With the mistake in that field, if it has one. */
  checked: <Key extends keyof Of>(key: Key) => Binding<Of[Key]> & { fault: RuleFault | undefined };
}

export function fieldsOf<Of>(rule: Of, set: (change: Partial<Of>) => void, fault: RuleFault | undefined): Fields<Of> {
  const bind: Fields<Of>['bind'] = (key) => ({
    value: rule[key],
    onChange: (value) => set({ [key]: value } as unknown as Partial<Of>),
  });
  return { rule, set, bind, checked: (key) => ({ ...bind(key), fault: fault?.field === key ? fault : undefined }) };
}
