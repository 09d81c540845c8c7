/** `rename --example`. */
import { counted, formatCount } from '#shared/format';
import { MAX_EXAMPLES } from '#shared/protocol/example';
import type { Recipe } from '#shared/recipe';
import { UserError } from '#shared/user-error';
import { fullPath } from '../../engine/system/paths/paths';
import type { Flags } from '../call/flags';
import { ruleLines } from '../output/rule';
import { say, sayLines } from '../output/terminal';
import type { Session } from '../session';
import { allRows, runBatch } from './batch';

export async function renameByExample(session: Session, flags: Flags, paths: string[], recipe: Recipe): Promise<number> {
  const names = flags.example ?? [];
  const typed = names.flatMap((from, index) => (index % 2 === 0 ? { from, to: names[index + 1] ?? '' } : []));
  if (typed.length > MAX_EXAMPLES)
    throw new UserError(`--example can be given ${MAX_EXAMPLES} times at most. For a list of names, use --map.`);
  await session.engine.preview({ paths, recipe });
  const result = await session.engine.inferRules({ examples: typed, base: fullPath('.') });
  if (result.kind === 'none') throw new UserError(result.message);
  const { rules, changed, unfit, doubts, examples } = result;
  sayLines(rules.flatMap(ruleLines));
  const unsure = doubts.length > 0 ? ` The examples leave ${formatCount(doubts.length)} open; add one of those as an example.` : '';
  say(`It fits ${formatCount(changed)} of ${counted(changed + unfit.length, 'name')}.${unsure}`);

  // A clash, a companion or a count that goes on can still turn a name into another.
  const check = async (): Promise<void> => {
    const wanted = new Map(examples.map(({ path, to }) => [path, to.normalize()]));
    for await (const rows of allRows(session)) {
      for (const { path, relativePath, newRelativePath, status, note } of rows) {
        // An earlier import has named it.
        if (note?.code === 'already-there') continue;
        const got = (status === 'skipped' ? null : newRelativePath) ?? relativePath;
        if (wanted.has(path) && wanted.get(path) !== got.normalize()) {
          throw new UserError(
            `The example's file “${relativePath}” would be named “${got}”, not “${wanted.get(path)}”. Nothing was changed.`,
          );
        }
      }
    }
  };
  const example = { rule: rules.map(({ id: _id, ...rule }) => rule), unfit, doubtful: doubts.map(({ file }) => file) };
  return runBatch(session, flags, paths, { ...recipe, rules }, { check, json: { example } });
}
