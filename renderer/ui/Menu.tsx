import { Check, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';

type Props = Pick<ComponentProps<typeof DropdownMenu.Root>, 'open' | 'onOpenChange'> & {
  trigger: ReactNode;
  align?: 'start' | 'end';
  className?: string;
  children: ReactNode;
};

/** An item may have put the focus somewhere on purpose, such as in a new rule. */
export function keepFocusIfTaken(event: Event): void {
  if (document.activeElement !== document.body) event.preventDefault();
}

export function Menu({ trigger, align = 'start', className = '', children, ...root }: Props): ReactNode {
  return (
    <DropdownMenu.Root modal={false} {...root}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className={`floating menu ${className}`}
          align={align}
          sideOffset={4}
          collisionPadding={8}
          loop
          onCloseAutoFocus={keepFocusIfTaken}
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface ItemProps {
  icon?: LucideIcon;
  label: string;
  /** A second line that explains. */
  hint?: ReactNode;
  /** At the right: a shortcut or a value. */
  aside?: ReactNode;
  disabled?: boolean;
  onSelect: () => void;
}

export function MenuItem({ icon: Icon, label, hint, aside, disabled, onSelect }: ItemProps): ReactNode {
  return (
    <DropdownMenu.Item className="menu-item" textValue={label} disabled={disabled} onSelect={onSelect}>
      {Icon && <Icon />}
      <span className="menu-text">
        <span className="clip">{label}</span>
        {hint && <small>{hint}</small>}
      </span>
      {aside && <span className="menu-aside clip">{aside}</span>}
    </DropdownMenu.Item>
  );
}

/** An item that switches something. The menu stays open, to switch more. */
export function MenuCheck({ label, value, onChange }: { label: string; value: boolean; onChange: (value: boolean) => void }): ReactNode {
  return (
    <DropdownMenu.CheckboxItem
      className="menu-item"
      checked={value}
      onCheckedChange={onChange}
      onSelect={(event) => event.preventDefault()}
    >
      <Check visibility={value ? 'visible' : 'hidden'} />
      <span className="menu-text">{label}</span>
    </DropdownMenu.CheckboxItem>
  );
}

export function MenuGroup({ label, children }: { label?: string; children: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Group className="menu-group" aria-label={label}>
      {label && <DropdownMenu.Label className="menu-label">{label}</DropdownMenu.Label>}
      {children}
    </DropdownMenu.Group>
  );
}
