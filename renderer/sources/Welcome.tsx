import { Folder, FolderInput, WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { parentOf } from '#shared/plan/names';
import type { Recipe } from '#shared/recipe';
import { starters } from '#shared/starters';
import { loadRecipe, useRecipe } from '../job/recipe';
import { addPaths, chooseSources } from '../job/sources';
import { folderLabel } from '../text/format';
import { spellOut } from '../text/hidden-characters';
import { Button } from '../ui/Button';
import { attempt } from '../ui/notices';
import { useSettings } from '../ui/settings';

const MAX_RECENT_SHOWN = 3;

function startWith(recipe: Recipe): void {
  loadRecipe(recipe);
  attempt(chooseSources('folders'));
}

export function Welcome(): ReactNode {
  const recentFolders = useSettings((settings) => settings.recentFolders);
  const recipeName = useRecipe((recipe) => recipe.name);
  return (
    <main className="welcome">
      <div className="drop-zone">
        <span className="drop-icon">
          <FolderInput />
        </span>
        <h2>Drop folders or files here</h2>
        <p className="muted">Rename them or edit the text inside. You see each change first, and you can undo.</p>
        <Button look="primary" className="large" autoFocus onClick={() => attempt(chooseSources('folders'))}>
          Choose folder
        </Button>
        {recentFolders.length > 0 && (
          <div className="cluster recent" role="group" aria-label="Recent folders">
            {recentFolders.slice(0, MAX_RECENT_SHOWN).map((path) => (
              <Button
                key={path}
                look="quiet"
                icon={Folder}
                title={`In ${spellOut(parentOf(path))}`}
                onClick={() => attempt(addPaths([path]))}
              >
                <bdi className="clip">{folderLabel(path)}</bdi>
              </Button>
            ))}
          </div>
        )}
      </div>
      <h2 className="caption">Or start from a recipe</h2>
      <div className="starters">
        {starters.map(({ recipe, explanation }) => (
          <button
            key={recipe.name}
            type="button"
            className="starter"
            aria-current={recipe.name === recipeName}
            onClick={() => startWith(recipe)}
          >
            <strong>
              <WandSparkles /> {recipe.name}
            </strong>
            <span className="muted">{explanation}</span>
          </button>
        ))}
      </div>
    </main>
  );
}
