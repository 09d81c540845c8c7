import { describeDownload } from '#shared/file-kinds/cloud';
import { describeLinksLeft, describeUnsearched } from '#shared/file-kinds/documents';
import { counted } from '#shared/format';
import type { PreviewStatus } from '#shared/protocol/preview';
import type { Recipe } from '#shared/recipe';
import type { Session } from '../session';
import { say } from './terminal';

/** Nobody asked for the search, so it is made only where it is over at once. */
const MAX_SEARCHED_FILES = 500;

/** Says which documents, files in the cloud and links the batch passes over. With `looks`, links are counted even if they are not to be mended. */
export async function sayReferences({ engine }: Session, status: PreviewStatus, { options }: Recipe, looks: boolean): Promise<void> {
  const unsearched = describeUnsearched(status.unsearched);
  if (unsearched) say(`${unsearched} --documents searches inside such files.`);
  if (status.withLinksLeft) say(`${describeLinksLeft(status.withLinksLeft)} --link-targets changes those too.`);
  if (status.inCloud.files > 0)
    say(`Only in the cloud, and passed over: ${describeDownload(status.inCloud)}. --download reads such files.`);
  if (status.totals.renames === 0 || !(options.updateLinks || (looks && status.files <= MAX_SEARCHED_FILES))) return;
  const { count } = await engine.brokenLinks({ previewId: status.previewId, maxFiles: MAX_SEARCHED_FILES });
  if (!count) return;
  if (options.updateLinks) say(`${counted(count, 'link')} could not be mended.`);
  else say(`${counted(count, 'link leads', 'links lead')} to or from these files, and would break. --update-links mends them.`);
}
