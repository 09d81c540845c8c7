import { Braces } from 'lucide-react';
import { useCallback, useContext, type ReactNode } from 'react';
import { tokens, type Token } from '#shared/rules/template/tokens';
import { engine } from '../bridge/engine';
import { spellOut } from '../text/hidden-characters';
import { Button } from '../ui/Button';
import { Menu, MenuGroup, MenuItem } from '../ui/Menu';
import { useAnswer } from '../ui/use-answer';
import { SampleFile } from './sample-file';

const GROUPS: Token['group'][] = ['Counter', 'Photo', 'Date', 'File', 'Audio', 'Unique'];
const DIGITS: Record<string, number> = { n: 3, 'n.folder': 3, 'audio.track': 2 };

interface Offer {
  label: string;
  text: string;
  /** What the text gives, from the token's plain value. */
  show: (value: string) => string;
}

/** A token in the forms that people most often want, so that nobody has to know the syntax. */
function offersOf({ name, label, isDate }: Token): Offer[] {
  const digits = DIGITS[name];
  if (digits) return [{ label, text: `\${${name}|pad:${digits}}`, show: (value) => value.padStart(digits, '0') }];
  const plain: Offer = { label, text: `\${${name}}`, show: (value) => (isDate ? value.slice(0, 10) : value) };
  if (name !== 'exif.date' && name !== 'mtime') return [plain];
  const event = label.replace('Date ', '');
  return [
    plain,
    { label: `Year ${event}`, text: `\${${name}:yyyy}`, show: (value) => value.slice(0, 4) },
    { label: `Year and month ${event}`, text: `\${${name}:yyyy-MM}`, show: (value) => value.slice(0, 7) },
    { label: `Day and time ${event}`, text: `\${${name}:yyyy-MM-dd_HHmmss}`, show: (value) => value.replace(' ', '_').replaceAll(':', '') },
  ];
}

function Items({ onPick }: { onPick: (text: string) => void }): ReactNode {
  const path = useContext(SampleFile);
  const values = useAnswer(useCallback(async () => (path ? (await engine.details({ path, withHashes: true })).tokens : {}), [path]));
  return GROUPS.map((group) => (
    <MenuGroup key={group} label={group}>
      {tokens
        .filter((token) => token.group === group)
        .flatMap((token) =>
          offersOf(token).map(({ label, text, show }) => {
            const value = values?.[token.name];
            const aside = value === undefined ? values && 'none' : spellOut(show(value));
            // The menu holds the focus until it has closed.
            return <MenuItem key={text} label={label} aside={aside} onSelect={() => setTimeout(onPick, 0, text)} />;
          }),
        )}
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
