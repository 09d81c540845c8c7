import type { Move } from '#shared/plan/move';
import { baseName, commonFolder, parentOf, pathUnder } from '#shared/plan/names';
import type { Problem } from '#shared/plan/notes';
import { changeOf } from '../../formats/links/mend';
import { readReferrer } from '../../formats/links/read';
import { MovedTree } from '../../formats/links/tree';
import type { Mention } from '../../formats/mentions/mentions';
import { changeIdAt } from '../../formats/patch/reader';
import { readChanges, withChanges, type TextChange } from '../../formats/patch/text-changes';
import { roundTrips, type Codec } from '../../formats/text/codec';
import { problemOf } from '../../system/errors';
import { CHANGED_WHILE_READ, editIn, editWith, isWritable, READ_ONLY_LINKS } from '../passes/late-edits';
import { TOO_SLOW } from '../passes/search-files';
import { pathOf, type Entry } from '../scan/entry';
import type { StageContext } from './context';
import type { AddedRows } from '../passes/added-rows';
import { LinkIndex } from '../passes/link-index';
import { MentionIndex, type Barrier } from '../passes/mention-index';

const BARRIERS: Record<Barrier, string> = {
  hidden: 'This file is hidden, and is left alone.',
  outside: 'This file lies outside the given folders, and is left alone.',
  unparsed: 'This file cannot be parsed, and is left alone.',
};
const UNSURE = 'It stays unless mentions are updated too.';
const BY_HAND = 'Mend it by hand.';

/** The mentions that stay as they are, each with what to say of it. */
type Left = Map<Mention, string>;

const allLeft = (mentions: readonly Mention[], reason: string): Left => new Map(mentions.map((mention) => [mention, reason]));

/** Once the links are mended, this mends or lists the other places that spell the path of a moved file. */
export class MentionsPass {
  /** The unticked change that would mend each mention. */
  private readonly offers = new Map<Mention, number>();
  private after = (path: string): string => path;

  constructor(
    private readonly context: StageContext,
    private readonly added: AddedRows,
  ) {}

  async run(moves: readonly Move[]): Promise<void> {
    const { scan, recipe, pool, signal, findings, pace } = this.context;
    const search = { pool, lanes: pool.size, signal, maxFiles: Infinity };
    const links = await LinkIndex.of(scan, recipe.options).read(search);
    if (!links) return;
    this.after = new MovedTree(links.tree, moves).after;
    for (const [entry, file] of links.files) if ('failure' in file && file.failure === TOO_SLOW) this.blockForTime(entry);
    for (const file of await MentionIndex.of(scan, recipe.options.encoding).brokenBy(moves, links, search, true)) {
      if ('failure' in file) {
        this.added.leaveOut(file.entry, { code: 'links', message: `It is not searched for the paths of moved files. ${file.failure}` });
        if (file.failure === TOO_SLOW) this.blockForTime(file.entry);
        continue;
      }
      const { mentions, barrier, hash } = file;
      const entry = this.added.rowFor(file.entry);
      const left = barrier ? allLeft(mentions, BARRIERS[barrier]) : await this.mend(entry, mentions, hash);
      for (const mention of mentions) {
        const reason = left.get(mention);
        if (reason === undefined) continue;
        const changeId = this.offers.get(mention);
        const message = `${this.describe(mention)} ${reason}`;
        findings.warn(entry, { code: 'mention', line: mention.line, message, ...(changeId !== undefined && { changeId }) });
      }
      if (!findings.isTicked(entry))
        findings.unmendedLinks = (findings.unmendedLinks ?? 0) + mentions.filter(({ isSure }) => isSure).length;
      if (pace.due) await pace.rest();
    }
  }

  /** What a batch does must not depend on how busy the computer is. */
  private blockForTime(entry: Entry): void {
    const { findings, recipe } = this.context;
    if (recipe.options.onConflict === 'skip') return;
    const message = 'Its links could not be read in time, and may break. Try again, or leave it out.';
    findings.problems.set(this.added.rowFor(entry).id, { code: 'links', message });
  }

  private describe({ written, mended, target }: Mention): string {
    if (mended !== null) return `“${written}” may have to become “${mended}”.`;
    const goal = this.after(target);
    if (goal === target) return `“${written}” may no longer lead to ${baseName(target)}.`;
    const shared = commonFolder([parentOf(target), parentOf(goal)]);
    return `“${written}” may mean ${pathUnder(shared, target) ?? target}, which becomes ${pathUnder(shared, goal) ?? goal}.`;
  }

  private async mend(entry: Entry, mentions: readonly Mention[], hash: string): Promise<Left> {
    const { findings, recipe } = this.context;
    const skips = recipe.options.onConflict === 'skip';
    if (findings.isTicked(entry) && findings.problemOf(entry) && !skips) return new Map();
    const result = await this.edit(entry, mentions, hash).catch((error: unknown) =>
      allLeft(mentions, `${problemOf(error).message} ${BY_HAND}`),
    );
    if (result instanceof Map) return result;
    // Its own move is settled by now, and other files' links rest on that.
    if (skips) return allLeft(mentions, result.message);
    findings.problems.set(entry.id, result);
    return new Map();
  }

  private async edit(entry: Entry, mentions: readonly Mention[], hash: string): Promise<Left | Problem> {
    const { findings, recipe, choices, stack, offersMentions } = this.context;
    const path = pathOf(entry);
    const left: Left = new Map(mentions.map((mention) => [mention, mention.mended === null ? BY_HAND : UNSURE]));
    const isTaken = ({ isSure }: Mention): boolean => isSure || recipe.options.updateMentions;
    const content = findings.contentOf(entry);
    const skipped = (findings.isTicked(entry) ? findings.problemOf(entry) : undefined) ?? findings.leftAlone.get(entry.id);
    const earlier = skipped ? null : editIn(content);
    if (!earlier && !mentions.some((mention) => mention.mended !== null && (offersMentions || isTaken(mention)))) return left;
    if (content?.kind === 'split' || earlier?.convertedTo || earlier?.shown) return allLeft(mentions, BY_HAND);

    const file = await readReferrer(path, { fallback: recipe.options.encoding, forced: earlier?.encoding ?? choices.encodingOf(entry) });
    if (!file) return new Map();
    if (file.hash !== hash || (earlier && earlier.originalHash !== hash)) return CHANGED_WHILE_READ;
    const { text, bytes, codec, stats, markBytes } = file;
    if (!roundTrips(codec, bytes.subarray(markBytes), text) || (earlier && markBytes > 0 && stack.contents?.seesMark))
      return allLeft(mentions, BY_HAND);
    const mayWrite = isWritable(path, stats);

    const others = earlier ? readChanges(bytes, earlier.patch, file) : [];
    const own: TextChange[] = [];
    const offered = new Map<number, Mention>();
    let [next, unit, byte] = [0, 0, markBytes];
    for (const mention of mentions) {
      const { start, written, mended } = mention;
      const end = start + written.length;
      while ((others[next]?.end ?? Infinity) < start) next++;
      let last = next;
      while ((others[last]?.start ?? Infinity) <= end) last++;
      const touching = others.slice(next, last).filter((other) => (other.start < end && other.end > start) || other.start === other.end);
      if (touching.length > 0) {
        // A rule of the same batch has the last word here.
        const ruled = withChanges(text, touching, Math.min(start, touching[0]?.start ?? start), Math.max(end, touching.at(-1)?.end ?? end));
        if (mended !== null && ruled.includes(mended)) left.delete(mention);
        else left.set(mention, `A rule makes it “${ruled}”.`);
        continue;
      }
      if (mended === null || !(isTaken(mention) || (offersMentions && mayWrite))) continue;
      if (!text.startsWith(written, start) || !canHold(codec, mended)) {
        left.set(mention, `The file’s encoding is in the way. ${BY_HAND}`);
        continue;
      }
      const change = changeOf(mention, mended);
      own.push(change);
      [byte, unit] = [byte + codec.byteLength(text.slice(unit, change.start)), change.start];
      if (isTaken(mention)) left.delete(mention);
      else offered.set(changeIdAt(byte, change.end - change.start), mention);
    }
    if (own.length === 0) return left;
    if (!mayWrite) return READ_ONLY_LINKS;

    const changes = others.concat(own).sort((a, b) => a.start - b.start);
    // Its other names may lie in folders from which the same text means other files.
    if (stats.nlink > 1) return allLeft(mentions, `This file has other hard links. ${BY_HAND}`);
    const edit = editWith(file, changes, this.context.spool());
    findings.mend(entry, { ...edit, guessed: earlier?.guessed ?? file.guessed, noticed: earlier?.noticed }, skipped);
    choices.offerChanges(path, hash, new Set(offered.keys()));
    const unticked = choices.untickedChanges(path, hash);
    for (const [id, mention] of offered) {
      this.offers.set(mention, id);
      if (unticked.has(id)) left.set(mention, 'It stays unless you mend it.');
      else left.delete(mention);
    }
    return left;
  }
}

function canHold(codec: Codec, text: string): boolean {
  try {
    return codec.decode(codec.encode(text)) === text;
  } catch {
    return false;
  }
}
