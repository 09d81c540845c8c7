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
  Shapes,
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
import { SortByKindForm } from './SortByKindForm';
import { SplitForm } from './SplitForm';
import { TidyForm } from './TidyForm';

export const forms: { [Kind in RuleKind]: { icon: LucideIcon; Form: (props: FormProps<Kind>) => ReactNode } } = {
  replace: { icon: Replace, Form: ReplaceForm },
  pairs: { icon: ReplaceAll, Form: PairsForm },
  list: { icon: ListX, Form: ListForm },
  script: { icon: SquareTerminal, Form: ScriptForm },
  newName: { icon: PenLine, Form: NewNameForm },
  insert: { icon: TextCursorInput, Form: InsertForm },
  remove: { icon: Eraser, Form: RemoveForm },
  fields: { icon: Columns3, Form: FieldsForm },
  changeCase: { icon: CaseSensitive, Form: ChangeCaseForm },
  number: { icon: Hash, Form: NumberForm },
  changeNumbers: { icon: Diff, Form: ChangeNumbersForm },
  changeDates: { icon: CalendarCog, Form: ChangeDatesForm },
  extension: { icon: FileType, Form: ExtensionForm },
  cleanUp: { icon: BrushCleaning, Form: CleanUpForm },
  moveInto: { icon: FolderTree, Form: MoveIntoForm },
  sortByKind: { icon: Shapes, Form: SortByKindForm },
  map: { icon: Table, Form: MapForm },
  lines: { icon: Rows3, Form: LinesForm },
  tidy: { icon: ListChecks, Form: TidyForm },
  convert: { icon: Languages, Form: ConvertForm },
  markup: { icon: CodeXml, Form: MarkupForm },
  split: { icon: Scissors, Form: SplitForm },
};
