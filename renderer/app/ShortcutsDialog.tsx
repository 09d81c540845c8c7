import type { ReactNode } from 'react';
import { COMMANDS } from '#shared/protocol/commands';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { keyLabel } from '../ui/keys';
import { closeDialog } from '../ui/open-dialog';

const SHORTCUTS = [
  ...Object.values(COMMANDS).flatMap(({ keys, label }) => (keys ? [[keys, label.replace('…', '')]] : [])),
  ['CmdOrCtrl+Z', 'Undo typing; outside a text box, the last batch'],
  ['Space', 'Tick or untick the selected rows'],
  ['Shift+↑ ↓', 'Select several rows'],
  ['Alt+↑ ↓', 'Move rows in the numbering order'],
  ['Enter', 'In the matches: type in the line; Delete takes the typing back'],
  ['1 to 9', 'In the matches: tick or untick one of a line’s matches'],
  ['← →', 'Fold or unfold companions, or a file’s matches'],
  ['CmdOrCtrl+C', 'Copy the old and new names of the selected rows'],
  ['CmdOrCtrl+V', 'Paste new names, from the selected row on'],
  ['F2', 'Type a row’s new name'],
  ['Space, ↑ ↓', 'On a rule’s handle: move the rule'],
];

export function ShortcutsDialog(): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts" onClose={closeDialog} buttons={<Button onClick={closeDialog}>Close</Button>}>
      <dl className="terms" tabIndex={0}>
        {SHORTCUTS.map(([keys = '', meaning]) => (
          <div key={keys}>
            <dt>{keyLabel(keys)}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
