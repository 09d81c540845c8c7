import type { ReactNode } from 'react';
import type { Row } from '#shared/protocol/preview';
import { editName } from '../job/by-hand';
import { showMainView, TABLE, useMainViews } from '../job/main-view';
import { adjust, setView } from '../job/preview';
import { encodingChoices } from '../text/encodings';
import { Button } from '../ui/Button';
import { Select } from '../ui/fields';

export function EncodingSelect({ path, encoding }: { path: string; encoding: string | null }): ReactNode {
  return (
    <Select<string>
      label="Encoding"
      value={encoding ?? ''}
      choices={{ '': 'Detect the encoding', ...encodingChoices(encoding) }}
      onChange={(chosen) => adjust({ kind: 'encoding', path, encoding: chosen || null })}
    />
  );
}

export function ChooseEncoding({ row: { note, path, encoding, hasDiff } }: { row: Row }): ReactNode {
  return (
    <>
      {note?.code.startsWith('encoding') && !hasDiff && <EncodingSelect path={path} encoding={encoding} />}
      {note?.code === 'encoding-guess' && encoding && (
        <Button onClick={() => adjust({ kind: 'encoding', path, encoding })}>That is right</Button>
      )}
    </>
  );
}

export function NameByHand({ row: { note, path, relativePath, newPath, status } }: { row: Row }): ReactNode {
  const isOnTable = useMainViews().shown === undefined;
  const helps = status === 'problem' && (newPath !== null || note?.code === 'missing-metadata');
  const edit = (): void => {
    // Its row could be anywhere in the table.
    if (!isOnTable) setView({ search: relativePath });
    showMainView(TABLE);
    editName(path);
  };
  return helps && <Button onClick={edit}>Name it by hand</Button>;
}

export function SkipRow({ row: { path, status } }: { row: Row }): ReactNode {
  return status === 'problem' && <Button onClick={() => adjust({ kind: 'tick', paths: [path], ticked: false })}>Skip it</Button>;
}
