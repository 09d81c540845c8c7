import type { ReactNode } from 'react';
import type { Row } from '#shared/protocol/preview';
import { adjust } from '../job/preview';
import { Button } from '../ui/Button';

/** The way out for a file that has changed since it was typed in. */
export function PlaceTyping({ row }: { row: Row }): ReactNode {
  return (
    row.note?.code === 'changed-under-typing' && (
      <Button onClick={() => adjust({ kind: 'placeLines', path: row.path })}>Find my lines again</Button>
    )
  );
}
