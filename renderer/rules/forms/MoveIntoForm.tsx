import type { ReactNode } from 'react';
import { TemplateField } from '../../fields/TemplateField';
import { SelectField } from '../../ui/fields';
import type { FormProps } from '../bind';

const PLACES = { here: 'The file’s own folder', top: 'The top folder' };

export function MoveIntoForm({ bind, checked }: FormProps<'moveInto'>): ReactNode {
  return (
    <>
      <TemplateField label="Folder" placeholder="A / makes a folder in a folder" {...checked('folder')} />
      <SelectField label="Inside" choices={PLACES} {...bind('under')} />
    </>
  );
}
