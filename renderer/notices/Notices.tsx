import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Visible } from '../text/Visible';
import { Banner } from '../ui/Banner';
import { Button, IconButton } from '../ui/Button';
import { dismiss, useNotices } from './store';

export function Notices(): ReactNode {
  const notices = useNotices((state) => state.notices);
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {notices.map(({ topic, tone, text, action }) => (
        <Banner key={topic} tone={tone} text={<Visible text={text} />}>
          {action && <Button onClick={action.run}>{action.label}</Button>}
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(topic)} />
        </Banner>
      ))}
    </section>
  );
}
