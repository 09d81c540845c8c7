import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

type Props = ComponentProps<'button'> & { icon?: LucideIcon; look?: 'plain' | 'primary' | 'quiet' | 'danger' };

export function Button({ icon: Icon, look = 'plain', className = '', children, ...rest }: Props): ReactNode {
  return (
    <button type="button" className={`button ${look} ${className}`} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({ label, className = '', ...rest }: Props & { icon: LucideIcon; label: string }): ReactNode {
  return <Button look="quiet" className={`icon-only ${className}`} aria-label={label} title={label} {...rest} />;
}
