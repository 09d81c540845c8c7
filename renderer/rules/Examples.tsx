import type { ReactNode } from 'react';
import { baseName } from '#shared/plan/names';
import { Visible } from '../text/Visible';

/** What a rule was made from, which says more to its maker than its pattern does. */
export function Examples({ examples }: { examples: { path: string; to: string }[] }): ReactNode {
  return (
    <ul className="examples" aria-label="Examples">
      {examples.map(({ path, to }) => (
        <li key={path}>
          <p className="muted">
            <Visible text={baseName(path)} />
          </p>
          <p>{to === baseName(path) ? 'stays as it is' : <Visible text={`→ ${to}`} />}</p>
        </li>
      ))}
    </ul>
  );
}
