import type { ReactNode } from 'react';
import type { FormProps } from '../bind';
import { TableField } from '../TableField';

export function MapForm({ checked }: FormProps<'map'>): ReactNode {
  return <TableField<[string, string]> kind="map" headings={['Old path', 'New name']} {...checked('rows')} />;
}
