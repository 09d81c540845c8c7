import type { ReactNode } from 'react';
import { baseName } from '#shared/plan/names';
import type { Origin } from '#shared/rules/example/inference';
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

/** What the numbered parts of a pattern are in its example. */
export function Parts({ parts }: Pick<Origin, 'parts'>): ReactNode {
  if (parts.length === 0) return null;
  return (
    <ul className="example-parts" aria-label="Parts of the example">
      {parts.map(({ group, text }) => (
        <li key={group}>
          <span className="muted">Part {group} is</span> <Visible text={`“${text}”`} />
        </li>
      ))}
    </ul>
  );
}
