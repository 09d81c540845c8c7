import { hasUnsearchedDocuments } from '#shared/file-kinds/documents';
import { counted } from '#shared/format';
import type { PreviewStatus } from '#shared/protocol/preview';
import type { Recipe } from '#shared/recipe';
import { quote } from '#shared/rules/kinds/kind';
import type { Session } from '../session';
import { say } from './terminal';
import { visible } from './text';

const BRIEF_PAIRS = 10;

const hasStraySpace = (text: string): boolean => text.trim() !== text && text.trim() !== '';

/** Names the pairs that match nothing, first those where a slip is likely. */
export async function sayUnmatchedPairs({ engine }: Session, status: PreviewStatus, { rules }: Recipe, verbose: boolean): Promise<void> {
  for (const rule of rules) {
    if (rule.kind !== 'pairs') continue;
    const texts = (await engine.unmatchedRows({ ruleId: rule.id })).map((row) => rule.pairs[row]?.[0] ?? '');
    if (texts.length === 0) continue;
    const named = [...texts.filter(hasStraySpace), ...texts.filter((text) => !hasStraySpace(text))]
      .slice(0, verbose ? undefined : BRIEF_PAIRS)
      .map((text) => quote(text) + (hasStraySpace(text) ? ` (it ${/^\s/.test(text) ? 'begins' : 'ends'} with a space)` : ''));
    const where = hasUnsearchedDocuments(status) ? ' in the files that were searched' : '';
    const end = named.length < texts.length ? ', … --verbose lists them all.' : '.';
    say(visible(`${counted(texts.length, 'pair matches', 'pairs match')} nothing${where}: ${named.join(', ')}${end}`));
  }
}
