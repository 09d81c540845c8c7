import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeInWords } from '#shared/rules/kinds/templates';
import { focusFirstBox } from '../fields/focus';
import { useLastRules } from '../job/last-rules';
import { loadRecipe } from '../job/load-recipe';
import { hasRules, useRecipe } from '../job/recipe';
import { spellOut } from '../text/hidden-characters';
import { Button } from '../ui/Button';
import './recipes.css';

/** Shown until the new job has rules of its own. */
export function LastRules(): ReactNode {
  const last = useLastRules(({ recipe }) => recipe);
  const isBlank = useRecipe((recipe) => !hasRules(recipe));
  if (!last || !isBlank) return null;
  const summary = spellOut(last.rules.map(describeInWords).join('; '));
  const use = (): void => {
    loadRecipe(last);
    // This button goes, and the keyboard must not be lost with it.
    requestAnimationFrame(focusFirstBox);
  };
  return (
    <div className="last-rules">
      <Button look="quiet" icon={History} className="link" onClick={use}>
        Use the last rules
      </Button>
      <p className="muted clip" title={summary}>
        {summary}
      </p>
    </div>
  );
}
