import type { ReactNode } from 'react';
import { setOptions, useRecipe } from '../job/recipe';
import type { JobOption } from '../job/slots';
import { Check } from '../ui/fields';

export const linksOption: JobOption = {
  group: 'names',
  keys: ['updateLinks', 'updateMentions'],
  describe: ({ updateLinks, updateMentions }) =>
    updateLinks ? `Links ${updateMentions ? 'and mentions ' : ''}are updated` : 'Links are left alone',
  Field: function Links(): ReactNode {
    const updateLinks = useRecipe(({ options }) => options.updateLinks);
    const updateMentions = useRecipe(({ options }) => options.updateMentions);
    return (
      <>
        <Check
          label="Update links to renamed files"
          value={updateLinks}
          onChange={(chosen) => setOptions({ updateLinks: chosen, updateMentions: false })}
        />
        {updateLinks && (
          <Check label="Also in prose and comments" value={updateMentions} onChange={(chosen) => setOptions({ updateMentions: chosen })} />
        )}
      </>
    );
  },
};

export const linkTargetsOption: JobOption = {
  group: 'contents',
  keys: ['linkTargets'],
  describe: ({ linkTargets }) => (linkTargets ? 'Links’ addresses change too' : 'Links keep their addresses'),
  Field: function LinkTargets(): ReactNode {
    const documents = useRecipe(({ options }) => options.documents);
    const linkTargets = useRecipe(({ options }) => options.linkTargets);
    const choose = (chosen: boolean): void => setOptions({ linkTargets: chosen });
    return documents && <Check label="Also the addresses of their links" value={linkTargets} onChange={choose} />;
  },
};

export const documentsOption: JobOption = {
  group: 'contents',
  keys: ['documents'],
  describe: ({ documents }) => (documents ? 'Documents are searched' : 'Documents are left alone'),
  Field: function Documents(): ReactNode {
    const documents = useRecipe(({ options }) => options.documents);
    return (
      <Check
        label="Search Office files and e-books"
        hint="The filters by text then read PDFs too"
        value={documents}
        onChange={(chosen) => setOptions(chosen ? { documents: true } : { documents: false, linkTargets: false })}
      />
    );
  },
};
