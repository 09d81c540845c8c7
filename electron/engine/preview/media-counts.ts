import { mediaKindOf } from '#shared/file-kinds/media';
import { cameraOf } from '#shared/media/clocks';
import type { Camera, MediaCounts } from '#shared/media/counts';
import { missingToken } from '#shared/rules/template/missing';
import type { Entry } from './scan/entry';
import type { Scan } from './scan/scan';
import type { FactsCache } from './state/facts-cache';
import type { Findings } from './state/findings';
import { episodeOfEntry } from './stages/episodes';
import type { Order } from './order/order';

type Kinds = Pick<MediaCounts, 'photos' | 'videos' | 'sidecars' | 'songs' | 'subtitles' | 'episodes'>;
type Dating = NonNullable<FactsCache['dating']>;

const COUNTED_AS = { photo: 'photos', raw: 'photos', video: 'videos', sidecar: 'sidecars', subtitle: 'subtitles', audio: 'songs' } as const;

const SAMPLED_VIDEOS = { first: 50, most: 2000 };

const countsCache = (): { kinds?: Kinds; cameras?: { dating: Dating; list: Camera[] } } => ({});

/** Exact for up to `sampled` videos. */
function episodesAmong(videos: readonly Entry[], sampled: number): number {
  const step = Math.ceil(videos.length / sampled);
  return step * videos.filter((entry, index) => index % step === 0 && episodeOfEntry(entry)?.show !== undefined).length;
}

function kindsIn(scan: Scan): Kinds {
  const cached = scan.cache.get(countsCache);
  if (cached.kinds) return cached.kinds;
  const kinds = { photos: 0, videos: 0, sidecars: 0, songs: 0, subtitles: 0, episodes: 0 };
  const videos: Entry[] = [];
  if (!scan.done) return kinds;
  let ending = '/';
  let key: keyof Kinds | null = null;
  scan.entries.forEach((entry) => {
    const { name, kind } = entry;
    if (kind === 'folder') return;
    // Neighbours mostly share their extension.
    if (!name.endsWith(ending) || name === ending) {
      const media = mediaKindOf(name);
      ending = name.lastIndexOf('.') > 0 ? name.slice(name.lastIndexOf('.')) : '/';
      key = media && COUNTED_AS[media];
    }
    if (key) kinds[key]++;
    if (key === 'videos') videos.push(entry);
  });
  // A camera's videos are no episodes, which a few of them show.
  kinds.episodes = episodesAmong(videos, SAMPLED_VIDEOS.first) && episodesAmong(videos, SAMPLED_VIDEOS.most);
  cached.kinds = kinds;
  return kinds;
}

function camerasIn(dating: Dating): Camera[] {
  const cached = dating.scan.cache.get(countsCache);
  if (cached.cameras?.dating === dating) return cached.cameras.list;
  const byName = new Map<string, Camera>();
  for (const taken of dating.dates.values()) {
    const name = cameraOf(taken);
    if (name === undefined) continue;
    const { files = 0, firstMs = Infinity, lastMs = -Infinity } = byName.get(name) ?? {};
    byName.set(name, { name, files: files + 1, firstMs: Math.min(firstMs, taken.clockMs), lastMs: Math.max(lastMs, taken.clockMs) });
  }
  const cameras = [...byName.values()].sort((a, b) => b.files - a.files || a.name.localeCompare(b.name));
  cached.cameras = { dating, list: cameras };
  return cameras;
}

export function mediaCounts({ scan, facts }: { scan: Scan; facts: FactsCache }, order: Order, findings: Findings): MediaCounts {
  const dating = facts.dating?.scan === scan ? facts.dating : null;
  const lacksDate = (entry: Entry): boolean =>
    missingToken(findings.problemOf(entry) ?? null)?.name === 'taken' && findings.statusOf(entry) !== 'unchanged';
  const stopped = dating && findings.targets && findings.problems.size > 0 ? order.entries.filter(lacksDate).length : 0;
  return { ...kindsIn(scan), undated: order.undated.length + stopped, cameras: dating ? camerasIn(dating) : null };
}
