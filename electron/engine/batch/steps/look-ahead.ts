import { parentOf } from '#shared/plan/names';
import type { Plan } from '#shared/plan/plan';
import type { Disk } from '../../system/io/disk';
import type { Work } from './work';

const QUESTIONS = ['look', 'list', 'mayWrite', 'volume'] as const;
type Question = [name: (typeof QUESTIONS)[number], path: string];

export const foldersOf = ({ edits, copies, moves }: Plan): string[] => [
  ...[...edits, ...copies].map(({ path }) => parentOf(path)),
  ...moves.flatMap((move) => [move.fromFolder, move.toFolder]),
];

/**
 * Lets a check that asks one thing after another overlap its calls on a slow volume. `rehearse` runs for many items at once. It is
 * stopped at each call whose answer is still unknown, and run again when that has come, so it must change nothing. The disk that
 * this gives back has those answers, for the real check that follows at once. Whatever else it is asked goes to the volume.
 */
export async function lookAhead<Item>(
  work: Work,
  items: () => Iterable<Item>,
  rehearse: (disk: Disk, item: Item) => unknown,
): Promise<Disk> {
  const { disk } = work;
  if (!work.isSlow) return disk;
  const answers = new Map<string, PromiseSettledResult<unknown>>();
  const diskWithAnswers = (otherwise: (question: Question) => unknown): Disk => {
    const ask = (question: Question): unknown => {
      const answer = answers.get(question.join());
      if (answer?.status === 'rejected') throw answer.reason;
      return answer ? answer.value : otherwise(question);
    };
    return { ...disk, ...Object.fromEntries(QUESTIONS.map((name) => [name, (path: string) => ask([name, path])])) };
  };
  const firstUnanswered = (item: Item): Question | undefined => {
    const unanswered: Question[] = [];
    const stopping = diskWithAnswers((question) => {
      unanswered.push(question);
      throw new Error('The answer has not come yet.');
    });
    try {
      rehearse(stopping, item);
    } catch {
      // If this is a real fault, the real check meets it too.
    }
    return unanswered[0];
  };
  await work.forEach([...new Set(items())], async (item, { io }) => {
    for (let question; (question = firstUnanswered(item));) {
      const [answer] = await Promise.allSettled([io[question[0]](question[1])]);
      answers.set(question.join(), answer);
    }
  });
  return diskWithAnswers(([name, path]) => disk[name](path));
}
