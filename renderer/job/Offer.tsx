import { X } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Banner } from '../ui/Banner';
import { IconButton } from '../ui/Button';
import { dismissOffer, useJob } from './life';

interface Props {
  /** With an id it can be turned down for the rest of the job. What blocks Apply has none. */
  id?: string;
  /** For an offer that is turned down in a way of its own. */
  dismiss?: { label: string; run: () => void };
  tone?: ComponentProps<typeof Banner>['tone'];
  text: ReactNode;
  /** A button or two. */
  children?: ReactNode;
}

/** One line above the rows, for something that these files call for. */
export function Offer({ id, dismiss, tone = 'info', text, children }: Props): ReactNode {
  const isDismissed = useJob(({ dismissed }) => id !== undefined && dismissed.includes(id));
  if (isDismissed) return null;
  const refusal = dismiss ?? (id !== undefined && { label: 'No, thanks', run: () => dismissOffer(id) });
  return (
    <Banner tone={tone} text={text}>
      {children}
      {refusal && <IconButton icon={X} label={refusal.label} onClick={refusal.run} />}
    </Banner>
  );
}
