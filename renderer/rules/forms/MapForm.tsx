import { useCallback, type ReactNode } from 'react';
import { engine } from '../../bridge/engine';
import { usePreview } from '../../job/preview';
import { useAnswer } from '../../ui/use-answer';
import type { FormProps } from '../bind';
import { TableField } from '../TableField';

export function MapForm({ rule: { id }, checked }: FormProps<'map'>): ReactNode {
  const settled = usePreview((state) => state.settled);
  const ask = useCallback(async () => (settled ? engine.rowsWithoutFile({ ruleId: id }) : []), [id, settled]);
  return <TableField<[string, string]> kind="map" headings={['Old path', 'New name']} unmatched={useAnswer(ask)} {...checked('rows')} />;
}
