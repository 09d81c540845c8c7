import type { ReactNode } from 'react';
import { Visible } from './Visible';

/** A line of a file around a match. Where it is too long its ends give way, so that the match stays in view. */
export function MatchLine({ before, after, children }: { before: string; after: string; children: ReactNode }): ReactNode {
  return (
    <span className="match-line">
      <span className="clip before">
        <bdi dir="ltr">
          <Visible text={before.trimStart()} tabs />
        </bdi>
      </span>
      {children}
      <bdi dir="ltr" className="clip after">
        <Visible text={after} tabs />
      </bdi>
    </span>
  );
}
