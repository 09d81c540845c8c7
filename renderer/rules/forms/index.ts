import {
  BrushCleaning,
  CalendarCog,
  CaseSensitive,
  CodeXml,
  Columns3,
  Diff,
  Eraser,
  FileType,
  FolderTree,
  Hash,
  Languages,
  ListChecks,
  ListX,
  PenLine,
  Replace,
  ReplaceAll,
  Rows3,
  Scissors,
  SquareTerminal,
  Table,
  TextCursorInput,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { RuleKind } from '#shared/rules/kinds/index';
import type { FormProps } from '../bind';
import { ChangeCaseForm } from './ChangeCaseForm';
import { ChangeDatesForm } from './ChangeDatesForm';
import { ChangeNumbersForm } from './ChangeNumbersForm';
import { CleanUpForm } from './CleanUpForm';
import { ConvertForm } from './ConvertForm';
import { ExtensionForm } from './ExtensionForm';
import { FieldsForm } from './FieldsForm';
import { InsertForm } from './InsertForm';
import { LinesForm } from './LinesForm';
import { ListForm } from './ListForm';
import { MapForm } from './MapForm';
import { MarkupForm } from './MarkupForm';
import { MoveIntoForm } from './MoveIntoForm';
import { NewNameForm } from './NewNameForm';
import { NumberForm } from './NumberForm';
import { PairsForm } from './PairsForm';
import { RemoveForm } from './RemoveForm';
import { ReplaceForm } from './ReplaceForm';
import { ScriptForm } from './ScriptForm';
import { SplitForm } from './SplitForm';
import { TidyForm } from './TidyForm';

export const GROUPS = { either: 'Names or contents', names: 'Names', contents: 'Contents' };

export const forms: { [Kind in RuleKind]: { icon: LucideIcon; group: keyof typeof GROUPS; Form: (props: FormProps<Kind>) => ReactNode } } =
  {
    replace: { icon: Replace, group: 'either', Form: ReplaceForm },
    pairs: { icon: ReplaceAll, group: 'either', Form: PairsForm },
    list: { icon: ListX, group: 'either', Form: ListForm },
    script: { icon: SquareTerminal, group: 'either', Form: ScriptForm },
    newName: { icon: PenLine, group: 'names', Form: NewNameForm },
    insert: { icon: TextCursorInput, group: 'names', Form: InsertForm },
    remove: { icon: Eraser, group: 'names', Form: RemoveForm },
    fields: { icon: Columns3, group: 'names', Form: FieldsForm },
    changeCase: { icon: CaseSensitive, group: 'names', Form: ChangeCaseForm },
    number: { icon: Hash, group: 'names', Form: NumberForm },
    changeNumbers: { icon: Diff, group: 'names', Form: ChangeNumbersForm },
    changeDates: { icon: CalendarCog, group: 'names', Form: ChangeDatesForm },
    extension: { icon: FileType, group: 'names', Form: ExtensionForm },
    cleanUp: { icon: BrushCleaning, group: 'names', Form: CleanUpForm },
    moveInto: { icon: FolderTree, group: 'names', Form: MoveIntoForm },
    map: { icon: Table, group: 'names', Form: MapForm },
    lines: { icon: Rows3, group: 'contents', Form: LinesForm },
    tidy: { icon: ListChecks, group: 'contents', Form: TidyForm },
    convert: { icon: Languages, group: 'contents', Form: ConvertForm },
    markup: { icon: CodeXml, group: 'contents', Form: MarkupForm },
    split: { icon: Scissors, group: 'contents', Form: SplitForm },
  };
