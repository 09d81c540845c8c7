import { Dialog as Radix } from 'radix-ui';
import type { ReactNode } from 'react';
import { Button } from './Button';

interface Props {
  title: string;
  /** Without it the dialog cannot be dismissed. */
  onClose?: () => void;
  /** Enter, or the button of type `submit`. */
  onSubmit?: () => void;
  buttons: ReactNode;
  className?: string;
  children: ReactNode;
}

// Dialogs follow one another and have no trigger of their own, so the focus goes back to where it last was outside them.
let focusOutside: HTMLElement | null = null;
document.addEventListener('focusin', ({ target }) => {
  if (target instanceof HTMLElement && !target.closest('[role=dialog], [role=menu]')) focusOutside = target;
});

function giveFocusBack(event: Event): void {
  event.preventDefault();
  if (!document.querySelector('.dialog')) focusOutside?.focus();
}

export function Dialog({ title, onClose, onSubmit, buttons, className = '', children }: Props): ReactNode {
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="scrim" />
        <Radix.Content className={`dialog ${className}`} aria-describedby={undefined} onCloseAutoFocus={giveFocusBack}>
          <form
            onSubmit={(event) => {
              event.preventDefault();
              onSubmit?.();
            }}
          >
            <Radix.Title>{title}</Radix.Title>
            <div className="dialog-body form">{children}</div>
            <div className="dialog-buttons">{buttons}</div>
          </form>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface ConfirmProps extends Pick<Props, 'title' | 'children'> {
  onClose: () => void;
  onConfirm: () => void;
  disabled?: boolean;
  /** What cannot be taken back has its own label, and Cancel has the focus. */
  dangerLabel?: string;
}

export function ConfirmDialog({ onConfirm, disabled, dangerLabel, ...dialog }: ConfirmProps): ReactNode {
  const buttons = (
    <>
      <Button onClick={dialog.onClose}>Cancel</Button>
      <Button type="submit" look={dangerLabel ? 'danger' : 'primary'} autoFocus={!dangerLabel} disabled={disabled}>
        {dangerLabel ?? 'Confirm'}
      </Button>
    </>
  );
  return <Dialog {...dialog} onSubmit={onConfirm} buttons={buttons} />;
}
