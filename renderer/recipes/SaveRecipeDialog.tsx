import { useEffect, useState, type ReactNode } from 'react';
import { useRecipe } from '../job/recipe';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { TextField } from '../ui/fields';
import { attempt } from '../ui/notices';
import { closeDialog } from '../ui/open-dialog';
import { loadLibrary, saveRecipe, useLibrary } from './store';

export function SaveRecipeDialog(): ReactNode {
  const [typed, setTyped] = useState(() => useRecipe.getState().name);
  const name = typed.trim();
  const isTaken = useLibrary(({ recipes }) => recipes.some((recipe) => recipe.name === name));
  useEffect(() => attempt(loadLibrary()), []);
  const save = (): void => {
    useRecipe.setState({ name });
    attempt(saveRecipe(useRecipe.getState()));
    closeDialog();
  };
  return (
    <Dialog
      title="Save as a recipe"
      onClose={closeDialog}
      onSubmit={save}
      buttons={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" look="primary" disabled={name === ''}>
            {isTaken ? 'Replace' : 'Save'}
          </Button>
        </>
      }
    >
      <TextField label="Recipe name" value={typed} onChange={setTyped} />
      <p className="muted">
        {isTaken ? 'A saved recipe has this name.' : 'It holds the rules, the filters and the options, but no folders.'}
      </p>
    </Dialog>
  );
}
