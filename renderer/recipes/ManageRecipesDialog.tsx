import { Trash2, Upload } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { describeInWords } from '#shared/rules/kinds/templates';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Button, IconButton } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { attempt } from '../ui/notices';
import { closeDialog } from '../ui/open-dialog';
import { deleteRecipe, exportRecipe, useLibrary } from './store';

export function ManageRecipesDialog(): ReactNode {
  const { recipes, unreadable } = useLibrary();
  const [doomed, setDoomed] = useState<string | null>(null);
  return (
    <Dialog title="Saved recipes" onClose={closeDialog} buttons={<Button onClick={closeDialog}>Close</Button>}>
      <ul className="item-list">
        {recipes.map((recipe) => (
          <li key={recipe.name}>
            <div className="item-text">
              <strong className="clip">
                <Visible text={recipe.name} />
              </strong>
              <span className="muted clip">
                <Visible text={recipe.rules.map(describeInWords).join('; ')} />
              </span>
            </div>
            <IconButton icon={Upload} label={`Export ${recipe.name}`} onClick={() => attempt(exportRecipe(recipe))} />
            {doomed === recipe.name ? (
              <Button look="danger" autoFocus onBlur={() => setDoomed(null)} onClick={() => attempt(deleteRecipe(recipe.name))}>
                Delete for good
              </Button>
            ) : (
              <IconButton icon={Trash2} label={`Delete ${recipe.name}`} onClick={() => setDoomed(recipe.name)} />
            )}
          </li>
        ))}
      </ul>
      {recipes.length === 0 && <p className="muted">No recipe is saved.</p>}
      {unreadable.map(({ file, reason }) => (
        <Banner key={file} tone="warning" text={<Visible text={`${file} is kept but cannot be read. ${reason}`} />} />
      ))}
    </Dialog>
  );
}
