/** A file that is only in the cloud takes no part where its new name, its number or its copy would need its bytes. */
import { keepsCompanions } from '#shared/options';
import type { Note } from '#shared/plan/notes';
import { inSteps } from '#shared/plan/steps';
import { opensFiles } from '../../formats/metadata/facts';
import { lookQuietly } from '../../system/io/disk';
import { familiesByEntry } from '../order/companions';
import type { Dropped } from '../order/order';
import type { Entry } from '../scan/entry';
import type { StageContext } from './context';

/** A move within one volume is a rename, and reads nothing. */
function copiesBytes({ scan, recipe: { options } }: StageContext): boolean {
  const staysOnVolume = (root: string): boolean => lookQuietly(root)?.dev === lookQuietly(scan.outFolderOf(root)?.base ?? root)?.dev;
  return options.out !== null && !(options.move && [...scan.roots].every(staysOnVolume));
}

const readsMetadata = ({ stack, recipe }: StageContext): boolean => opensFiles(stack.needs) || recipe.options.sort === 'taken';

export const mayMeetCloud = (context: StageContext): boolean =>
  (readsMetadata(context) || context.recipe.options.out !== null) && context.scan.door.mayRefuse;

/** Its companions stay with it, so that no photo is parted from its raw file or its sidecar. */
export async function dropWhatIsInCloud(context: StageContext, entries: readonly Entry[]): Promise<Dropped> {
  const { scan, pace } = context;
  const { options } = context.recipe;
  const dropped = new Map<Entry, Note>();
  if (!readsMetadata(context) && !copiesBytes(context)) return dropped;
  const families = keepsCompanions(options) ? await familiesByEntry(context, options.sidecars) : null;
  await pace.run(
    inSteps(entries, (entry) => {
      const members = families?.get(entry)?.members ?? [entry];
      const absent = members.find((member) => scan.door.refusalOf(member));
      if (!absent) return;
      const waits: Note = { code: 'in-cloud', message: `It stays with “${absent.name}”, which is only in the cloud.` };
      for (const member of members) dropped.set(member, scan.door.refusalOf(member) ?? waits);
    }),
  );
  return dropped;
}
