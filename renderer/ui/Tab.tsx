import type { ReactNode } from 'react';
import { formatCount } from '#shared/format';

export function Tab({ label, count, alarming = false }: { label: string; count?: number; alarming?: boolean }): ReactNode {
  return (
    <>
      {label} {count !== undefined && <span className={`count ${alarming && count > 0 ? 'alarming' : ''}`}>{formatCount(count)}</span>}
    </>
  );
}
