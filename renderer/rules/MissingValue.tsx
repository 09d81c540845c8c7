import { useState, type ReactNode } from 'react';
import type { Row } from '#shared/protocol/preview';
import { withChips } from '#shared/rules/kinds/templates';
import { fallbackOf, withFallback, type Chip } from '#shared/rules/template/chips';
import { inSentence, missingToken } from '#shared/rules/template/missing';
import type { Token } from '#shared/rules/template/tokens';
import { setRules } from '../job/recipe';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { TextField } from '../ui/fields';
import { closeDialog, openDialog } from '../ui/open-dialog';

const OR_MODIFIED = 'or:mtime';

/** Wherever a rule uses the token with nothing to fall back on. */
function mend(token: Token, change: (chip: Chip) => Chip): void {
  const mendChip = (chip: Chip): Chip => (chip.token.name === token.name && fallbackOf(chip) === null ? change(chip) : chip);
  setRules((rules) => rules.map((rule) => withChips(rule, mendChip)));
}

function StandInDialog({ token }: { token: Token }): ReactNode {
  const [text, setText] = useState('');
  const use = (): void => {
    mend(token, (chip) => withFallback(chip, text));
    closeDialog();
  };
  return (
    <Dialog
      title={`Files with no ${inSentence(token.label)}`}
      onClose={closeDialog}
      onSubmit={use}
      buttons={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" look="primary">
            {text === '' ? 'Leave it empty' : 'Use this text'}
          </Button>
        </>
      }
    >
      <TextField label="Text to put in its place" placeholder="Nothing, or a word such as Unknown" value={text} onChange={setText} />
    </Dialog>
  );
}

/** The ways out for a file that lacks a token's value. They hold for every such file. */
export function FillMissingValue({ row }: { row: Row }): ReactNode {
  const token = missingToken(row.note);
  if (!token) return null;
  const takeModified = (): void => mend(token, (chip) => ({ ...chip, steps: [OR_MODIFIED, ...chip.steps] }));
  return (
    <>
      {token.isDate && token.name !== 'mtime' && <Button onClick={takeModified}>Use the date modified</Button>}
      <Button onClick={() => openDialog(() => <StandInDialog token={token} />)}>Use other text…</Button>
    </>
  );
}
