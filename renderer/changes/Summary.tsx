import type { ReactNode } from 'react';
import { formatCount } from '#shared/format';
import type { FileNote } from '#shared/plan/notes';
import type { Totals } from '#shared/plan/totals';
import { describeWithMoves } from '../text/totals';
import { Visible } from '../text/Visible';

const MAX_LINES = 5;
const MAX_NOTES = 200;

function Lines({ term, lines }: { term: string; lines: string[] }): ReactNode {
  return (
    lines.length > 0 && (
      <div>
        <dt>{term}</dt>
        <dd>
          {lines.slice(0, MAX_LINES).map((line, index) => (
            <p key={index}>
              <Visible text={line} />
            </p>
          ))}
          {lines.length > MAX_LINES && <p className="muted">and {formatCount(lines.length - MAX_LINES)} more</p>}
        </dd>
      </div>
    )
  );
}

interface Props {
  title?: string;
  totals: Totals;
  moves?: number;
  folders: string[];
  rules: string[];
  options?: string[];
}

/** What a batch does, where, and by which rules. */
export function Summary({ title, totals, moves, folders, rules, options = [] }: Props): ReactNode {
  return (
    <dl className="terms">
      <Lines term="Changes" lines={[title ?? [], describeWithMoves(totals, moves)].flat()} />
      <Lines term="In" lines={folders} />
      <Lines term="Rules" lines={rules} />
      <Lines term="Options" lines={options} />
    </dl>
  );
}

export function NoteList({ notes }: { notes: FileNote[] }): ReactNode {
  return (
    notes.length > 0 && (
      <ul className="path-list" tabIndex={0} aria-label="Files concerned">
        {notes.slice(0, MAX_NOTES).map(({ path, message }, index) => (
          <li key={index}>
            <strong>
              <Visible text={path} />
            </strong>{' '}
            <Visible text={message} />
          </li>
        ))}
        {notes.length > MAX_NOTES && <li>and {formatCount(notes.length - MAX_NOTES)} more</li>}
      </ul>
    )
  );
}
