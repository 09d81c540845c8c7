import { Plus } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { ruleKinds, type RuleKind } from '#shared/rules/kinds/index';
import { Button } from '../ui/Button';
import { keepFocusIfTaken } from '../ui/Menu';
import { forms } from './forms/index';
import { ENTRIES, GROUPS, kindsFor } from './menu-entries';
import { addRule, useRulesPane } from './store';

const setOpen = (isMenuOpen: boolean): void => useRulesPane.setState({ isMenuOpen });

function choose(kind: RuleKind): void {
  setOpen(false);
  addRule(kind);
}

/** The keyboard stays in the search box, and the arrows move a highlight. */
function Kinds(): ReactNode {
  const id = useId();
  const [search, setSearch] = useState('');
  const [pointed, setPointed] = useState<RuleKind | null>(null);
  const found = kindsFor(search);
  const groups =
    search.trim() === ''
      ? GROUPS.map((label) => ({ label, kinds: found.filter((kind) => ENTRIES[kind].group === label) }))
      : [{ label: 'Found', kinds: found }];
  const active = pointed && found.includes(pointed) ? pointed : found[0];
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined || !active || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (step === 0) return choose(active);
    const next = found.at((found.indexOf(active) + step) % found.length) ?? active;
    setPointed(next);
    document.getElementById(id + next)?.scrollIntoView({ block: 'nearest' });
  };
  const type = (text: string): void => {
    setSearch(text);
    setPointed(null);
  };
  const item = (kind: RuleKind): ReactNode => {
    const Icon = forms[kind].icon;
    return (
      <div
        key={kind}
        id={id + kind}
        role="menuitem"
        className="menu-item"
        data-highlighted={kind === active ? '' : undefined}
        onPointerMove={() => setPointed(kind)}
        onClick={() => choose(kind)}
      >
        <Icon />
        <span className="menu-text">
          <span className="clip">{ruleKinds[kind].title}</span>
          <small className="clip">{ENTRIES[kind].example}</small>
        </span>
      </div>
    );
  };
  return (
    <>
      <input
        type="search"
        aria-label="Search rules"
        aria-controls={active && id}
        aria-activedescendant={active && id + active}
        placeholder="Search, such as “date” or “zeros”"
        value={search}
        onChange={(event) => type(event.target.value)}
        onKeyDown={onKeyDown}
      />
      {active && (
        <div id={id} role="menu" aria-label="Kinds of rule" className="kind-groups">
          {groups.map(({ label, kinds }) => (
            <div key={label} role="group" aria-label={label}>
              <div className="menu-label" aria-hidden>
                {label}
              </div>
              {kinds.map(item)}
            </div>
          ))}
        </div>
      )}
      <p className="muted" role="status">
        {active ? ruleKinds[active].explanation : 'No rule has that. Or type a new name on one row, and let the others follow.'}
      </p>
    </>
  );
}

export function AddRuleMenu(): ReactNode {
  const isOpen = useRulesPane(({ isMenuOpen }) => isMenuOpen);
  return (
    <Popover.Root open={isOpen} onOpenChange={setOpen}>
      <Popover.Trigger asChild>
        <Button icon={Plus}>Add rule</Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="floating kinds"
          aria-label="Add rule"
          side="right"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={keepFocusIfTaken}
        >
          <Kinds />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
