import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeInWords } from '#shared/rules/kinds/templates';
import { focusFirstBox } from '../fields/focus';
import { useLastRules } from '../job/last-rules';
import { loadRecipe } from '../job/load-recipe';
import { hasRules, useRecipe } from '../job/recipe';
import { spellOut } from '../text/hidden-characters';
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
    <button type="button" className="last-rules" aria-label="Use the last rules" title={summary} onClick={use}>
      <History />
      <span className="item-text">
        <span>Use the last rules</span>
        <small className="muted clip">{summary}</small>
      </span>
    </button>
  );
}
