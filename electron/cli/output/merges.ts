import type { MergedFile } from '#shared/protocol/history';
import { diffLines } from './diff';
import { shortPath } from './notes';
import { paint, printLines } from './terminal';
import { visible } from './text';

function linesOf({ path, diff }: MergedFile): string[] {
  const heading = `${paint('bold', visible(shortPath(path)))}  ${paint('dim', '(merged)')}`;
  if (diff?.kind !== 'text') return [heading];
  return [heading, ...diff.blocks.flatMap((block) => diffLines(block, paint)), ...(diff.next === null ? [] : ['  … and more.'])];
}

/** What a merge would do to each file, as it is now. */
export const printMerges = (files: MergedFile[]): Promise<boolean> => printLines(files.flatMap(linesOf));
