import type { PreviewStatus } from '../../shared/protocol/preview';
import { usePreview } from './store';

/** The status to draw counts from: the live one during a scan, and else the last that ended. */
export const useCounts = (): PreviewStatus | null =>
  usePreview(({ status, settled }) => (status?.phase === 'scanning' ? status : (settled ?? status)));
