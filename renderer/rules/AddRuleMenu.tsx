import { Plus } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Button } from '../ui/Button';
import { keepFocusIfTaken } from '../ui/Menu';
import { entriesFor, GROUPS, type Entry } from './menu-entries';
import { useRulesPane } from './store';

const setOpen = (isMenuOpen: boolean): void => useRulesPane.setState({ isMenuOpen });

function choose(entry: Entry): void {
  setOpen(false);
  entry.run();
}

/** The keyboard stays in the search box, and the arrows move a highlight. */
function Kinds(): ReactNode {
  const id = useId();
  const [search, setSearch] = useState('');
  const [pointed, setPointed] = useState<Entry | null>(null);
  const found = entriesFor(search);
  const groups =
    search.trim() === ''
      ? GROUPS.map((label) => ({ label, entries: found.filter(({ group }) => group === label) }))
      : [{ label: 'Found', entries: found }];
  const active = pointed && found.includes(pointed) ? pointed : found[0];
  const idOf = (entry: Entry): string => `${id}-${found.indexOf(entry)}`;
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined || !active || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (step === 0) return choose(active);
    const next = found.at((found.indexOf(active) + step) % found.length) ?? active;
    setPointed(next);
    document.getElementById(idOf(next))?.scrollIntoView({ block: 'nearest' });
  };
  const type = (text: string): void => {
    setSearch(text);
    setPointed(null);
  };
  const item = (entry: Entry): ReactNode => {
    const Icon = entry.icon;
    return (
      <div
        key={entry.title}
        id={idOf(entry)}
        role="menuitem"
        className="menu-item"
        data-highlighted={entry === active ? '' : undefined}
        onPointerMove={() => setPointed(entry)}
        onClick={() => choose(entry)}
      >
        <Icon />
        <span className="menu-text">
          <span className="clip">{entry.title}</span>
          <small className="clip">{entry.example}</small>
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
        aria-activedescendant={active && idOf(active)}
        placeholder="What do you want to do? Such as “lowercase”, “date” or “flatten”"
        value={search}
        onChange={(event) => type(event.target.value)}
        onKeyDown={onKeyDown}
      />
      {active && (
        <div id={id} role="menu" aria-label="Kinds of rule" className="kind-groups">
          {groups.map(({ label, entries }) => (
            <div key={label} role="group" aria-label={label}>
              <div className="menu-label" aria-hidden>
                {label}
              </div>
              {entries.map(item)}
            </div>
          ))}
        </div>
      )}
      <p className="muted" role="status">
        {active ? active.explanation : 'No rule has that. Or type a new name on one row, and let the others follow.'}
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
