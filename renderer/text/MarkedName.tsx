import type { ReactNode } from 'react';
import type { NamePiece } from './name-pieces';
import { Visible } from './Visible';

interface Props {
  pieces: NamePiece[];
  /** `span` leaves the changes unmarked, for a name that is new throughout. */
  as: 'del' | 'ins' | 'mark' | 'span';
  wraps?: boolean;
}

/** An extension with the last word or letters before it, which a line break must not part. */
const ENDING = /(?:(?<= )\S{1,10}|[\w ]{0,3})\.\w{1,5}$/;

function Unchanged({ text, keepsEnding }: { text: string; keepsEnding: boolean }): ReactNode {
  const at = keepsEnding ? text.search(ENDING) : -1;
  if (at < 0) return <Visible text={text} />;
  return (
    <>
      <Visible text={text.slice(0, at)} />
      <span className="ending">{text.slice(at)}</span>
    </>
  );
}

/** A name whose changed pieces are marked. It runs left to right, so that an extension stays at the end. */
export function MarkedName({ pieces, as: Mark, wraps = false }: Props): ReactNode {
  const parts = wraps && Mark === 'span' ? [{ text: pieces.map(({ text }) => text).join(''), changed: false }] : pieces;
  return (
    <bdi dir="ltr" className={wraps ? 'name two-lines' : 'name'}>
      {parts.map(({ text, changed }, index) =>
        changed ? (
          <Mark key={index}>
            <Visible text={text} whitespace="unclear" />
          </Mark>
        ) : (
          <Unchanged key={index} text={text} keepsEnding={wraps && index === parts.length - 1} />
        ),
      )}
    </bdi>
  );
}
