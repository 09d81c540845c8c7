import {
  closestCorners,
  DndContext,
  KeyboardSensor,
  PointerSensor,
  useSensor,
  useSensors,
  type Announcements,
  type DragEndEvent,
} from '@dnd-kit/core';
import { SortableContext, sortableKeyboardCoordinates, verticalListSortingStrategy } from '@dnd-kit/sortable';
import { useEffect, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { focusFirstBox } from '../fields/focus';
import { moveRule, useRecipe } from '../job/recipe';
import { AddRuleMenu } from './AddRuleMenu';
import { OptionsPopover } from './OptionsPopover';
import { RuleCard } from './RuleCard';
import './rules.css';

const BY_POINTER = { activationConstraint: { distance: 4 } };
const BY_KEYBOARD = { coordinateGetter: sortableKeyboardCoordinates };

function Cards(): ReactNode {
  const rules = useRecipe((recipe) => recipe.rules);
  return rules.map((rule, index) => <RuleCard key={rule.id} rule={rule} index={index} isLast={index === rules.length - 1} />);
}

/** `children` stand under the rules. */
export function RulesPane({ recipesMenu, children }: { recipesMenu: ReactNode; children: ReactNode }): ReactNode {
  const ids = useRecipe(useShallow(({ rules }) => rules.map(({ id }) => id)));
  const sensors = useSensors(useSensor(PointerSensor, BY_POINTER), useSensor(KeyboardSensor, BY_KEYBOARD));
  useEffect(focusFirstBox, []);
  const drop = ({ active, over }: DragEndEvent): void => {
    if (over && over.id !== active.id) moveRule(String(active.id), ids.indexOf(String(over.id)));
  };
  const place = (id: string | number): number => ids.indexOf(String(id)) + 1;
  // The library's own sentences would read out the rules' ids.
  const announcements: Announcements = {
    onDragStart: ({ active }) => `Rule ${place(active.id)} is picked up.`,
    onDragOver: ({ over }) => (over ? `It is now at place ${place(over.id)}.` : undefined),
    onDragEnd: () => 'The rule is put down.',
    onDragCancel: () => 'The rule stays where it was.',
  };
  return (
    <aside className="side-pane" aria-label="Rules">
      <div className="toolbar">
        <AddRuleMenu />
        <span className="apart" />
        {recipesMenu}
      </div>
      <div className="side-body">
        <DndContext sensors={sensors} collisionDetection={closestCorners} accessibility={{ announcements }} onDragEnd={drop}>
          <SortableContext items={ids} strategy={verticalListSortingStrategy}>
            <ol className="rule-list">
              <Cards />
            </ol>
          </SortableContext>
        </DndContext>
        {children}
        {ids.length > 1 && <p className="muted tip">Rules run from top to bottom.</p>}
      </div>
      <OptionsPopover />
    </aside>
  );
}
