import { counted, formatCount } from '#shared/format';
import { baseName, parentOf, pathUnder } from '#shared/plan/names';
import type { WatchRun } from '#shared/protocol/watch';
import { announceBatch } from '../job/batches';
import { showScreen } from '../job/screen';
import { spellOut } from '../text/hidden-characters';
import { notify } from '../ui/notices';

const quoted = (text: string): string => `“${spellOut(text)}”`;

function describe({ path, newPath, edits, pieces }: WatchRun['changes'][number]): string {
  const name = quoted(baseName(path));
  if (newPath !== null) return `${name} → ${quoted(pathUnder(parentOf(path), newPath) ?? newPath)}`;
  return pieces > 0 ? `${name} is cut into ${counted(pieces, 'piece')}` : `${counted(edits, 'edit')} in ${name}`;
}

const andOthers = ({ length }: unknown[]): string => (length > 1 ? `, and ${formatCount(length - 1)} more` : '');

export function announceRun({ batch, changes, problems }: WatchRun): void {
  const [[change], [problem]] = [changes, problems];
  if (batch) announceBatch('watch', change ? `Watch: ${describe(change)}${andOthers(changes)}.` : 'A watch has run.', batch, 'undo');
  if (!problem) return;
  const text = `A watch left ${quoted(baseName(problem.path))} alone${andOthers(problems)}. ${problem.message}`;
  notify({ topic: 'watch-problem', tone: 'warning', text, action: { label: 'Show', run: () => showScreen('watches') } });
}
