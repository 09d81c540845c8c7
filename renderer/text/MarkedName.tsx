import type { ReactNode } from 'react';
import type { NamePiece } from './name-pieces';
import { Visible } from './Visible';

/** A name whose changed pieces are marked. It runs left to right, so that an extension stays at the end. */
export function MarkedName({
  pieces,
  as: Mark,
  wraps = false,
}: {
  pieces: NamePiece[];
  as: 'del' | 'ins' | 'mark';
  wraps?: boolean;
}): ReactNode {
  return (
    <bdi dir="ltr" className={wraps ? 'name two-lines' : 'name'}>
      {pieces.map(({ text, changed }, index) =>
        changed ? (
          <Mark key={index}>
            <Visible text={text} whitespace="unclear" />
          </Mark>
        ) : (
          <Visible key={index} text={text} />
        ),
      )}
    </bdi>
  );
}
