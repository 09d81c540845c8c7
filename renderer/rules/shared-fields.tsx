/** The controls that several forms share: what a rule works on, and the order that a counter follows. */
import type { ReactNode } from 'react';
import type { Options } from '#shared/options';
import type { Target } from '#shared/rules/kinds/kind';
import type { Part } from '#shared/rules/core/primitives';
import type { Binding } from '../fields/bind';
import { setFilters, setOptions, useRecipe } from '../job/recipe';
import { Check, Segmented, SelectField } from '../ui/fields';

const TARGETS: Record<Target, string> = { names: 'Names', contents: 'Contents', both: 'Both' };
const PARTS: Record<Part, string> = {
  name: 'Whole name',
  base: 'Name without extensions',
  stem: 'Name up to the last dot',
  ext: 'Extension',
  path: 'Path with folders',
};
export const ORDERS: Record<Options['sort'], string> = {
  name: 'Name',
  taken: 'Date taken',
  mtime: 'Date modified',
  created: 'Date created',
  size: 'Size',
};

export function TargetSwitch(binding: Binding<Target>): ReactNode {
  return <Segmented label="Look in" choices={TARGETS} {...binding} />;
}

export function PartField(binding: Binding<Part>): ReactNode {
  return <SelectField label="Part of the name" choices={PARTS} {...binding} />;
}

export function OrderField({ label = 'Count in order of' }: { label?: string }): ReactNode {
  const sort = useRecipe(({ options }) => options.sort);
  return <SelectField label={label} choices={ORDERS} value={sort} onChange={(chosen) => setOptions({ sort: chosen })} />;
}

/** One of the filters, offered where people look for it. */
export function FoldersToo(): ReactNode {
  const kinds = useRecipe(({ filters }) => filters.kinds);
  return <Check label="Folders too" value={kinds !== 'files'} onChange={(too) => setFilters({ kinds: too ? 'both' : 'files' })} />;
}

interface MatchingProps {
  ignoreCase: Binding<boolean>;
  word: Binding<boolean>;
  loose?: Binding<boolean>;
  preserveCase?: Binding<boolean>;
  children?: ReactNode;
}

export function Matching({ ignoreCase, word, loose, preserveCase, children }: MatchingProps): ReactNode {
  return (
    <div className="columns checks">
      <Check label="Ignore case" {...ignoreCase} />
      <Check label="Whole words" {...word} />
      {preserveCase && (
        <Check label="Preserve case" hint="Finds userName, UserName, USER_NAME and user-name, and keeps each style" {...preserveCase} />
      )}
      {children}
      {loose && <Check label="Loose quotes" hint="A quote, dash or space also matches its typographic and no-break forms" {...loose} />}
    </div>
  );
}
