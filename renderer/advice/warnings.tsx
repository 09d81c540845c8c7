import type { ReactNode } from 'react';
import { counted } from '#shared/format';
import type { PreviewStatus, Row } from '#shared/protocol/preview';
import { setFilters } from '../job/recipe';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Button } from '../ui/Button';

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

export function EnterPackages({ row }: { row: Row }): ReactNode {
  return row.note?.code === 'package' && <Button onClick={() => setFilters({ packages: true })}>Take in packages</Button>;
}
