/** A table that is dropped on an open job may be one more file, or hold the new names of the others. */
import { isTableName, isWorkbookName } from '#shared/file-kinds/tables';
import { baseName } from '#shared/plan/names';
import { newRule, type Rule } from '#shared/rules/kinds/index';
import { changesExtensions, type Table } from '#shared/tables/table';
import { engine } from '../bridge/engine';
import { TableChooser, type TableRequest } from '../fields/TableChooser';
import { receivePaths } from '../job/change-sources';
import { phaseNow } from '../job/life';
import { isBlankReplace, setRules, useRecipe } from '../job/recipe';
import { useScreen } from '../job/screen';
import { sourcePaths } from '../job/sources';
import { Button } from '../ui/Button';
import { attempt } from '../ui/notices';
import { closeDialog, openDialog } from '../ui/open-dialog';

function takeNames(table: Table): void {
  const fields =
    table.kind === 'map'
      ? { rows: table.rows, keepExtensions: !changesExtensions(table.rows) }
      : table.kind === 'names'
        ? { names: table.names }
        : {};
  const rule = newRule('map', fields);
  const isBlank = (other: Rule): boolean => isBlankReplace(other) || (other.kind === 'map' && other.rows.length + other.names.length === 0);
  // The table knows the files by the names that they have now.
  setRules((rules) => [rule, ...rules.filter((other) => !isBlank(other))]);
  closeDialog();
}

async function askAbout(file: string): Promise<void> {
  const asMap: TableRequest = { kind: 'map', source: { file }, encoding: useRecipe.getState().options.encoding, among: sourcePaths() };
  const ofMap = await engine.tableLayout(asMap);
  const request: TableRequest = ofMap.filled.length > 1 ? asMap : { ...asMap, kind: 'names' };
  const layout = request === asMap ? ofMap : await engine.tableLayout(request);
  const addAsFile = (): void => {
    closeDialog();
    attempt(receivePaths([file]));
  };
  if (layout.rows.length === 0) return addAsFile();
  const otherButton = (
    <Button className="apart" onClick={addAsFile}>
      No, add it to the files
    </Button>
  );
  const title = `Does ${baseName(file)} hold the new names?`;
  openDialog(() => <TableChooser {...{ title, request, layout, otherButton }} onTake={takeNames} onClose={closeDialog} />);
}

export async function receiveDrop(paths: string[]): Promise<void> {
  const [file = ''] = paths;
  const isOnJob = phaseNow().kind === 'preview' && useScreen.getState().screen === 'change';
  if (!isOnJob || paths.length > 1 || !(isTableName(file) || isWorkbookName(file))) return receivePaths(paths);
  // What cannot be read as a table is a file like any other.
  return askAbout(file).catch(() => receivePaths(paths));
}
