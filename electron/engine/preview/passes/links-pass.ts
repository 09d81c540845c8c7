import type { Move } from '#shared/plan/move';
import type { Problem } from '#shared/plan/notes';
import { FileProblem } from '#shared/rules/core/errors';
import { breaks, follow, mendedText } from '../../formats/links/follow';
import { changeOf, mendLinks } from '../../formats/links/mend';
import { readReferrer, referencesIn } from '../../formats/links/read';
import { Unsayable } from '../../formats/links/reference';
import type { Link } from '../../formats/links/route';
import { MovedTree } from '../../formats/links/tree';
import { PLAIN_UTF8, readChanges, writeChanges } from '../../formats/patch/text-changes';
import type { Spool } from '../../formats/patch/writer';
import { pathOf, relativePathOf, type Entry } from '../scan/entry';
import { hashOf } from '../../system/io/bytes';
import { problemOf } from '../../system/errors';
import { Pace } from '../../system/pace';
import { roundTrips } from '../../formats/text/codec';
import type { EditedFile } from '../workers/content-result';
import type { Findings } from '../state/findings';
import { HardLinks } from './hard-links';
import { CHANGED_WHILE_READ, editIn, editWith, isWritable, READ_ONLY_LINKS } from './late-edits';
import { LinkIndex, type FileLinks } from './link-index';
import type { AddedRows } from './added-rows';
import type { PassContext } from '../state/pass';

const CONVERTED: Problem = {
  code: 'links',
  message: 'Its links cannot be mended while its encoding changes. Convert it in a batch of its own.',
};

type KnownLinks = Exclude<FileLinks, { failure: string }>;

/** Once a batch's moves are known, turns the links that they would break into edits of the files that hold them. */
export class LinksPass {
  /** Links that the batch breaks all the same, since their files are unticked or skipped. */
  unmended = 0;

  constructor(
    private readonly context: PassContext,
    private readonly findings: Findings,
    private readonly spool: Spool,
    private readonly added: AddedRows,
  ) {}

  async run(moves: readonly Move[]): Promise<void> {
    const { scan, recipe, pool, signal, stack } = this.context;
    const search = { pool, lanes: pool.size, signal, maxFiles: Infinity };
    const index = (moves.length > 0 || stack.contents) && (await LinkIndex.of(scan, recipe.options).read(search));
    if (!index) return;
    const moved = new MovedTree(index.tree, moves);
    const pace = new Pace(signal);
    const hardLinks = new HardLinks(index.files, moved);
    for (const [entry, file] of index.files) {
      if (!('failure' in file)) await this.mend(entry, file, moved, hardLinks);
      else if (moves.length > 0)
        this.added.leaveOut(entry, { code: 'links', ...file.refusal, message: `Its links are not followed. ${file.failure}` });
      if (pace.due) await pace.rest();
    }
  }

  private async mend(found: Entry, file: KnownLinks, moved: MovedTree, hardLinks: HardLinks): Promise<void> {
    const { findings, context } = this;
    const broken = file.links.filter((link) => breaks(link, moved)).length;
    // A content rule can break a link whose file stays.
    if (broken === 0 && (file.links.length === 0 || found.id < 0 || !editIn(findings.contentOf(found)))) return;
    const entry = this.added.rowFor(found);
    const skips = context.recipe.options.onConflict === 'skip';
    const ownProblem = findings.isTicked(entry) ? findings.problemOf(entry) : undefined;
    const content = findings.contentOf(entry);
    if ((ownProblem && !skips) || content?.kind === 'split') return;
    const skipped = ownProblem ?? findings.leftAlone.get(entry.id);
    const ruled = skipped ? null : editIn(content);
    const result =
      entry.kind === 'link'
        ? this.retarget(file, moved)
        : await this.edit(entry, file, ruled, moved, hardLinks).catch((error: unknown) => problemFrom(error));
    if (!findings.isTicked(entry) || (result && 'code' in result)) this.unmended += broken;
    if (!result) return;
    if (!('code' in result)) return findings.mend(entry, result, skipped);
    // Its own move is settled by now, and other files' links rest on that.
    if (skips) this.added.leaveOut(entry, result);
    else findings.problems.set(entry.id, result);
  }

  private retarget({ links, hash: from }: KnownLinks, moved: MovedTree): EditedFile {
    const [link] = links as [Link];
    const to = mendedText(link, moved, false);
    const text = PLAIN_UTF8.codec.encode(from);
    const patch = writeChanges(from, [changeOf(link.reference, to)], PLAIN_UTF8, this.spool).finish();
    const shown = { text, patch, places: new Map([[1, 'Symbolic link']]) };
    const original = { originalSize: text.length, originalHash: hashOf([text]), inode: null };
    return {
      kind: 'edited',
      patch,
      patchedSize: 0,
      changeCount: 1,
      encoding: 'utf-8',
      guessed: false,
      ...original,
      shown,
      relink: { from, to },
    };
  }

  /** `ruled` is what the content rules make of the file. */
  private async edit(
    entry: Entry,
    known: KnownLinks,
    ruled: EditedFile | null,
    moved: MovedTree,
    hardLinks: HardLinks,
  ): Promise<EditedFile | Problem | null> {
    const { recipe, choices, stack } = this.context;
    const path = pathOf(entry);
    const isWhole = ruled?.convertedTo !== undefined || stack.contents?.seesMark === true;
    if (isWhole && !known.links.some((link) => breaks(link, moved))) return null;
    const file = await readReferrer(path, { fallback: recipe.options.encoding, forced: choices.encodingOf(entry) });
    if (!file || (ruled && (ruled.originalHash !== file.hash || ruled.encoding !== file.codec.name))) return CHANGED_WHILE_READ;
    if (ruled && (ruled.convertedTo || (file.markBytes > 0 && stack.contents?.seesMark))) return CONVERTED;
    const { text, bytes, codec, stats } = file;
    if (!roundTrips(codec, bytes.subarray(file.markBytes), text))
      throw new FileProblem('encoding', `Some of its bytes are not ${codec.name}.`);
    const isAsIndexed = known.hash === file.hash && known.encoding === codec.name;
    const links = isAsIndexed ? known.links : follow(await referencesIn(text, path), path, moved.tree);
    const twin = stats.nlink > 1 ? hardLinks.needingOtherText(path, links) : undefined;
    if (twin) {
      const message = `It is a hard link to the same file as ${relativePathOf(twin)}, and no text makes its links right in both places.`;
      return { code: 'links', message: `${message} Make one of them a copy.` };
    }
    const mending = { path, text, moved, asciiOnly: !codec.name.startsWith('utf') };
    const byRules = ruled ? readChanges(bytes, ruled.patch, file) : [];
    const changes = await mendLinks(links, byRules, mending);
    if (changes.length === byRules.length && changes.every((change, at) => change === byRules[at])) return null;
    if (!isWritable(path, stats)) return READ_ONLY_LINKS;
    const edit = editWith(file, changes, this.spool);
    return { ...edit, noticed: ruled?.noticed, inode: ruled?.inode ?? edit.inode };
  }
}

function problemFrom(error: unknown): Problem {
  if (error instanceof Unsayable) return { code: 'links', message: `${error.message} Choose another name, or leave this file out.` };
  const { code, message } = error instanceof FileProblem ? error : problemOf(error);
  return { code, message: `Its links cannot be mended. ${message}` };
}
