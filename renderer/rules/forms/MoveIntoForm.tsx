import type { ReactNode } from 'react';
import { SelectField } from '../../ui/fields';
import type { FormProps } from '../bind';
import { RuleText } from '../RuleText';

const PLACES = { here: 'The file’s own folder', top: 'The top folder' };

export function MoveIntoForm({ bind, checked }: FormProps<'moveInto'>): ReactNode {
  return (
    <>
      <RuleText label="Folder" placeholder="A / makes a folder in a folder" tokens {...checked('folder')} />
      <SelectField label="Inside" choices={PLACES} {...bind('under')} />
    </>
  );
}
