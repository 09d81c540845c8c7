import type { ReactNode } from 'react';
import { TemplateField } from '../../fields/TemplateField';
import { SelectField } from '../../ui/fields';
import type { FormProps } from '../bind';

const PLACES = { here: 'The file’s own folder', top: 'The top folder' };

export function MoveIntoForm({ rule, bind, checked }: FormProps<'moveInto'>): ReactNode {
  return (
    <>
      <TemplateField
        label="Folder"
        placeholder={rule.under === 'top' ? 'None, which flattens the folders' : 'A / makes a folder in a folder'}
        {...checked('folder')}
      />
      <SelectField label="Inside" choices={PLACES} {...bind('under')} />
    </>
  );
}
