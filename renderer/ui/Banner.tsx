import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

const ICONS = { info: Info, done: CircleCheck, warning: TriangleAlert, error: CircleAlert };

/** A line that says something, followed by its buttons. */
export function Banner({ tone, text, children }: { tone: keyof typeof ICONS; text: ReactNode; children?: ReactNode }): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`banner ${tone}`}>
      <Icon />
      <p>{text}</p>
      {children && <div className="cluster">{children}</div>}
    </div>
  );
}
