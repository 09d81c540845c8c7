import { Bookmark, BookOpen, Download, History, RotateCcw, Save, Settings2, SquareTerminal, Upload, WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { starters } from '#shared/starters';
import { copyAsCommand } from '../job/copy-command';
import { recipeOfStarter } from '../job/defaults';
import { useLastRules } from '../job/last-rules';
import { loadRecipe } from '../job/load-recipe';
import { resetRules, useRecipe } from '../job/recipe';
import { sourcePaths } from '../job/sources';
import { spellOut } from '../text/hidden-characters';
import { Button } from '../ui/Button';
import { Menu, MenuGroup, MenuItem } from '../ui/Menu';
import { attempt } from '../ui/notices';
import { openDialog } from '../ui/open-dialog';
import { ManageRecipesDialog } from './ManageRecipesDialog';
import { SaveRecipeDialog } from './SaveRecipeDialog';
import { exportRecipe, importRecipe, loadLibrary, useLibrary } from './store';

export function RecipesMenu(): ReactNode {
  const { recipes, unreadable } = useLibrary();
  const last = useLastRules(({ recipe }) => recipe);
  return (
    <Menu
      onOpenChange={(isOpen) => isOpen && attempt(loadLibrary())}
      trigger={
        <Button look="quiet" icon={BookOpen}>
          Recipes
        </Button>
      }
    >
      {recipes.length + unreadable.length > 0 && (
        <MenuGroup label="Saved">
          {recipes.map((recipe) => (
            <MenuItem key={recipe.name} icon={Bookmark} label={spellOut(recipe.name)} onSelect={() => loadRecipe(recipe)} />
          ))}
          <MenuItem icon={Settings2} label="Manage…" onSelect={() => openDialog(ManageRecipesDialog)} />
        </MenuGroup>
      )}
      <MenuGroup label="Starters">
        {starters.map((starter) => (
          <MenuItem
            key={starter.id}
            icon={WandSparkles}
            label={starter.recipe.name}
            onSelect={() => loadRecipe(recipeOfStarter(starter))}
          />
        ))}
      </MenuGroup>
      <MenuGroup>
        {last && <MenuItem icon={History} label="The last rules" onSelect={() => loadRecipe(last)} />}
        <MenuItem icon={Save} label="Save these rules…" onSelect={() => openDialog(SaveRecipeDialog)} />
        <MenuItem icon={Download} label="Import…" onSelect={() => attempt(importRecipe())} />
        <MenuItem icon={Upload} label="Export…" onSelect={() => attempt(exportRecipe())} />
        <MenuItem
          icon={SquareTerminal}
          label="Copy as command"
          onSelect={() => attempt(copyAsCommand(sourcePaths(), useRecipe.getState()))}
        />
        <MenuItem icon={RotateCcw} label="Clear rules and filters" onSelect={resetRules} />
      </MenuGroup>
    </Menu>
  );
}
