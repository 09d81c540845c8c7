import { Popover as Radix } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';

interface Props extends Pick<ComponentProps<typeof Radix.Root>, 'open' | 'onOpenChange'> {
  trigger: ReactNode;
  label: string;
  /** The label of the field that gets the keyboard; without it the first does. */
  firstField?: string | null;
  children: ReactNode;
}

export function Popover({ trigger, label, firstField, children, ...root }: Props): ReactNode {
  const focusField = (event: Event): void => {
    const labels = event.target instanceof Element ? [...event.target.querySelectorAll('label')] : [];
    const field = firstField ? labels.find(({ textContent }) => textContent.startsWith(firstField))?.control : null;
    if (!field) return;
    event.preventDefault();
    field.focus();
  };
  return (
    <Radix.Root {...root}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className="floating popover form"
          aria-label={label}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onOpenAutoFocus={focusField}
        >
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
