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

/** These always lead. The other groups follow as the table of tokens has them, with what the chosen file lacks at the end. */
const FIRST_GROUPS: Token['group'][] = ['Date', 'Counter'];
const OTHERS = tokens.filter(({ group }) => !FIRST_GROUPS.includes(group));
const OTHER_GROUPS = [...new Set(OTHERS.map(({ group }) => group))];

async function examplesOf(values: Record<string, string>): Promise<Map<Token, string>> {
  const known = tokens.filter(({ name }) => name in values);
  return new Map(await Promise.all(known.map(async (token) => [token, await exampleOf(usualChip(token), values[token.name])] as const)));
}

function Items({ onPick }: { onPick: (text: string) => void }): ReactNode {
  const values = useSampleValues(true);
  const examples = useAnswer(useMemo(() => (values ? () => examplesOf(values) : null), [values]));
  const section = (label: string, members: readonly Token[], namesGroups = false): ReactNode =>
    members.length > 0 && (
      <MenuGroup key={label} label={label}>
        {members.map((token) => (
          <MenuItem
            key={token.name}
            label={token.label}
            aside={namesGroups ? token.group : examples && spellOut(examples.get(token) ?? 'none')}
            // The menu holds the focus until it has closed.
            onSelect={() => setTimeout(onPick, 0, writeChip(usualChip(token)))}
          />
        ))}
      </MenuGroup>
    );
  const groups = (names: Token['group'][], among: readonly Token[]): ReactNode =>
    names.map((name) =>
      section(
        name,
        among.filter(({ group }) => group === name),
      ),
    );
  return (
    <>
      {groups(FIRST_GROUPS, tokens)}
      {examples &&
        groups(
          OTHER_GROUPS,
          OTHERS.filter((token) => examples.has(token)),
        )}
      {examples &&
        section(
          'Not in the chosen file',
          OTHERS.filter((token) => !examples.has(token)),
          true,
        )}
    </>
  );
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
