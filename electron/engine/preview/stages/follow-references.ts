import { AddedRows } from '../passes/added-rows';
import { LinksPass } from '../passes/links-pass';
import type { StageContext } from './context';
import type { Placed } from './place';
import { typeInFiles } from './type-lines';

export interface Followed extends Placed {
  added: AddedRows;
}

/** Looks at what refers to the moved files. Its edits go to `findings.mend`, and `added` gives a row to a file that has none. */
type Follower = (context: StageContext, placed: Placed, added: AddedRows) => Promise<void>;

const mendLinks: Follower = async (context, { resolution }, added) => {
  if (!context.recipe.options.updateLinks) return;
  const links = new LinksPass(context, context.findings, context.spool(), added);
  await links.run(resolution.moves);
  context.findings.unmendedLinks = links.unmended;
};

const mendMentions: Follower = async (context, { resolution }, added) => {
  context.choices.withdrawOffers();
  if (!context.recipe.options.updateLinks || resolution.moves.length === 0) return;
  const { MentionsPass } = await import('./mend-mentions');
  await new MentionsPass(context, added).run(resolution.moves);
};

/** It comes last, since a line is typed as it was shown: with its links mended. */
const typeOverMendedLinks: Follower = async (context, { entries }, added) => {
  if (!context.recipe.options.updateLinks || context.choices.lines.size === 0) return;
  for (const gone of await typeInFiles(context, entries.concat([...added.entries.values()]))) added.leaveOut(gone, gone.note);
};

const FOLLOWERS: readonly Follower[] = [mendLinks, mendMentions, typeOverMendedLinks];

export async function followReferences(context: StageContext, placed: Placed): Promise<Followed> {
  const added = new AddedRows(context.scan, placed.order, context.findings);
  for (const follow of FOLLOWERS) await follow(context, placed, added);
  const entries = added.entries.size > 0 ? placed.entries.concat([...added.entries.values()]) : placed.entries;
  return { ...placed, added, entries, leftOut: placed.leftOut.concat(added.leftOut) };
}
