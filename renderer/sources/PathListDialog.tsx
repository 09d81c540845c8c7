import { FileUp } from 'lucide-react';
import { useEffect, useId, useMemo, useState, type ReactNode } from 'react';
import { counted } from '#shared/format';
import type { TextSource } from '#shared/protocol/tables';
import type { PathTable } from '#shared/tables/table';
import { messageOf } from '#shared/user-error';
import { desktop } from '../bridge/desktop';
import { engine } from '../bridge/engine';
import { addSources } from '../job/change-sources';
import { useRecipe } from '../job/recipe';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { Field, SelectField } from '../ui/fields';
import { attempt } from '../ui/notices';
import { closeDialog } from '../ui/open-dialog';

const SAMPLE_PATHS = 3;
const NOTHING = {
  columns: [] as string[],
  column: null as string | null,
  paths: [] as string[],
  table: null as PathTable | null,
  fault: '',
};

async function readList(source: TextSource, chosen: string | null): Promise<typeof NOTHING> {
  const list = { ...NOTHING };
  const { encoding } = useRecipe.getState().options;
  try {
    list.columns = (await engine.readColumns({ source, encoding })).columns;
    list.column =
      list.columns.find((name) => name === chosen) ?? list.columns.find((name) => /path|file/i.test(name)) ?? list.columns[0] ?? null;
    if (chosen === '') list.column = null;
    return { ...list, ...(await engine.readPathList({ source, column: list.column, base: null, encoding })) };
  } catch (error) {
    return { ...list, fault: messageOf(error) };
  }
}

export function PathListDialog(): ReactNode {
  const id = useId();
  const [source, setSource] = useState<TextSource>({ text: '' });
  const [chosen, setChosen] = useState<string | null>(null);
  const [{ columns, column, paths, table, fault }, setList] = useState(NOTHING);
  useEffect(() => {
    if ('text' in source && source.text.trim() === '') return setList(NOTHING);
    attempt(readList(source, chosen).then(setList));
  }, [source, chosen]);

  const choices = useMemo(
    () => ({ ...Object.fromEntries(columns.map((name) => [name, name])), '': 'None: each line is a path' }),
    [columns],
  );
  const chooseFile = async (): Promise<void> => {
    const file = await desktop.chooseFile({ type: 'table' });
    if (file !== null) setSource({ file });
  };
  const add = (): void => {
    addSources(paths.map((path) => ({ path, isFolder: false, table: table ?? undefined })));
    closeDialog();
  };
  return (
    <Dialog
      title="Add files from a list"
      onClose={closeDialog}
      onSubmit={add}
      buttons={
        <>
          <Button icon={FileUp} className="apart" onClick={() => attempt(chooseFile())}>
            Open a list…
          </Button>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" look="primary" disabled={paths.length === 0}>
            Add {counted(paths.length, 'path')}
          </Button>
        </>
      }
    >
      {'text' in source && (
        <Field id={id} label="Full paths, one a line, or a table with a column of them">
          <textarea id={id} rows={6} value={source.text} onChange={(event) => setSource({ text: event.target.value })} />
        </Field>
      )}
      {columns.length > 0 && <SelectField<string> label="Column" value={column ?? ''} choices={choices} onChange={setChosen} />}
      {fault && <Banner tone="error" text={fault} />}
      {'file' in source && (
        <ul className="path-list">
          {paths.slice(0, SAMPLE_PATHS).map((path, index) => (
            <li key={index}>
              <Visible text={path} />
            </li>
          ))}
          {paths.length > SAMPLE_PATHS && <li>…</li>}
        </ul>
      )}
      <p className="muted">Files that are missing are listed as problems.</p>
    </Dialog>
  );
}
