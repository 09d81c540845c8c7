import { setTimeout as sleep } from 'node:timers/promises';
import type { Stack } from '#shared/rules/core/types';
import { Families } from '../order/families';
import { plainOrder, waitsOnlyForFamilies, type Order } from '../order/order';
import { ContentsPass } from '../passes/contents-pass';
import { checkNameLists } from '../passes/name-lists';
import { NamesPass } from '../passes/names-pass';
import { rowsWithoutFile } from '../passes/unmatched';
import { RuleTally } from '../state/rule-tally';
import { choosersFor } from './choose';
import type { Rows, StageContext } from './context';

/** What the rules made of each entry is in the findings. */
export interface Ruled extends Rows {
  order: Order;
  families: Families;
}

const FIRST_SCREEN_ROWS = 80;
/** To check this many names keeps the cores and the garbage collector busy enough to delay the next keystroke's rows. */
const MANY_NAMES = 20_000;
const TYPING_PAUSE_MS = 220;

const goesByNameAlone = ({ names, counts, needs, padsToWidest }: Stack): boolean =>
  names !== null && !counts.names && needs.length === 0 && !padsToWidest;

/** Finding companions can mean opening every photo. Meanwhile, each visible row shows what the rules make of it alone. */
export async function showFirstRows(context: StageContext): Promise<void> {
  const { scan, stack, recipe, visible, findings, progress } = context;
  if (!goesByNameAlone(stack) || !waitsOnlyForFamilies(context) || choosersFor(recipe).length > 0) return;
  if (scan.entries.length === 0) await scan.grown();
  progress.names = new NamesPass(context, plainOrder(scan.entries), findings, new RuleTally());
  progress.started = true;
  await progress.names.runOnly(visible.length > 0 ? visible : scan.entries.slice(0, FIRST_SCREEN_ROWS));
}

/** Reports progress as the scan grows, and answers when it has ended. */
export async function followScan({ scan, pace, onProgress }: Pick<StageContext, 'scan' | 'pace' | 'onProgress'>): Promise<void> {
  while (!scan.done) {
    await scan.grown();
    pace.throwIfCancelled();
    onProgress();
  }
  await scan.finished;
}

async function waitForNextKeystroke({ isTyping, progress, pace }: StageContext): Promise<void> {
  if (!isTyping || (progress.names?.renames ?? 0) < MANY_NAMES) return;
  await sleep(Math.max(0, progress.beganMs + TYPING_PAUSE_MS - performance.now()));
  pace.throwIfCancelled();
}

export async function runRules(context: StageContext, order: Order): Promise<Ruled> {
  const { scan, stack, recipe, choices, findings, contents, progress } = context;
  // The first rows were named without their companions.
  findings.forgetNames();
  const families = new Families(context, order, findings);
  if (stack.needs.includes('taken')) findings.takenOf = (entry) => families.takenOf(entry);
  if (!stack.names && choices.names.size > 0) families.unite(order.families.keys());
  progress.names = stack.names && new NamesPass(context, order, findings, progress.tally);
  progress.contents = contents && new ContentsPass(context, order, contents, progress.tally);
  progress.started = true;
  const visible = context.visible.filter((entry) => !order.dropped.has(entry));
  await Promise.all([progress.names?.run(visible), progress.contents?.run(), followScan(context)]);
  await waitForNextKeystroke(context);

  checkNameLists(context, order);
  const withoutFile = scan.request.only ? [] : rowsWithoutFile(recipe.rules, scan);
  const dropped = [...order.dropped].flatMap(([entry, note]) => (note ? { ...entry, id: -1, note } : []));
  return { order, families, entries: order.entries, leftOut: scan.leftOut.concat(dropped, withoutFile, order.undated) };
}
