import type { ReactNode } from 'react';
import { describeDownload } from '#shared/file-kinds/cloud';
import { Offer } from '../job/Offer';
import { usePreview } from '../job/preview';
import { setFilters } from '../job/recipe';
import { Button } from '../ui/Button';

export function CloudOffer(): ReactNode {
  const inCloud = usePreview(({ settled }) => settled?.inCloud);
  if (!inCloud?.files) return null;
  const text = `${inCloud.files === 1 ? 'A file that this job must read is' : 'Some files that this job must read are'} only in the cloud.`;
  return (
    <Offer id="cloud" tone="warning" text={text}>
      <Button onClick={() => setFilters({ download: true })}>Download {describeDownload(inCloud)}</Button>
    </Offer>
  );
}
