import { settleAlbums } from '#shared/media/albums';
import type { causeMethods } from '#shared/protocol/causes';
import type { columnMethods } from '#shared/protocol/columns';
import type { matchMethods } from '#shared/protocol/matches';
import type { Api } from '#shared/protocol/method';
import type { FileDetails, previewMethods } from '#shared/protocol/preview';
import { tokenValues } from '#shared/rules/template/tokens';
import { readFacts } from '../../formats/metadata/facts';
import { readThumbnail } from '../../formats/metadata/thumbnail';
import { relativePathOf } from '../scan/entry';
import { realDisk } from '../../system/io/disk';
import { codecFor } from '../../formats/text/codec';
import { needsWholePreview } from '../adjust';
import { withFolds } from '../folds';
import { linesOf } from '../views';
import { causesOf } from './causes';
import { countBrokenLinks } from './broken-links';
import type { LiveSession } from '../live-session';
import { isAboutLines, prepareLineChoice } from './line-choices';
import { lineHandlers } from './line-handlers';
import type { Preview } from '../preview';
import { previewDiff } from './preview-diff';
import { columnReader, readRowFacts } from './row-facts';

/** The token picker shows hashes only where they come at once. */
const MAX_HASHED_BYTES = 16 * 1024 * 1024;

async function detailsOf({ input }: Preview, path: string, withHashes: boolean): Promise<FileDetails> {
  const entry = input.scan.find(path);
  if (!entry || entry.kind === 'missing') return { tokens: {}, thumbnail: null };
  const hashes = withHashes && (realDisk.look(path)?.size ?? 0) <= MAX_HASHED_BYTES ? (['hash.sha256', 'hash.md5'] as const) : [];
  const groups = ['stat', 'taken', 'exif', 'video', 'audio', ...(withHashes ? (['place', 'doc'] as const) : []), ...hashes] as const;
  const mayRead = !input.scan.door.refusalOf(entry);
  const [read, thumbnail] = await Promise.all([readFacts(path, mayRead ? groups : ['stat']), mayRead ? readThumbnail(path) : null]);
  const album = input.facts.albums?.get(path) ?? settleAlbums([{ path, facts: read }]).get(path);
  const facts = { ...read, ...album, taken: input.facts.dating?.dates.get(path) ?? read['taken'] };
  const file = { path: relativePathOf(entry), folder: entry.folder.path, isFolder: entry.kind === 'folder', facts };
  return { tokens: tokenValues(file, input.stackOptions), thumbnail };
}

/** `whenIdle` holds a change back while a batch runs, since the batch reads the preview's patches. */
export function previewHandlers(
  live: LiveSession,
  whenIdle: () => Promise<void>,
): Omit<Api<typeof previewMethods & typeof matchMethods & typeof columnMethods & typeof causeMethods>, 'cancel'> {
  const { session } = live;
  const readColumn = columnReader();
  const begin = async (start: () => Preview): Promise<{ previewId: number }> => {
    await whenIdle();
    live.hold(false);
    return { previewId: start().id };
  };
  return {
    preview: (request) => begin(() => session.start(request)),
    refresh: () => begin(() => session.refresh()),
    async adjust(adjustment) {
      if (isAboutLines(adjustment)) {
        const record = await prepareLineChoice(session, adjustment);
        return begin(() => {
          record();
          return session.start(session.request);
        });
      }
      if (adjustment.kind === 'encoding' && adjustment.encoding !== null) await codecFor(adjustment.encoding);
      if (needsWholePreview(session.preview, adjustment)) await session.settled();
      return begin(() => session.adjust(adjustment));
    },
    async resetChoices({ to }) {
      if (to === 'applied') session.restoreChoices();
      else session.forgetChoices();
      return null;
    },
    async hold({ held }) {
      live.hold(held);
      return null;
    },
    async brokenLinks({ previewId, maxFiles }) {
      const { preview } = session;
      return { count: preview.id === previewId && preview.ended ? await countBrokenLinks(preview, maxFiles, live.watches) : null };
    },
    settled: async () => live.statusOf(await session.settled()),
    async rows({ view, start, count }) {
      const page = await session.rows(view, start, count);
      return view.opened ? { ...page, rows: withFolds(linesOf(session.preview, view), start, page.rows) } : page;
    },
    causes: async ({ search, count, counts }) => causesOf(await session.settled(), search, (code) => counts[code] ?? count),
    ...lineHandlers(session),
    rowFacts: async ({ paths, columns }) => readRowFacts(session.preview, paths, columns),
    readColumn: async ({ column }) => readColumn(session.preview, column),
    hasCounter: async () => (await session.settled()).findings.numbersNames,
    diff: async ({ path, ...paging }) => previewDiff(session.preview, path, paging),
    details: async ({ path, withHashes }) => detailsOf(session.preview, path, withHashes),
  };
}
