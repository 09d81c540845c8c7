import { Braces } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { exampleOf, usualChip } from '#shared/rules/template/chip-formats';
import { writeChip } from '#shared/rules/template/chips';
import { tokens, type Token } from '#shared/rules/template/tokens';
import { spellOut } from '../text/hidden-characters';
import { Button } from '../ui/Button';
import { Menu, MenuGroup, MenuItem } from '../ui/Menu';
import { useAnswer } from '../ui/use-answer';
import { useSampleValues } from './sample-file';

/** These lead, in this order. The others follow as the table of tokens has them. */
const FIRST_GROUPS: Token['group'][] = ['Counter', 'Photo', 'Date'];
const GROUPS = [...new Set([...FIRST_GROUPS, ...tokens.map(({ group }) => group)])];

async function examplesOf(values: Record<string, string>): Promise<Map<Token, string>> {
  const known = tokens.filter(({ name }) => name in values);
  return new Map(await Promise.all(known.map(async (token) => [token, await exampleOf(usualChip(token), values[token.name])] as const)));
}

function Items({ onPick }: { onPick: (text: string) => void }): ReactNode {
  const values = useSampleValues(true);
  const examples = useAnswer(useMemo(() => (values ? () => examplesOf(values) : null), [values]));
  return GROUPS.map((group) => (
    <MenuGroup key={group} label={group}>
      {tokens
        .filter((token) => token.group === group)
        .map((token) => (
          <MenuItem
            key={token.name}
            label={token.label}
            aside={examples && spellOut(examples.get(token) ?? 'none')}
            // The menu holds the focus until it has closed.
            onSelect={() => setTimeout(onPick, 0, writeChip(usualChip(token)))}
          />
        ))}
    </MenuGroup>
  ));
}

/** Lists each token with its value for the chosen file. */
export function TokenPicker({ onPick }: { onPick: (text: string) => void }): ReactNode {
  return (
    <Menu
      className="tokens"
      align="end"
      trigger={
        <Button look="quiet" icon={Braces} className="link">
          Date, counter, tags…
        </Button>
      }
    >
      <Items onPick={onPick} />
    </Menu>
  );
}
