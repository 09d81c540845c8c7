import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { ruleKinds, type RuleKind } from '#shared/rules/kinds/index';
import { Button } from '../ui/Button';
import { Menu, MenuGroup, MenuItem } from '../ui/Menu';
import { forms, GROUPS } from './forms/index';
import { addRule, useRulesPane } from './store';

export function AddRuleMenu(): ReactNode {
  const isOpen = useRulesPane(({ isMenuOpen }) => isMenuOpen);
  return (
    <Menu
      className="kinds"
      open={isOpen}
      onOpenChange={(isMenuOpen) => useRulesPane.setState({ isMenuOpen })}
      trigger={<Button icon={Plus}>Add rule</Button>}
    >
      {Object.entries(GROUPS).map(([group, label]) => (
        <MenuGroup key={group} label={label}>
          {(Object.keys(forms) as RuleKind[])
            .filter((kind) => forms[kind].group === group)
            .map((kind) => (
              <MenuItem
                key={kind}
                icon={forms[kind].icon}
                label={ruleKinds[kind].title}
                hint={ruleKinds[kind].explanation}
                onSelect={() => addRule(kind)}
              />
            ))}
        </MenuGroup>
      ))}
    </Menu>
  );
}
