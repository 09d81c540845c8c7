import { BookOpen, Bookmark, Download, Eye, RotateCcw, Save, Settings2, SquareTerminal, Upload, WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { starters } from '#shared/starters';
import { openDialog } from '../app/store';
import { attempt } from '../notices/store';
import { loadRecipe, resetRules, useRecipe } from '../rules/store';
import { sourcePaths } from '../sources/store';
import { spellOut } from '../text/hidden-characters';
import { Button } from '../ui/Button';
import { Menu, MenuGroup, MenuItem } from '../ui/Menu';
import { copyAsCommand, exportRecipe, importRecipe, loadLibrary, useLibrary } from './store';

export function RecipesMenu(): ReactNode {
  const { recipes, unreadable } = useLibrary();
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
          <MenuItem icon={Settings2} label="Manage…" onSelect={() => openDialog('manage-recipes')} />
        </MenuGroup>
      )}
      <MenuGroup label="Starters">
        {starters.map(({ id, recipe }) => (
          <MenuItem key={id} icon={WandSparkles} label={recipe.name} onSelect={() => loadRecipe(recipe)} />
        ))}
      </MenuGroup>
      <MenuGroup>
        <MenuItem icon={Save} label="Save these rules…" onSelect={() => openDialog('save-recipe')} />
        <MenuItem icon={Download} label="Import…" onSelect={() => attempt(importRecipe())} />
        <MenuItem icon={Upload} label="Export…" onSelect={() => attempt(exportRecipe())} />
        <MenuItem
          icon={SquareTerminal}
          label="Copy as command"
          onSelect={() => attempt(copyAsCommand(sourcePaths(), useRecipe.getState()))}
        />
        <MenuItem icon={Eye} label="Watch a folder…" onSelect={() => openDialog('watches')} />
        <MenuItem icon={RotateCcw} label="Clear rules and filters" onSelect={resetRules} />
      </MenuGroup>
    </Menu>
  );
}
