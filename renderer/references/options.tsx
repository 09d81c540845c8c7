import type { ReactNode } from 'react';
import { setOptions, useRecipe } from '../job/recipe';
import type { JobOption } from '../job/slots';
import { Check } from '../ui/fields';

export const linksOption: JobOption = {
  group: 'names',
  keys: ['updateLinks'],
  describe: ({ updateLinks }) => (updateLinks ? 'Links are updated' : 'Links are left alone'),
  Field: function Links(): ReactNode {
    const updateLinks = useRecipe(({ options }) => options.updateLinks);
    return <Check label="Update links to renamed files" value={updateLinks} onChange={(chosen) => setOptions({ updateLinks: chosen })} />;
  },
};

export const documentsOption: JobOption = {
  group: 'contents',
  keys: ['documents'],
  describe: ({ documents }) => (documents ? 'Documents are searched' : 'Documents are left alone'),
  Field: function Documents(): ReactNode {
    const documents = useRecipe(({ options }) => options.documents);
    return <Check label="Search Office files and e-books" value={documents} onChange={(chosen) => setOptions({ documents: chosen })} />;
  },
};
