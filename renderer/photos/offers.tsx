import type { ReactNode } from 'react';
import { counted } from '#shared/format';
import { episodesIntoSeasons, musicIntoAlbums, photosInShape } from '#shared/media-starters';
import { isMostlyEpisodes, isMostlyPhotos, isMostlySongs } from '#shared/media/counts';
import { NO_CAMERA } from '#shared/media/shift';
import type { PreviewStatus } from '#shared/protocol/preview';
import { loadRecipe } from '../job/load-recipe';
import { Offer } from '../job/Offer';
import { usePreview } from '../job/preview';
import { hasRules, setOptions, useRecipe } from '../job/recipe';
import { Banner } from '../ui/Banner';
import { Button } from '../ui/Button';
import { openDialog } from '../ui/open-dialog';
import { ClocksDialog } from './ClocksDialog';
import { ShapesDialog } from './ShapesDialog';

/** For a folder that is mostly photos, songs or episodes. */
export function MediaOffer(): ReactNode {
  const settled = usePreview((state) => state.settled);
  const isBlank = useRecipe((recipe) => !hasRules(recipe));
  if (!settled || !isBlank) return null;
  const { media, files } = settled;
  if (isMostlyEpisodes(media, files)) {
    return (
      <Offer id="into-seasons" text={`These are ${counted(media.episodes, 'episode')}.`}>
        <Button onClick={() => loadRecipe(episodesIntoSeasons)}>Sort into seasons</Button>
      </Offer>
    );
  }
  if (isMostlySongs(media, files)) {
    return (
      <Offer id="into-albums" text={`These are ${counted(media.songs, 'song')}.`}>
        <Button onClick={() => loadRecipe(musicIntoAlbums)}>Sort into albums</Button>
      </Offer>
    );
  }
  if (!isMostlyPhotos(media, files)) return null;
  const { photos, videos } = media;
  const found = counted(photos, 'photo') + (videos > 0 ? ` and ${counted(videos, 'video')}` : '');
  return (
    <Offer id="by-date" text={`These are ${found}.`}>
      <Button onClick={() => loadRecipe(photosInShape('months', ''))}>Name and sort by date</Button>
      <Button onClick={() => openDialog(ShapesDialog)}>Other layouts…</Button>
    </Offer>
  );
}

const notBroughtAlong = (undated: number): string =>
  `${counted(undated, 'file has', 'files have')} no date taken, and will not reach the destination.`;

/** After an import the card is often wiped, so Confirm says what would be lost with it. */
export function UndatedLine({ status: { media } }: { status: PreviewStatus }): ReactNode {
  const hasDestination = useRecipe(({ options }) => options.out !== null);
  return hasDestination && media.undated > 0 && <Banner tone="warning" text={notBroughtAlong(media.undated)} />;
}

export function UndatedOffer(): ReactNode {
  const undated = usePreview(({ settled }) => (settled?.phase === 'ready' ? settled.media.undated : 0));
  const areLeft = useRecipe(({ options }) => options.undated === 'leave' || options.onConflict === 'skip');
  const hasDestination = useRecipe(({ options }) => options.out !== null);
  if (undated === 0) return null;
  const useModified = <Button onClick={() => setOptions({ undated: 'mtime' })}>Use the modified date</Button>;
  if (areLeft && hasDestination) {
    return (
      <Offer id="undated-left-behind" tone="warning" text={notBroughtAlong(undated)}>
        {useModified}
      </Offer>
    );
  }
  return areLeft ? (
    <Offer
      id="undated"
      text={`${counted(undated, 'file has no date taken, and stays as it is', 'files have no date taken, and stay as they are')}.`}
    >
      {useModified}
    </Offer>
  ) : (
    <Offer tone="warning" text={`${counted(undated, 'file has', 'files have')} no date taken.`}>
      {useModified}
      <Button onClick={() => setOptions({ undated: 'leave' })}>{undated === 1 ? 'Leave it as it is' : 'Leave them as they are'}</Button>
    </Offer>
  );
}

export function ClocksOffer(): ReactNode {
  const cameras = usePreview(({ settled }) => settled?.media.cameras?.filter(({ name }) => name !== NO_CAMERA).length ?? 0);
  const isShifted = useRecipe(({ options }) => options.shift.length > 0);
  return (
    cameras > 1 &&
    !isShifted && (
      <Offer id="clocks" text={`These are from ${cameras} cameras. Is a clock off?`}>
        <Button onClick={() => openDialog(ClocksDialog)}>Set the clocks…</Button>
      </Offer>
    )
  );
}
