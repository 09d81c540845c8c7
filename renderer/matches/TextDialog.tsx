import { simplifySelection } from '@codemirror/commands';
import { closeSearchPanel } from '@codemirror/search';
import { useCallback, useRef, useState, type ReactNode } from 'react';
import { counted } from '#shared/format';
import type { LineList } from '#shared/protocol/lines';
import { engine } from '../bridge/engine';
import { adjust, usePreview } from '../job/preview';
import { Visible } from '../text/Visible';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { closeDialog, openDialog } from '../ui/open-dialog';
import { createTextView, type TextView } from './text-view';
import { useTyping } from './typing';

const MAX_LINES = 20_000;
const MODIFIER = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';
const KEYS = `${MODIFIER}+D selects the next match, and ${MODIFIER}+Shift+L all. ${MODIFIER}+click adds a cursor. ${MODIFIER}+F finds and replaces.`;
const REFUSED = 'Each line belongs to its place in a file, so lines cannot be joined or taken out here.';

function TextDialog({ list: { files, leftOut } }: { list: LineList }): ReactNode {
  const editor = useRef<TextView>(null);
  const [hint, setHint] = useState(KEYS);
  const mount = useCallback(
    (parent: HTMLDivElement) => {
      const { view } = (editor.current = createTextView(parent, files, () => setHint(REFUSED)));
      view.focus();
      return () => view.destroy();
    },
    [files],
  );
  const keep = (): void => {
    const changes = editor.current?.changes() ?? [];
    if (changes.length > 0) adjust({ kind: 'lines', lines: changes.map(({ line }) => line) });
    useTyping.setState({ examples: changes.length === 1 ? changes : [], followers: [] });
    closeDialog();
  };
  // Escape first ends what the editor is doing. Only the button discards.
  const leave = (): void => {
    const view = editor.current?.view;
    if (!view || !(closeSearchPanel(view) || simplifySelection(view))) keep();
  };
  const count = files.reduce((sum, { lines }) => sum + lines.length, 0);
  return (
    <Dialog
      title={`${counted(count, 'line')} of ${counted(files.length, 'file')}`}
      className="lines-dialog"
      onClose={leave}
      onSubmit={keep}
      buttons={
        <>
          <span role="status" className="muted apart">
            {hint}
          </span>
          <Button onClick={closeDialog}>Discard</Button>
          <Button type="submit" look="primary">
            Keep changes
          </Button>
        </>
      }
    >
      {leftOut.map(({ reason, count: missing }) => (
        <p key={reason} className="muted">
          {counted(missing, 'line is', 'lines are')} not here. <Visible text={reason} />
        </p>
      ))}
      <div ref={mount} className="text-editor" />
    </Dialog>
  );
}

export async function editAsText(): Promise<void> {
  const list = await engine.readLines({ view: usePreview.getState().view, limit: MAX_LINES });
  if (list.files.length === 0) throw new Error(list.leftOut[0]?.reason ?? 'There are no lines to edit.');
  openDialog(() => <TextDialog list={list} />);
}
