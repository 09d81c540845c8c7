import { companionPaths } from '#shared/file-kinds/companions';
import { baseName } from '#shared/plan/names';
import type { Problem } from '#shared/plan/notes';
import type { Draft } from '#shared/plan/plan';
import type { Work } from '../steps/work';
import { checkDraft, subjectOf, type CheckedDraft } from './check-draft';

function familiesIn({ requests, copies }: Draft, anyType: boolean): string[][] {
  const paths = [...requests.filter(({ isFolder }) => !isFolder).map(subjectOf), ...copies.map(({ path }) => path)];
  return companionPaths(paths, anyType).map((group) => group.paths);
}

/**
 * As `checkDraft`, but where one file must stay, its companions stay with it. A file that was deleted holds nobody back:
 * a raw file whose JPEG was thrown away could otherwise never get its name again.
 */
export async function checkWithCompanions(
  work: Work,
  draft: Draft,
  known: Map<string, Problem>,
  isAnyTypeCompanion: () => boolean,
): Promise<CheckedDraft> {
  let checked = await checkDraft(work, draft, known);
  const families = checked.problems.length > 0 ? familiesIn(draft, isAnyTypeCompanion()) : [];
  for (;;) {
    const problems = new Map(checked.problems.map(({ path, ...problem }) => [path, problem as Problem]));
    const holdsBack = (path: string): boolean => problems.has(path) && (problems.get(path)?.code !== 'missing' || !!work.disk.look(path));
    for (const family of families) {
      const cause = family.find(holdsBack);
      if (cause === undefined) continue;
      const problem: Problem = { code: 'changed', message: `It stays with its companion “${baseName(cause)}”.` };
      for (const path of family) if (!problems.has(path)) problems.set(path, problem);
    }
    if (problems.size === checked.problems.length) return checked;
    checked = await checkDraft(work, draft, problems);
  }
}
