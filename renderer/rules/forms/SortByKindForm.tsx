import type { ReactNode } from 'react';
import { AgeField } from '../../fields/AgeField';
import { Check } from '../../ui/fields';
import type { FormProps } from '../bind';

export function SortByKindForm({ rule, bind }: FormProps<'sortByKind'>): ReactNode {
  return (
    <>
      <p className="muted">Loose files go into Documents, Pictures, Music, Videos, Archives, Installers or Other.</p>
      <AgeField label={`Into “${rule.archiveFolder}” when older than`} none="Never" {...bind('archiveAfter')} />
      <Check label="Set duplicates aside" hint="They go into a folder named Duplicates. Nothing is deleted" {...bind('duplicates')} />
    </>
  );
}
