/** The entry of rename by example: it checks the examples, and finds one rule for them or one for each kind. */
import { baseName, splitName } from '../../plan/names';
import { composed } from '../rewrite/names';
import { answer } from './answer';
import { keepsSomeOf } from './evidence';
import type { Inference, Question } from './inference';
import { originsOf } from './origins';
import { answerByShape } from './second-rule';
import { unique } from './words';

/** The longest name on common disks. */
const MAX_NAME_CHARS = 255;

const none = (message: string): Inference<number> => ({ kind: 'none', message });

function findMistake({ files, examples }: Question): string | null {
  for (const { file, to } of examples) {
    const from = files[file]?.path ?? '';
    if (baseName(from) === '' || baseName(to) === '') return 'An example needs both an old name and a new one.';
    if ([...from.split('/'), ...to.split('/')].some(({ length }) => length > MAX_NAME_CHARS))
      return `A name can have at most ${MAX_NAME_CHARS} characters.`;
    const other = examples.find((example) => example.file === file && example.to !== to);
    if (other) return `The examples disagree: “${from}” becomes both “${to}” and “${other.to}”.`;
  }
  return examples.every(({ file, to }) => files[file]?.path === to)
    ? 'The new name is the same as the old one, so there is nothing to learn from.'
    : null;
}

/** Why these examples can have no second rule: their new names owe nothing to the old ones, and are no count in the files' order. */
function whyOnlyAList({ files, examples }: Question): string | null {
  const changes = examples.flatMap(({ file, to }) => (files[file] && files[file].path !== to ? { file: files[file], to } : []));
  if (changes.length === 1)
    return 'No rule fits: the new name keeps nothing of the old one and has no counter. Add a number, or give a second example.';
  if (changes.some(({ file, to }) => keepsSomeOf(file, to))) return null;
  if (!changes.some(({ to }) => /\d/.test(splitName(baseName(to), false).stem)))
    return 'No rule fits: the new names keep nothing of the old ones and have no counter.';
  const isOneCount = unique(changes.map(({ to }) => to.replace(/\d+/g, ''))).length === 1;
  return isOneCount ? 'No rule fits: the numbers must follow the order of the files.' : null;
}

async function search(question: Question): Promise<Inference<number>> {
  const found = await answer(question);
  if (found) return found;
  const why = whyOnlyAList(question);
  if (why) return none(why);
  return (await answerByShape(question)) ?? none('The examples need too many different rules. Give fewer, or use a list of names.');
}

/** The likeliest rules that give each example its new path. Rules see names in their composed form, and so does the search. */
export async function inferRules(asked: Question): Promise<Inference<number>> {
  const files = asked.files.map((file) => (composed(file.path) === file.path ? file : { ...file, path: composed(file.path) }));
  const examples = [...new Map(asked.examples.map(({ file, to }) => [`${file}/${composed(to)}`, { file, to: composed(to) }])).values()];
  const question = { ...asked, files, examples };
  const mistake = findMistake(question);
  if (mistake) return none(mistake);
  const found = await search(question);
  return found.kind === 'none' ? found : { ...found, origins: await originsOf(found.rules, { ...asked, files }) };
}
