/** Rename by example, for lines of text. Each line is put to the search as the name of a folder, which has no extension. */
import { composed } from '../rewrite/names';
import { inferRules } from './infer';
import type { Question } from './inference';
import { renamerOf } from './run';

/** A slash would part the name into folders, so this sign stands in for it. */
const SLASH = '\u2215';
const MAX_CHARS = 255;

export interface LineQuestion extends Pick<Question, 'guard'> {
  examples: { from: string; to: string }[];
  lines: string[];
}

/** For each line its new text, or null where it stays. */
export type LineAnswer = ({ text: string; isDoubtful: boolean } | null)[];

const indentOf = (line: string): string => /^[ \t]*/.exec(line)?.[0] ?? '';
const fitsName = (line: string): boolean =>
  line.trim() !== '' && line.length <= MAX_CHARS && !line.includes(SLASH) && !line.includes('\n') && composed(line) === line;

export async function inferLines({ examples, lines, guard }: LineQuestion): Promise<LineAnswer> {
  const none = lines.map(() => null);
  if (!examples.every(({ from, to }) => fitsName(from) && fitsName(to))) return none;
  // Unless an example changes its indent, each line keeps its own, and lines at any depth look alike.
  const keepsIndent = examples.every(({ from, to }) => indentOf(from) === indentOf(to));
  const kept = (line: string): string => (keepsIndent ? indentOf(line) : '');
  const nameOf = (line: string): string => line.slice(kept(line).length).replaceAll('/', SLASH);

  // Equal lines are one name, since equal names that stay equal would count as a clash.
  const names = [...new Set([...examples.map(({ from }) => from), ...lines.filter(fitsName)].map(nameOf))];
  const indexes = new Map(names.map((name, index) => [name, index]));
  const files = names.map((path) => ({ path, folder: '', isFolder: true, facts: {} }));
  const asked = examples.map(({ from, to }) => ({ file: indexes.get(nameOf(from)) ?? 0, to: nameOf(to) }));
  const inference = await inferRules({ files, examples: asked, guard });
  if (inference.kind === 'none') return none;
  const rename = await renamerOf(inference.rules);
  const newNames = guard(() => files.map(rename));
  const doubtful = new Set(inference.doubts.map(({ file }) => file));
  return lines.map((line) => {
    const index = fitsName(line) ? (indexes.get(nameOf(line)) ?? -1) : -1;
    const name = newNames[index];
    return !name || name === names[index] ? null : { text: kept(line) + name.replaceAll(SLASH, '/'), isDoubtful: doubtful.has(index) };
  });
}
