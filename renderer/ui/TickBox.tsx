import type { ComponentProps, ReactNode } from 'react';

type Props = Omit<ComponentProps<'input'>, 'checked' | 'type' | 'ref'> & { label: string; state: boolean | 'some' };

/** A bare check box, which may stand for several of which only some are ticked. */
export function TickBox({ label, state, ...input }: Props): ReactNode {
  return (
    <input
      type="checkbox"
      aria-label={label}
      checked={state === true}
      readOnly={!input.onChange}
      ref={(box) => void (box && (box.indeterminate = state === 'some'))}
      {...input}
    />
  );
}

export const stateOfTicks = (ticks: readonly (boolean | 'some')[]): boolean | 'some' =>
  ticks.every((tick) => tick === false) ? false : ticks.every((tick) => tick === true) || 'some';
