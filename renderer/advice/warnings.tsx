import type { ReactNode } from 'react';
import { counted } from '#shared/format';
import type { PreviewStatus } from '#shared/protocol/preview';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';

/** One line of Confirm for each kind of warning. */
export function WarningLines({ status }: { status: PreviewStatus }): ReactNode {
  return status.warnings.map(({ code, relativePath, message, count }) => (
    <Banner
      key={code}
      tone="warning"
      text={<Visible text={`${relativePath}: ${message}${count > 1 ? ` Likewise ${counted(count - 1, 'other file')}.` : ''}`} />}
    />
  ));
}
