import { Eye, Pause, Play, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { counted } from '#shared/format';
import type { Library } from '#shared/protocol/library';
import type { Watch } from '#shared/protocol/watch';
import type { Recipe } from '#shared/recipe';
import { describeInWords } from '#shared/rules/kinds/templates';
import { starters } from '#shared/starters';
import { messageOf } from '#shared/user-error';
import { desktop } from '../bridge/desktop';
import { engine } from '../bridge/engine';
import { NoteList } from '../changes/Summary';
import { useRecipe } from '../job/recipe';
import { useSources } from '../job/sources';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Blank } from '../ui/Blank';
import { Button, IconButton } from '../ui/Button';
import { SelectField, TextField } from '../ui/fields';
import { attempt } from '../ui/notices';
import { SideAndMain } from '../ui/Panes';
import { useAnswer } from '../ui/use-answer';
import { changeRemembered } from './remembered';
import { useWatches, type RememberedWatch } from './store';
import './watches.css';

const askForRecipes = (): Promise<Library> => engine.recipes({});

const describeRules = ({ rules }: Recipe): string =>
  rules
    .filter(({ enabled }) => enabled)
    .map(describeInWords)
    .join('; ');

function WatchItem({ id, folder, recipeName, paused, waiting, batches, problems }: Watch): ReactNode {
  const facts = [
    paused ? 'Paused' : 'Watching',
    recipeName,
    counted(batches, 'batch', 'batches'),
    waiting > 0 && `${counted(waiting, 'file')} waiting`,
  ];
  return (
    <li>
      <div className="item-text">
        <strong className="clip">
          <Visible text={folder} />
        </strong>
        <span className="muted clip">
          <Visible text={facts.filter(Boolean).join(' · ')} />
        </span>
        <NoteList notes={problems} />
      </div>
      <Button icon={paused ? Play : Pause} onClick={() => attempt(engine[paused ? 'resumeWatch' : 'pauseWatch']({ id }))}>
        {paused ? 'Resume' : 'Pause'}
      </Button>
      <IconButton icon={X} label="Stop watching" onClick={() => attempt(engine.stopWatch({ id }))} />
    </li>
  );
}

function RememberedItem({ watch, onRefusal }: { watch: RememberedWatch; onRefusal: (message: string) => void }): ReactNode {
  const { key, folder, recipe } = watch;
  const call = (method: 'restartWatch' | 'forgetWatch'): void => {
    onRefusal('');
    changeRemembered(() => engine[method]({ key })).catch((error: unknown) => onRefusal(messageOf(error)));
  };
  return (
    <li>
      <div className="item-text">
        <strong className="clip">
          <Visible text={folder} />
        </strong>
        <span className="muted clip">
          <Visible text={`Stopped · ${describeRules(recipe)}`} />
        </span>
      </div>
      <Button icon={Play} onClick={() => call('restartWatch')}>
        Resume
      </Button>
      <IconButton icon={X} label="Forget this watch" onClick={() => call('forgetWatch')} />
    </li>
  );
}

export function WatchesScreen(): ReactNode {
  const { watches, remembered } = useWatches();
  const saved = useAnswer(askForRecipes)?.recipes ?? [];
  const [folder, setFolder] = useState(() => useSources.getState().sources.find(({ isFolder }) => isFolder)?.path ?? '');
  const [chosen, setChosen] = useState('window');
  const [refusal, setRefusal] = useState('');

  const recipes = new Map<string, Recipe>([
    ['window', { ...useRecipe.getState(), name: 'The rules in the window' }],
    ...saved.map((recipe) => [`saved ${recipe.name}`, recipe] as const),
    ...starters.filter(({ hasExampleTexts }) => !hasExampleTexts).map(({ id, recipe }) => [`starter ${id}`, recipe] as const),
  ]);
  const recipe = recipes.get(chosen);
  const choose = async (): Promise<void> => setFolder((await desktop.chooseSources({ kind: 'folders' }))[0] ?? folder);
  const start = (): void => {
    setRefusal('');
    if (!recipe) return;
    changeRemembered(() => engine.startWatch({ folder, recipe, dryRun: false, remember: true })).catch((error: unknown) =>
      setRefusal(messageOf(error)),
    );
  };
  const form = (
    <aside className="side-pane" aria-label="New watch">
      <div className="toolbar">
        <strong>New watch</strong>
      </div>
      <div className="side-body form">
        <SelectField<string>
          label="Recipe"
          value={chosen}
          onChange={setChosen}
          choices={Object.fromEntries([...recipes].map(([key, { name }]) => [key, name]))}
        />
        <p className="muted">
          <Visible text={recipe ? describeRules(recipe) : ''} />
        </p>
        <TextField
          label="Folder"
          value={folder}
          readOnly
          onChange={setFolder}
          aside={
            <Button look="quiet" className="link" onClick={() => attempt(choose())}>
              Choose…
            </Button>
          }
        />
        {refusal && <Banner tone="error" text={<Visible text={refusal} />} />}
        <Button look="primary" disabled={folder === ''} onClick={start}>
          Start watching
        </Button>
        <p className="muted">
          A watch runs a recipe on each file that arrives in a folder, without asking, while this window is open. Each run is a batch in the
          history. At its next start Rebatch offers to resume the watch.
        </p>
      </div>
    </aside>
  );
  return (
    <SideAndMain side={form}>
      <div className="fill watches">
        {watches.length > 0 && (
          <ul className="item-list" aria-label="Active watches">
            {watches.map((watch) => (
              <WatchItem key={watch.id} {...watch} />
            ))}
          </ul>
        )}
        {remembered.length > 0 && (
          <ul className="item-list" aria-label="Stopped watches">
            {remembered.map((watch) => (
              <RememberedItem key={watch.key} watch={watch} onRefusal={setRefusal} />
            ))}
          </ul>
        )}
        {watches.length + remembered.length === 0 && <Blank icon={Eye} text="No folder is being watched." />}
      </div>
    </SideAndMain>
  );
}
