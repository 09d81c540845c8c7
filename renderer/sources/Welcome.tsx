import { Folder, FolderInput, WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { parentOf } from '#shared/plan/names';
import type { Recipe } from '#shared/recipe';
import { describeInWords } from '#shared/rules/kinds/templates';
import { starters } from '#shared/starters';
import { addPaths, chooseSources } from '../job/change-sources';
import { recipeOfStarter } from '../job/defaults';
import { loadRecipe } from '../job/load-recipe';
import { hasRules, resetRules, useRecipe } from '../job/recipe';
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

/** Rules that wait for files are named, so that none takes a new job by surprise. */
function WhatComesNext(): ReactNode {
  const recipe = useRecipe();
  if (!hasRules(recipe) && recipe.name === '')
    return <p className="muted">Rename them or edit the text inside. You see each change first, and you can undo.</p>;
  return (
    <div className="cluster waiting-rules" role="group" aria-label="Rules that wait">
      <span className="clip">Ready to preview: {spellOut(recipe.name || recipe.rules.map(describeInWords).join('; '))}</span>
      <Button look="quiet" className="link" onClick={resetRules}>
        Clear the rules
      </Button>
    </div>
  );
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
        <WhatComesNext />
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
        {starters.map((starter) => (
          <button
            key={starter.id}
            type="button"
            className="starter"
            aria-current={starter.recipe.name === recipeName}
            onClick={() => startWith(recipeOfStarter(starter))}
          >
            <strong>
              <WandSparkles /> {starter.recipe.name}
            </strong>
            <span className="muted">{starter.explanation}</span>
          </button>
        ))}
      </div>
    </main>
  );
}
