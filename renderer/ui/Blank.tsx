import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

/** Fills a pane that has nothing to show, and says why. */
export function Blank({ icon: Icon, text, children }: { icon: LucideIcon; text: string; children?: ReactNode }): ReactNode {
  return (
    <div className="blank">
      <Icon />
      <p>{text}</p>
      {children}
    </div>
  );
}
