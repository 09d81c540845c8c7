import type { ReactNode } from 'react';
import type { Row } from '#shared/protocol/preview';
import { useSlots } from './slots';

/** The buttons that solve a row's problem or warning. */
export function WaysOut({ row }: { row: Row }): ReactNode {
  return useSlots().waysOut.map((WayOut, index) => <WayOut key={index} row={row} />);
}
